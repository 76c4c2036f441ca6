using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>AVX-512.</summary>
internal readonly unsafe struct Simd512 : ISimd<Vector512<double>>
{
    public static int Count => 8;

    public static int TileColumns => 8;

    [MethodImpl(Compile.Inline)]
    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    [MethodImpl(Compile.Inline)]
    public static Vector512<double> Add(Vector512<double> a, Vector512<double> b) => a + b;

    [MethodImpl(Compile.Inline)]
    public static Vector512<double> Multiply(Vector512<double> a, Vector512<double> b) => a * b;

    [MethodImpl(Compile.Inline)]
    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> c) => Vector512.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Compile.Inline)]
    public static double Sum(Vector512<double> a) => Vector512.Sum(a);

    [MethodImpl(Compile.Inline)]
    public static Vector512<double> Mask(int count) => Vector512.LessThan(Vector512<long>.Indices, Vector512.Create((long)count)).AsDouble();

    [MethodImpl(Compile.Inline)]
    public static Vector512<double> Load(double* source, Vector512<double> mask) => Avx512F.MaskLoad(source, mask, Vector512<double>.Zero);

    [MethodImpl(Compile.Inline)]
    public static void Store(double* target, Vector512<double> mask, Vector512<double> value) => Avx512F.MaskStore(target, mask, value);

    [MethodImpl(Compile.Inline)]
    public static void Transpose(double* source, nint sourceStride, double* target, nint targetStride)
    {
        TransposeFourRows(source, sourceStride, target, targetStride);
        TransposeFourRows(source + 4, sourceStride, target + (4 * targetStride), targetStride);
    }

    [MethodImpl(Compile.Inline)]
    private static void TransposeFourRows(double* source, nint sourceStride, double* target, nint targetStride)
    {
        var a = Join(source, 4 * sourceStride);
        var b = Join(source + sourceStride, 4 * sourceStride);
        var c = Join(source + (2 * sourceStride), 4 * sourceStride);
        var d = Join(source + (3 * sourceStride), 4 * sourceStride);
        Vector512<double> evenLeft = Avx512F.UnpackLow(a, b), oddLeft = Avx512F.UnpackHigh(a, b);
        Vector512<double> evenRight = Avx512F.UnpackLow(c, d), oddRight = Avx512F.UnpackHigh(c, d);
        Vector512<long> first = Vector512.Create(0, 1, 8, 9, 4, 5, 12, 13), second = Vector512.Create(2, 3, 10, 11, 6, 7, 14, 15);
        Avx512F.PermuteVar8x64x2(evenLeft, first, evenRight).Store(target);
        Avx512F.PermuteVar8x64x2(oddLeft, first, oddRight).Store(target + targetStride);
        Avx512F.PermuteVar8x64x2(evenLeft, second, evenRight).Store(target + (2 * targetStride));
        Avx512F.PermuteVar8x64x2(oddLeft, second, oddRight).Store(target + (3 * targetStride));
    }

    [MethodImpl(Compile.Inline)]
    private static Vector512<double> Join(double* source, nint distance) =>
        Vector256.Load(source).ToVector512Unsafe().WithUpper(Vector256.Load(source + distance));
}
