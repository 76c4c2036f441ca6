using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>An operand as the tiles read it: panels of a few lines (rows of A, columns of B) that run along the inner index.</summary>
internal readonly unsafe struct Panels(double* data, nint panelStep, nint lineStep, nint depthStep)
{
    public readonly double* Data = data;
    public readonly nint PanelStep = panelStep;
    public readonly nint LineStep = lineStep;
    public readonly nint DepthStep = depthStep;
}

/// <summary>Copies a block of an operand into contiguous panels.</summary>
internal static unsafe class Packing<TVector, TSimd>
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
{
    /// <summary>Columns read together, while the next ones are fetched. A column's piece is too short for the hardware to fetch ahead.</summary>
    private const int Streams = 8;

    [MethodImpl(Compile.Hot)]
    public static Panels Pack(in Strided source, int top, int bottom, int first, int depth, int height, Workspace workspace, Scratch use)
    {
        int panelStep = (height * depth) + Split.Line;
        double* packed = workspace.Pointer(use, Split.Count(bottom - top, height) * panelStep);
        if (source.RowStep == 1)
        {
            CopyColumns(source.At(top, first), source.ColumnStep, bottom - top, depth, height, packed, panelStep);
        }

        double* panel = packed;
        for (int row = top; row < bottom; row += height, panel += panelStep)
        {
            int rows = Math.Min(height, bottom - row);
            if (source.RowStep != 1)
            {
                int start = source.Shape == Shape.Upper ? Math.Max(0, row - first) : 0;
                int end = source.Shape == Shape.Lower ? Math.Min(depth, row + rows - first) : depth;
                Transposition<TVector, TSimd>.Copy(source.At(row, first + start), source.RowStep, panel + (start * height), height, end - start, rows);
            }

            if (source.Shape != Shape.General)
            {
                ClearBeyondDiagonal(source.Shape, panel, height, rows, depth, row - first);
            }
        }

        return new Panels(packed, panelStep, 1, height);
    }

    [MethodImpl(Compile.Kernel)]
    private static void CopyColumns(double* source, nint stride, int rows, int depth, nint height, double* packed, nint panelStep)
    {
        for (int first = 0; first < depth; first += Streams, source += Streams * stride, packed += Streams * height)
        {
            int columns = Math.Min(Streams, depth - first);
            double* panel = packed;
            for (nint row = 0, line = 0; row < rows; row += TSimd.Count, line += TSimd.Count)
            {
                if (line == height)
                {
                    line = 0;
                    panel += panelStep;
                }

                TVector mask = TSimd.Mask(rows - (int)row);
                double* from = source + row, to = panel + line;
                for (int k = 0; k < columns; k++, from += stride, to += height)
                {
                    *(TVector*)to = TSimd.Load(from, mask);
                    if (Sse.IsSupported)
                    {
                        Sse.Prefetch1(from + (Streams * stride));
                    }
                }
            }
        }
    }

    /// <summary>Only the square on the diagonal needs zeros: the tiles skip what lies further out.</summary>
    [MethodImpl(Compile.Hot)]
    private static void ClearBeyondDiagonal(Shape shape, double* panel, int height, int rows, int depth, int diagonal)
    {
        for (int k = Math.Max(0, diagonal); k < Math.Min(depth, diagonal + rows); k++)
        {
            (int start, int end) = shape == Shape.Lower ? (0, k - diagonal) : (k - diagonal + 1, rows);
            for (int i = start; i < end; i += TSimd.Count)
            {
                TSimd.Store(panel + (k * height) + i, TSimd.Mask(end - i), default);
            }
        }
    }
}
