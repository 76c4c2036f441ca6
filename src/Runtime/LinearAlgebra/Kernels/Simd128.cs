using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>Portable vectors of two doubles: Arm, and x64 without AVX.</summary>
internal readonly unsafe struct Simd128 : ISimd<Vector128<double>>
{
    public static int Count => 2;

    public static int TileColumns => AdvSimd.Arm64.IsSupported ? 8 : 4;

    [MethodImpl(Compile.Inline)]
    public static Vector128<double> Broadcast(double value) => Vector128.Create(value);

    [MethodImpl(Compile.Inline)]
    public static Vector128<double> Add(Vector128<double> a, Vector128<double> b) => a + b;

    [MethodImpl(Compile.Inline)]
    public static Vector128<double> Multiply(Vector128<double> a, Vector128<double> b) => a * b;

    [MethodImpl(Compile.Inline)]
    public static Vector128<double> MultiplyAdd(Vector128<double> a, Vector128<double> b, Vector128<double> c) => Vector128.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Compile.Inline)]
    public static double Sum(Vector128<double> a) => Vector128.Sum(a);

    [MethodImpl(Compile.Inline)]
    public static Vector128<double> Mask(int count) => Vector128.LessThan(Vector128<long>.Indices, Vector128.Create((long)count)).AsDouble();

    [MethodImpl(Compile.Inline)]
    public static Vector128<double> Load(double* source, Vector128<double> mask) =>
        mask.AsInt64()[1] != 0 ? Vector128.Load(source) : Vector128.CreateScalar(*source);

    [MethodImpl(Compile.Inline)]
    public static void Store(double* target, Vector128<double> mask, Vector128<double> value)
    {
        target[0] = value[0];
        if (mask.AsInt64()[1] != 0)
        {
            target[1] = value[1];
        }
    }

    [MethodImpl(Compile.Inline)]
    public static void Transpose(double* source, nint sourceStride, double* target, nint targetStride)
    {
        Vector128.Create(source[0], source[sourceStride]).Store(target);
        Vector128.Create(source[1], source[sourceStride + 1]).Store(target + targetStride);
    }
}
