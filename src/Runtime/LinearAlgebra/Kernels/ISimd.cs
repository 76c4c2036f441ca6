namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>The instructions of one vector width, over which each kernel is written once.</summary>
internal unsafe interface ISimd<TVector>
    where TVector : unmanaged
{
    /// <summary>The doubles in a vector.</summary>
    static abstract int Count { get; }

    /// <summary>The columns of a product's tile: 8 with 32 registers and 4 with 16.</summary>
    static abstract int TileColumns { get; }

    static abstract TVector Broadcast(double value);

    static abstract TVector Add(TVector a, TVector b);

    static abstract TVector Multiply(TVector a, TVector b);

    /// <summary>a b + c.</summary>
    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector c);

    static abstract double Sum(TVector a);

    /// <summary>Selects the first lanes, at least one.</summary>
    static abstract TVector Mask(int count);

    /// <summary>Reads the selected lanes and zeroes the others, whose memory need not exist.</summary>
    static abstract TVector Load(double* source, TVector mask);

    static abstract void Store(double* target, TVector mask, TVector value);

    /// <summary>Transposes a square of <see cref="Count"/> columns.</summary>
    static abstract void Transpose(double* source, nint sourceStride, double* target, nint targetStride);
}
