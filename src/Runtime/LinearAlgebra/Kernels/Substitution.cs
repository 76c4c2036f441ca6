using System.Runtime.CompilerServices;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>X = X T^-1 for an upper triangle T of at most eight columns, with a vector of X's rows in registers.</summary>
internal static unsafe class Substitution<TVector, TSimd>
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
{
    public const int Size = 8;

    [MethodImpl(Compile.Kernel)]
    public static void Solve(Strided triangle, int size, double* x, nint stride, int rows)
    {
        // Negated, with reciprocals on the diagonal, and at fixed offsets.
        double* t = stackalloc double[Size * Size];
        for (int j = 0; j < size; j++)
        {
            double* entry = triangle.At(0, j);
            for (int i = 0; i < j; i++, entry += triangle.RowStep)
            {
                t[(Size * j) + i] = -*entry;
            }

            t[(Size + 1) * j] = 1 / *entry;
        }

        for (; rows >= TSimd.Count; rows -= TSimd.Count, x += TSimd.Count)
        {
            SolveRows<No>(t, size, x, stride, TSimd.Count);
        }

        if (rows > 0)
        {
            SolveRows<Yes>(t, size, x, stride, rows);
        }
    }

    [MethodImpl(Compile.Kernel)]
    private static void SolveRows<TMasked>(double* t, int size, double* x, nint stride, int rows)
        where TMasked : struct
    {
        TVector mask = TSimd.Mask(rows);
        TVector x0 = Finish<TMasked>(x, mask, Load<TMasked>(x, mask), t[0]);
        if (size == 1)
        {
            return;
        }

        x += stride;
        TVector x1 = Finish<TMasked>(x, mask, Add(Load<TMasked>(x, mask), x0, t + 8), t[9]);
        if (size == 2)
        {
            return;
        }

        x += stride;
        TVector x2 = Finish<TMasked>(x, mask, Add(Load<TMasked>(x, mask), x0, x1, t + 16), t[18]);
        if (size == 3)
        {
            return;
        }

        x += stride;
        TVector x3 = Finish<TMasked>(x, mask, Add(Add(Load<TMasked>(x, mask), x0, x1, t + 24), x2, t + 26), t[27]);
        if (size == 4)
        {
            return;
        }

        x += stride;
        TVector x4 = Finish<TMasked>(x, mask, Add(Load<TMasked>(x, mask), x0, x1, x2, x3, t + 32), t[36]);
        if (size == 5)
        {
            return;
        }

        x += stride;
        TVector x5 = Finish<TMasked>(x, mask, Add(Add(Load<TMasked>(x, mask), x0, x1, x2, x3, t + 40), x4, t + 44), t[45]);
        if (size == 6)
        {
            return;
        }

        x += stride;
        TVector x6 = Finish<TMasked>(x, mask, Add(Add(Load<TMasked>(x, mask), x0, x1, x2, x3, t + 48), x4, x5, t + 52), t[54]);
        if (size == 7)
        {
            return;
        }

        x += stride;
        Finish<TMasked>(x, mask, Add(Add(Add(Load<TMasked>(x, mask), x0, x1, x2, x3, t + 56), x4, x5, t + 60), x6, t + 62), t[63]);
    }

    [MethodImpl(Compile.Inline)]
    private static TVector Load<TMasked>(double* x, TVector mask) => typeof(TMasked) == typeof(Yes) ? TSimd.Load(x, mask) : *(TVector*)x;

    [MethodImpl(Compile.Inline)]
    private static TVector Add(TVector sum, TVector a, double* t) => TSimd.MultiplyAdd(a, TSimd.Broadcast(*t), sum);

    [MethodImpl(Compile.Inline)]
    private static TVector Add(TVector sum, TVector a, TVector b, double* t) => Add(Add(sum, a, t), b, t + 1);

    [MethodImpl(Compile.Inline)]
    private static TVector Add(TVector sum, TVector a, TVector b, TVector c, TVector d, double* t) => Add(Add(sum, a, b, t), c, d, t + 2);

    [MethodImpl(Compile.Inline)]
    private static TVector Finish<TMasked>(double* x, TVector mask, TVector sum, double reciprocal)
    {
        TVector value = TSimd.Multiply(sum, TSimd.Broadcast(reciprocal));
        if (typeof(TMasked) == typeof(Yes))
        {
            TSimd.Store(x, mask, value);
        }
        else
        {
            *(TVector*)x = value;
        }

        return value;
    }
}
