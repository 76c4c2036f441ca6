using System.Runtime.CompilerServices;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>Sums of columns and products of columns, picked by lists of indices and accumulated in registers.</summary>
internal static unsafe class SparseSums<TVector, TSimd>
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
{
    /// <summary>Column j of C becomes the combination of A's columns that row j of the sparse matrix gives.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void Combine(Strided a, SparseMatrix s, Strided c, Region region)
    {
        fixed (int* starts = s.Starts, indices = s.Indices)
        fixed (double* values = s.Values)
        {
            for (int j = region.Left; j < region.Right; j++)
            {
                nint i = region.Top, start = starts[j], end = starts[j + 1];
                double* column = c.At(0, j);
                for (; i + (3 * TSimd.Count) <= region.Bottom; i += 3 * TSimd.Count)
                {
                    TVector s0 = default, s1 = default, s2 = default;
                    for (nint k = start; k < end; k++)
                    {
                        var x = (TVector*)(a.Data + i + (indices[k] * a.ColumnStep));
                        TVector weight = TSimd.Broadcast(values[k]);
                        s0 = TSimd.MultiplyAdd(weight, x[0], s0);
                        s1 = TSimd.MultiplyAdd(weight, x[1], s1);
                        s2 = TSimd.MultiplyAdd(weight, x[2], s2);
                    }

                    var y = (TVector*)(column + i);
                    y[0] = s0;
                    y[1] = s1;
                    y[2] = s2;
                }

                for (; i < region.Bottom; i += TSimd.Count)
                {
                    TVector sum = default, mask = TSimd.Mask(region.Bottom - (int)i);
                    for (nint k = start; k < end; k++)
                    {
                        sum = TSimd.MultiplyAdd(TSimd.Broadcast(values[k]), TSimd.Load(a.Data + i + (indices[k] * a.ColumnStep), mask), sum);
                    }

                    TSimd.Store(column + i, mask, sum);
                }
            }
        }
    }

    /// <summary>sums[k] += weight * (the entries (p, q) and (q, p) of A' B, or the one entry if p = q).</summary>
    [MethodImpl(Compile.Kernel)]
    public static void AddProducts(double weight, Strided a, Strided b, int length, ReadOnlySpan<int> p, ReadOnlySpan<int> q, Span<double> sums)
    {
        nint whole = (length - 1) & -TSimd.Count;
        TVector mask = TSimd.Mask(length - (int)whole);
        for (int k = 0; k < sums.Length; k++)
        {
            double* ap = a.At(0, p[k]), aq = a.At(0, q[k]), bp = b.At(0, p[k]), bq = b.At(0, q[k]);
            TVector upper = TSimd.Multiply(TSimd.Load(ap + whole, mask), TSimd.Load(bq + whole, mask));
            TVector lower = TSimd.Multiply(TSimd.Load(aq + whole, mask), TSimd.Load(bp + whole, mask));
            for (nint i = 0; i < whole; i += TSimd.Count)
            {
                upper = TSimd.MultiplyAdd(*(TVector*)(ap + i), *(TVector*)(bq + i), upper);
                lower = TSimd.MultiplyAdd(*(TVector*)(aq + i), *(TVector*)(bp + i), lower);
            }

            sums[k] += weight * TSimd.Sum(ap == aq ? upper : TSimd.Add(upper, lower));
        }
    }
}
