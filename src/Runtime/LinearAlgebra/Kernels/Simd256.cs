using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>AVX, with fused multiply-add where the processor has it.</summary>
internal readonly unsafe struct Simd256 : ISimd<Vector256<double>>
{
    public static int Count => 4;

    public static int TileColumns => 4;

    [MethodImpl(Compile.Inline)]
    public static Vector256<double> Broadcast(double value) => Vector256.Create(value);

    [MethodImpl(Compile.Inline)]
    public static Vector256<double> Add(Vector256<double> a, Vector256<double> b) => a + b;

    [MethodImpl(Compile.Inline)]
    public static Vector256<double> Multiply(Vector256<double> a, Vector256<double> b) => a * b;

    [MethodImpl(Compile.Inline)]
    public static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> c) => Vector256.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Compile.Inline)]
    public static double Sum(Vector256<double> a) => Vector256.Sum(a);

    [MethodImpl(Compile.Inline)]
    public static Vector256<double> Mask(int count) => Vector256.LessThan(Vector256<long>.Indices, Vector256.Create((long)count)).AsDouble();

    [MethodImpl(Compile.Inline)]
    public static Vector256<double> Load(double* source, Vector256<double> mask) => Avx.MaskLoad(source, mask);

    [MethodImpl(Compile.Inline)]
    public static void Store(double* target, Vector256<double> mask, Vector256<double> value) => Avx.MaskStore(target, mask, value);

    [MethodImpl(Compile.Inline)]
    public static void Transpose(double* source, nint sourceStride, double* target, nint targetStride)
    {
        Vector256<double> a = Vector256.Load(source), b = Vector256.Load(source + sourceStride);
        Vector256<double> c = Vector256.Load(source + (2 * sourceStride)), d = Vector256.Load(source + (3 * sourceStride));
        Vector256<double> evenLeft = Avx.UnpackLow(a, b), oddLeft = Avx.UnpackHigh(a, b);
        Vector256<double> evenRight = Avx.UnpackLow(c, d), oddRight = Avx.UnpackHigh(c, d);
        Avx.Permute2x128(evenLeft, evenRight, 0x20).Store(target);
        Avx.Permute2x128(oddLeft, oddRight, 0x20).Store(target + targetStride);
        Avx.Permute2x128(evenLeft, evenRight, 0x31).Store(target + (2 * targetStride));
        Avx.Permute2x128(oddLeft, oddRight, 0x31).Store(target + (3 * targetStride));
    }
}
