using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>Works on a panel whose columns are six vectors each and follow each other without gaps.</summary>
internal static unsafe class PanelColumns<TVector, TSimd>
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
{
    private const int Vectors = 6;
    private const int Lookahead = 6;

    /// <summary>
    /// The entries of a sparse matrix's inverse decay exponentially, and subnormal numbers are many times slower to work with.
    /// Adding and subtracting this turns what is far smaller into zero, and changes nothing above 1e-110.
    /// </summary>
    private const double Negligible = 1e-130;

    public static int Rows => Vectors * TSimd.Count;

    /// <summary>One after the other, each column j becomes the combination of columns that row j of the matrix gives.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void Combine(SparseMatrix matrix, bool descending, double* panel)
    {
        TVector up = TSimd.Broadcast(Negligible), down = TSimd.Broadcast(-Negligible);
        fixed (int* starts = matrix.Starts, indices = matrix.Indices)
        fixed (double* values = matrix.Values)
        {
            nint count = matrix.RowCount, step = descending ? -1 : 1;
            for (nint j = descending ? count - 1 : 0; (nuint)j < (nuint)count; j += step)
            {
                TVector s0 = up, s1 = up, s2 = up, s3 = up, s4 = up, s5 = up;
                for (nint k = starts[j], end = starts[j + 1]; k < end; k++)
                {
                    var x = (TVector*)(panel + ((nint)indices[k] * Rows));
                    TVector weight = TSimd.Broadcast(values[k]);
                    s0 = TSimd.MultiplyAdd(weight, x[0], s0);
                    s1 = TSimd.MultiplyAdd(weight, x[1], s1);
                    s2 = TSimd.MultiplyAdd(weight, x[2], s2);
                    s3 = TSimd.MultiplyAdd(weight, x[3], s3);
                    s4 = TSimd.MultiplyAdd(weight, x[4], s4);
                    s5 = TSimd.MultiplyAdd(weight, x[5], s5);
                }

                var y = (TVector*)(panel + (j * Rows));
                y[0] = TSimd.Add(s0, down);
                y[1] = TSimd.Add(s1, down);
                y[2] = TSimd.Add(s2, down);
                y[3] = TSimd.Add(s3, down);
                y[4] = TSimd.Add(s4, down);
                y[5] = TSimd.Add(s5, down);
            }
        }
    }

    /// <summary>Column j of the panel becomes column order[j] of the source, padded with zeros.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void Load(double* source, nint stride, int rows, int[] order, double* panel)
    {
        for (int j = 0; j < order.Length; j++, panel += Rows)
        {
            Prefetch(source + (order[Math.Min(j + Lookahead, order.Length - 1)] * stride));
            for (int i = rows & -TSimd.Count; i < Rows; i += TSimd.Count)
            {
                *(TVector*)(panel + i) = default;
            }

            Copy(source + (order[j] * stride), panel, rows);
        }
    }

    /// <summary>The reverse of <see cref="Load"/>, for the first columns of the target.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void Store(double* panel, int[] order, double* target, nint stride, int rows, int columns)
    {
        for (int j = 0; j < order.Length; j++, panel += Rows)
        {
            int ahead = order[Math.Min(j + Lookahead, order.Length - 1)];
            if (ahead < columns)
            {
                Prefetch(target + (ahead * stride));
            }

            if (order[j] < columns)
            {
                Copy(panel, target + (order[j] * stride), rows);
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Copy(double* source, double* target, int rows)
    {
        nint i = 0;
        for (; i + TSimd.Count <= rows; i += TSimd.Count)
        {
            *(TVector*)(target + i) = *(TVector*)(source + i);
        }

        if (i < rows)
        {
            TVector mask = TSimd.Mask(rows - (int)i);
            TSimd.Store(target + i, mask, TSimd.Load(source + i, mask));
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Prefetch(double* column)
    {
        for (int i = 0; Sse.IsSupported && i <= Rows; i += Split.Line)
        {
            Sse.Prefetch0(column + i);
        }
    }
}
