using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>The microkernel: C = alpha A B + beta C for up to three vectors of rows and eight columns, held in registers.</summary>
/// <remarks>The operands have free strides, so the same code reads packed panels and small matrices in place.</remarks>
internal static unsafe class Tile<TVector, TSimd>
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
{
    public static int Rows => 3 * TSimd.Count;

    [MethodImpl(Compile.Inline)]
    public static void Multiply(in TileOperands operands, double* a, double* b, double* c, int rows, int columns)
    {
        if (TSimd.TileColumns > 4 && columns > 4)
        {
            Multiply<Yes>(operands, a, b, c, rows, columns);
        }
        else
        {
            Multiply<No>(operands, a, b, c, rows, columns);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Multiply<TWide>(in TileOperands operands, double* a, double* b, double* c, int rows, int columns)
        where TWide : struct
    {
        if (rows == Rows)
        {
            Run<Full, TWide>(operands, a, b, c, rows, columns);
        }
        else if (rows > 2 * TSimd.Count)
        {
            Run<Three, TWide>(operands, a, b, c, rows - (2 * TSimd.Count), columns);
        }
        else if (rows > TSimd.Count)
        {
            Run<Two, TWide>(operands, a, b, c, rows - TSimd.Count, columns);
        }
        else
        {
            Run<One, TWide>(operands, a, b, c, rows, columns);
        }
    }

    /// <summary>Vector 2 is always the last of a column, and masked unless the tile is full. Surplus columns repeat the first.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void Run<THeight, TWide>(in TileOperands operands, double* a, double* b0, double* c, int lastRows, int columns)
        where THeight : struct
        where TWide : struct
    {
        TVector mask = TSimd.Mask(lastRows);
        TVector c00 = default, c01 = default, c02 = default, c03 = default, c04 = default, c05 = default, c06 = default, c07 = default;
        TVector c10 = default, c11 = default, c12 = default, c13 = default, c14 = default, c15 = default, c16 = default, c17 = default;
        TVector c20 = default, c21 = default, c22 = default, c23 = default, c24 = default, c25 = default, c26 = default, c27 = default;
        nint next = operands.RightColumnStep;
        double* b1 = columns > 1 ? b0 + next : b0, b2 = columns > 2 ? b1 + next : b0, b3 = columns > 3 ? b2 + next : b0;
        double* b4 = b3 + next, b5 = columns > 5 ? b4 + next : b0, b6 = columns > 6 ? b5 + next : b0, b7 = columns > 7 ? b6 + next : b0;
        nint leftStep = operands.LeftStep * sizeof(double), rightStep = operands.RightRowStep;
        for (nint at = 0, end = operands.Depth * rightStep; at != end; at += rightStep, a = (double*)((byte*)a + leftStep))
        {
            if (typeof(THeight) == typeof(Full) && TSimd.Count == Split.Line && Sse.IsSupported)
            {
                // Three new lines a step are more than the hardware fetches ahead by itself.
                Sse.Prefetch0(a + (8 * Rows));
                Sse.Prefetch0(a + (8 * Rows) + Split.Line);
                Sse.Prefetch0(a + (8 * Rows) + (2 * Split.Line));
            }

            TVector a0 = typeof(THeight) != typeof(One) ? *(TVector*)a : default;
            TVector a1 = typeof(THeight) != typeof(One) && typeof(THeight) != typeof(Two) ? ((TVector*)a)[1] : default;
            TVector a2 = typeof(THeight) == typeof(Full) ? ((TVector*)a)[2] : TSimd.Load(Last<THeight>(a), mask);
            Step<THeight>(a0, a1, a2, b0[at], ref c00, ref c10, ref c20);
            Step<THeight>(a0, a1, a2, b1[at], ref c01, ref c11, ref c21);
            Step<THeight>(a0, a1, a2, b2[at], ref c02, ref c12, ref c22);
            Step<THeight>(a0, a1, a2, b3[at], ref c03, ref c13, ref c23);
            if (typeof(TWide) == typeof(Yes))
            {
                Step<THeight>(a0, a1, a2, b4[at], ref c04, ref c14, ref c24);
                Step<THeight>(a0, a1, a2, b5[at], ref c05, ref c15, ref c25);
                Step<THeight>(a0, a1, a2, b6[at], ref c06, ref c16, ref c26);
                Step<THeight>(a0, a1, a2, b7[at], ref c07, ref c17, ref c27);
            }
        }

        TVector* space = stackalloc TVector[25];
        var sums = (TVector*)((nint)(space + 1) & -sizeof(TVector));
        Keep<THeight>(sums + 0, c00, c10, c20);
        Keep<THeight>(sums + 3, c01, c11, c21);
        Keep<THeight>(sums + 6, c02, c12, c22);
        Keep<THeight>(sums + 9, c03, c13, c23);
        if (typeof(TWide) == typeof(Yes))
        {
            Keep<THeight>(sums + 12, c04, c14, c24);
            Keep<THeight>(sums + 15, c05, c15, c25);
            Keep<THeight>(sums + 18, c06, c16, c26);
            Keep<THeight>(sums + 21, c07, c17, c27);
        }

        Update<THeight>(operands, sums, c, mask, columns);
    }

    [MethodImpl(Compile.Inline)]
    private static double* Last<THeight>(double* column) =>
        column + (typeof(THeight) == typeof(One) ? 0 : typeof(THeight) == typeof(Two) ? TSimd.Count : 2 * TSimd.Count);

    [MethodImpl(Compile.Inline)]
    private static void Step<THeight>(TVector a0, TVector a1, TVector a2, double b, ref TVector c0, ref TVector c1, ref TVector c2)
    {
        TVector factor = TSimd.Broadcast(b);
        if (typeof(THeight) != typeof(One))
        {
            c0 = TSimd.MultiplyAdd(a0, factor, c0);
            if (typeof(THeight) != typeof(Two))
            {
                c1 = TSimd.MultiplyAdd(a1, factor, c1);
            }
        }

        c2 = TSimd.MultiplyAdd(a2, factor, c2);
    }

    [MethodImpl(Compile.Inline)]
    private static void Keep<THeight>(TVector* sums, TVector c0, TVector c1, TVector c2)
    {
        if (typeof(THeight) != typeof(One))
        {
            sums[0] = c0;
            if (typeof(THeight) != typeof(Two))
            {
                sums[1] = c1;
            }
        }

        sums[2] = c2;
    }

    /// <summary>With beta = 0, C is not read, so it may hold anything.</summary>
    [MethodImpl(Compile.Inline)]
    private static void Update<THeight>(in TileOperands operands, TVector* sums, double* c, TVector mask, int columns)
    {
        TVector alpha = TSimd.Broadcast(operands.Alpha), beta = TSimd.Broadcast(operands.Beta);
        bool reads = operands.Beta != 0;
        for (nint stride = operands.ResultStride; columns > 0; columns--, c += stride, sums += 3)
        {
            var whole = (TVector*)c;
            if (typeof(THeight) != typeof(One))
            {
                whole[0] = TSimd.MultiplyAdd(alpha, sums[0], reads ? TSimd.Multiply(beta, whole[0]) : default);
                if (typeof(THeight) != typeof(Two))
                {
                    whole[1] = TSimd.MultiplyAdd(alpha, sums[1], reads ? TSimd.Multiply(beta, whole[1]) : default);
                }
            }

            if (typeof(THeight) == typeof(Full))
            {
                whole[2] = TSimd.MultiplyAdd(alpha, sums[2], reads ? TSimd.Multiply(beta, whole[2]) : default);
            }
            else
            {
                double* last = Last<THeight>(c);
                TSimd.Store(last, mask, TSimd.MultiplyAdd(alpha, sums[2], reads ? TSimd.Multiply(beta, TSimd.Load(last, mask)) : default));
            }
        }
    }
}

/// <summary>What the tiles of a product have in common.</summary>
internal struct TileOperands
{
    public nint Depth;
    public nint LeftStep;
    public nint RightRowStep;
    public nint RightColumnStep;
    public nint ResultStride;
    public double Alpha;
    public double Beta;
}
