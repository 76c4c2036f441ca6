using System.Runtime.CompilerServices;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>Products of a matrix with vectors, which read four columns at a time and each entry once.</summary>
internal static unsafe class ColumnSweeps<TVector, TSimd>
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
{
    private const int Group = 4;

    /// <summary>y += alpha A x.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Add(double alpha, double* a, nint stride, int rows, int columns, double* x, double* y)
    {
        for (int j = 0; j < columns; j += Group)
        {
            Sweep<Yes, No>(alpha, a + (j * stride), stride, rows, Math.Min(Group, columns - j), x + j, y, null, null);
        }
    }

    /// <summary>y += alpha A' x.</summary>
    [MethodImpl(Compile.Hot)]
    public static void AddTransposed(double alpha, double* a, nint stride, int rows, int columns, double* x, double* y)
    {
        for (int j = 0; j < columns; j += Group)
        {
            Sweep<No, Yes>(alpha, a + (j * stride), stride, rows, Math.Min(Group, columns - j), null, null, x, y + j);
        }
    }

    /// <summary>y += A x, for the share of the symmetric A that the first columns of its lower triangle hold.</summary>
    [MethodImpl(Compile.Hot)]
    public static void AddSymmetric(double* a, nint stride, int size, int columns, double* x, double* y)
    {
        for (; columns > 0; columns -= Group, size -= Group, a += Group * (stride + 1), x += Group, y += Group)
        {
            int width = Math.Min(Group, columns);
            Sweep<Yes, Yes>(1, a + width, stride, size - width, width, x, y + width, x + width, y);
            for (int j = 0; j < width; j++)
            {
                double* column = a + (j * stride);
                double sum = column[j] * x[j];
                for (int i = j + 1; i < width; i++)
                {
                    sum += column[i] * x[i];
                    y[i] += column[i] * x[j];
                }

                y[j] += sum;
            }
        }
    }

    /// <summary>x = L^-1 x.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Solve(double* l, nint stride, int size, double* x)
    {
        for (; size > 0; size -= Group, l += Group * (stride + 1), x += Group)
        {
            int width = Math.Min(Group, size);
            for (int i = 0; i < width; i++)
            {
                double sum = x[i];
                for (int j = 0; j < i; j++)
                {
                    sum -= l[i + (j * stride)] * x[j];
                }

                x[i] = sum * (1 / l[i + (i * stride)]);
            }

            Sweep<Yes, No>(-1, l + width, stride, size - width, width, x, x + width, null, null);
        }
    }

    /// <summary>x = L^-T x.</summary>
    [MethodImpl(Compile.Hot)]
    public static void SolveTransposed(double* l, nint stride, int size, double* x)
    {
        for (int end = size; end > 0; end -= Group)
        {
            int start = Math.Max(0, end - Group);
            Sweep<No, Yes>(-1, l + end + (start * stride), stride, size - end, end - start, null, null, x + end, x + start);
            for (int j = end - 1; j >= start; j--)
            {
                double* column = l + (j * stride);
                double sum = x[j];
                for (int i = end - 1; i > j; i--)
                {
                    sum -= column[i] * x[i];
                }

                x[j] = sum * (1 / column[j]);
            }
        }
    }

    /// <summary>sum += alpha A weights if it adds, and dots += alpha A' x if it dots. Surplus columns repeat the first, with weight 0.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void Sweep<TAdds, TDots>(double alpha, double* a0, nint stride, nint rows, int columns, double* weights, double* sum, double* x, double* dots)
        where TAdds : struct
        where TDots : struct
    {
        double* a1 = columns > 1 ? a0 + stride : a0, a2 = columns > 2 ? a1 + stride : a0, a3 = columns > 3 ? a2 + stride : a0;
        TVector w0 = default, w1 = default, w2 = default, w3 = default, d0 = default, d1 = default, d2 = default, d3 = default;
        if (typeof(TAdds) == typeof(Yes))
        {
            w0 = TSimd.Broadcast(alpha * weights[0]);
            w1 = TSimd.Broadcast(columns > 1 ? alpha * weights[1] : 0);
            w2 = TSimd.Broadcast(columns > 2 ? alpha * weights[2] : 0);
            w3 = TSimd.Broadcast(columns > 3 ? alpha * weights[3] : 0);
        }

        // The odd rows come first, so that successive sweeps down a triangle store and load the same vectors.
        nint i = rows & (TSimd.Count - 1);
        if (i > 0)
        {
            TVector mask = TSimd.Mask((int)i);
            TVector v0 = TSimd.Load(a0, mask), v1 = TSimd.Load(a1, mask), v2 = TSimd.Load(a2, mask), v3 = TSimd.Load(a3, mask);
            if (typeof(TDots) == typeof(Yes))
            {
                Dot(TSimd.Load(x, mask), v0, v1, v2, v3, ref d0, ref d1, ref d2, ref d3);
            }

            if (typeof(TAdds) == typeof(Yes))
            {
                TSimd.Store(sum, mask, TSimd.Add(TSimd.Load(sum, mask), Combine(v0, v1, v2, v3, w0, w1, w2, w3)));
            }
        }

        for (; i < rows; i += TSimd.Count)
        {
            TVector v0 = *(TVector*)(a0 + i), v1 = *(TVector*)(a1 + i), v2 = *(TVector*)(a2 + i), v3 = *(TVector*)(a3 + i);
            if (typeof(TDots) == typeof(Yes))
            {
                Dot(*(TVector*)(x + i), v0, v1, v2, v3, ref d0, ref d1, ref d2, ref d3);
            }

            if (typeof(TAdds) == typeof(Yes))
            {
                *(TVector*)(sum + i) = TSimd.Add(*(TVector*)(sum + i), Combine(v0, v1, v2, v3, w0, w1, w2, w3));
            }
        }

        for (int j = 0; typeof(TDots) == typeof(Yes) && j < columns; j++)
        {
            dots[j] += alpha * TSimd.Sum(d0);
            (d0, d1, d2) = (d1, d2, d3);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static TVector Combine(TVector v0, TVector v1, TVector v2, TVector v3, TVector w0, TVector w1, TVector w2, TVector w3) =>
        TSimd.MultiplyAdd(v3, w3, TSimd.MultiplyAdd(v2, w2, TSimd.MultiplyAdd(v1, w1, TSimd.Multiply(v0, w0))));

    [MethodImpl(Compile.Inline)]
    private static void Dot(TVector x, TVector v0, TVector v1, TVector v2, TVector v3, ref TVector d0, ref TVector d1, ref TVector d2, ref TVector d3)
    {
        d0 = TSimd.MultiplyAdd(v0, x, d0);
        d1 = TSimd.MultiplyAdd(v1, x, d1);
        d2 = TSimd.MultiplyAdd(v2, x, d2);
        d3 = TSimd.MultiplyAdd(v3, x, d3);
    }
}
