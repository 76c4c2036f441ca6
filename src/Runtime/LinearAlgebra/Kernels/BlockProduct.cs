using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>One thread's part of a product: a block of A stays in the second-level cache while slivers of B pass through the first.</summary>
internal static unsafe class BlockProduct<TVector, TSimd>
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
{
    private const int Deepest = 256;
    private const int PackedColumns = 64;

    /// <summary>An operand that spans at most so many doubles is read as fast in place as packed.</summary>
    private const int LargestInPlace = 12_000;

    public static int BlockRows => 10 * TileRows;

    private static int TileRows => Tile<TVector, TSimd>.Rows;

    [MethodImpl(Compile.Hot)]
    public static void Multiply(in Product product, Region region, Workspace workspace)
    {
        (int top, int bottom, int left, int right) = region;
        right = product.C.Shape == Shape.Lower ? Math.Min(right, bottom) : right;
        if (left >= right)
        {
            return;
        }

        int first = 0, end = product.Depth;
        product.Narrow(top, bottom, left, right, ref first, ref end);
        end = Math.Max(first, end);
        int deepest = 2 * (bottom - top) <= BlockRows ? 2 * Deepest : Deepest;
        int step = end - first <= deepest ? end - first : Split.RoundUp(Split.Count(end - first, Split.Count(end - first, deepest)), Split.Line);
        bool packsLeft = product.A.Shape != Shape.General || product.A.RowStep != 1
            || (right - left > 2 * TSimd.TileColumns && step * product.A.ColumnStep > LargestInPlace);
        bool packsRight = product.B.Shape != Shape.General || step * product.B.RowStep > LargestInPlace;
        double beta = product.Beta;
        do
        {
            int depth = Math.Min(step, end - first);
            Panels a = packsLeft
                ? Packing<TVector, TSimd>.Pack(product.A, top, bottom, first, depth, TileRows, workspace, Scratch.PackedLeft)
                : new Panels(product.A.At(top, first), TileRows, 1, product.A.ColumnStep);
            for (int start = left, stop; start < right; start = stop)
            {
                stop = packsRight ? Math.Min(right, start + PackedColumns) : right;
                Panels b = packsRight
                    ? Packing<TVector, TSimd>.Pack(product.B.Transposed, start, stop, first, depth, TSimd.TileColumns, workspace, Scratch.PackedRight)
                    : new Panels(product.B.At(first, start), TSimd.TileColumns * product.B.ColumnStep, product.B.ColumnStep, product.B.RowStep);
                Sweep(product, new Region(top, bottom, start, stop), first, depth, a, b, beta);
            }

            first += depth;
            beta = 1;
        }
        while (first < end);
    }

    /// <summary>C -= A B for a few columns, all read in place. A and C have contiguous columns, and steps may be negative.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Subtract(int rows, int columns, int depth, in Strided a, in Strided b, in Strided c)
    {
        var operands = new TileOperands
        {
            Depth = depth,
            LeftStep = a.ColumnStep,
            RightRowStep = b.RowStep,
            RightColumnStep = b.ColumnStep,
            ResultStride = c.ColumnStep,
            Alpha = -1,
            Beta = 1,
        };
        for (int i = 0; i < rows; i += TileRows)
        {
            for (int j = 0; j < columns; j += TSimd.TileColumns)
            {
                Tile<TVector, TSimd>.Multiply(
                    operands, a.Data + i, b.At(0, j), c.At(i, j), Math.Min(TileRows, rows - i), Math.Min(TSimd.TileColumns, columns - j));
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void Sweep(in Product product, Region region, int first, int depth, in Panels a, in Panels b, double beta)
    {
        var operands = new TileOperands
        {
            LeftStep = a.DepthStep,
            RightRowStep = b.DepthStep,
            RightColumnStep = b.LineStep,
            ResultStride = product.C.ColumnStep,
            Alpha = product.Alpha,
            Beta = beta,
        };
        bool lower = product.C.Shape == Shape.Lower, far = product.C.ColumnStep * product.Columns > 4 * LargestInPlace;
        double* sliver = b.Data;
        for (int j = region.Left; j < region.Right; j += TSimd.TileColumns, sliver += b.PanelStep)
        {
            int columns = Math.Min(TSimd.TileColumns, region.Right - j);
            double* panel = a.Data;
            for (int top = region.Top; top < region.Bottom; top += TileRows, panel += a.PanelStep)
            {
                int i = lower ? Math.Max(top, j) : top, rows = Math.Min(top + TileRows, region.Bottom) - i;
                int start = first, end = first + depth;
                product.Narrow(i, i + rows, j, j + columns, ref start, ref end);
                if (rows <= 0 || (start >= end && beta == 1))
                {
                    continue;
                }

                operands.Depth = Math.Max(0, end - start);
                double* left = panel + (i - top) + ((start - first) * a.DepthStep), right = sliver + ((start - first) * b.DepthStep);
                double* c = product.C.At(i, j);
                if (far)
                {
                    Prefetch(c, operands.ResultStride, columns);
                }

                if (lower && i < j + columns - 1)
                {
                    MultiplyOnDiagonal(operands, left, right, c, rows, columns, i - j);
                }
                else
                {
                    Tile<TVector, TSimd>.Multiply(operands, left, right, c, rows, columns);
                }
            }
        }
    }

    /// <summary>A tile that the diagonal crosses is formed aside, and only its lower part is merged.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void MultiplyOnDiagonal(TileOperands operands, double* a, double* b, double* c, int rows, int columns, int rowsBelowDiagonal)
    {
        double* tile = stackalloc double[24 * 8];
        (nint stride, double beta) = (operands.ResultStride, operands.Beta);
        (operands.ResultStride, operands.Beta) = (TileRows, 0);
        Tile<TVector, TSimd>.Multiply(operands, a, b, tile, rows, columns);
        for (int j = 0; j < columns; j++, c += stride, tile += TileRows)
        {
            for (int i = Math.Max(0, j - rowsBelowDiagonal); i < rows; i += TSimd.Count)
            {
                TVector mask = TSimd.Mask(rows - i), sum = TSimd.Load(tile + i, mask);
                TSimd.Store(c + i, mask, beta == 0 ? sum : TSimd.MultiplyAdd(TSimd.Broadcast(beta), TSimd.Load(c + i, mask), sum));
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Prefetch(double* c, nint stride, int columns)
    {
        for (; Sse.IsSupported && columns > 0; columns--, c += stride)
        {
            Sse.Prefetch0(c);
            Sse.Prefetch0(c + TSimd.Count);
            Sse.Prefetch0(c + (2 * TSimd.Count));
            Sse.Prefetch0(c + TileRows - 1);
        }
    }
}
