namespace SdpToolkit.LinearAlgebra.Sparse;

/// <summary>
/// The dense steps of A = L S L', where S is a diagonal of signs. It is LDL' with the root of |D| moved into L, so
/// that the kernels of a plain Cholesky factorization do all the work. Only lower triangles are touched.
/// A panel is a run of columns from the diagonal down; <c>first</c> is its first column's number among the pivots.
/// </summary>
internal sealed class SignedCholesky(Pivots pivots, Team team)
{
    private const int NarrowWidth = 4;
    private const int SmallOrder = 32;

    /// <summary>Factors a panel in place. The magnitudes of the rows below its square are left to the caller.</summary>
    public void Factor(MatrixView panel, int first)
    {
        int width = panel.Columns, below = panel.Rows - width;
        if (width <= NarrowWidth || panel.Rows <= SmallOrder)
        {
            FactorByColumns(panel, first);
        }
        else if (below > 0)
        {
            MatrixView square = panel.Slice(0, 0, width, width), rest = panel.Slice(width, 0, below, width);
            Factor(square, first);
            Triangular.SolveRight(team, square.Lower.Transposed, rest);
            for (int j = 0; j < width; j++)
            {
                if (pivots.Signs[first + j] < 0)
                {
                    Vectors.Scale(-1, rest.Column(j));
                }
            }
        }
        else
        {
            FactorByHalves(panel, first);
        }
    }

    /// <summary>target -= A S B', where B is the top rows of A, as many as the target has columns.</summary>
    public void SubtractProduct(MatrixView columns, int first, MatrixView target)
    {
        ReadOnlySpan<double> signs = pivots.Signs.AsSpan(first, columns.Columns);
        for (int start = 0, length; start < signs.Length; start += length)
        {
            length = signs[start..].IndexOf(-signs[start]) is >= 0 and int change ? change : signs.Length - start;
            MatrixView run = columns.Slice(0, start, target.Rows, length);
            Dense.MultiplyLower(team, -signs[start], run, run.Slice(0, 0, target.Columns, length).Transposed, 1, target);
        }
    }

    /// <summary>Eliminates a panel's columns from x, which holds the panel's rows, and applies S to them.</summary>
    public void SolveForward(MatrixView panel, int first, Span<double> x)
    {
        int width = panel.Columns;
        Triangular.Solve(team, panel.Slice(0, 0, width, width).Lower, x[..width]);
        MatrixVector.AddProduct(team, -1, panel.Slice(width, 0, panel.Rows - width, width), x[..width], x[width..]);
        Vectors.MultiplyEntries(1, x[..width], pivots.Signs.AsSpan(first, width), 0, x[..width]);
    }

    /// <summary>Solves with L' for a panel's columns, given the solution in its other rows.</summary>
    public void SolveBackward(MatrixView panel, Span<double> x)
    {
        int width = panel.Columns;
        MatrixVector.AddProduct(team, -1, panel.Slice(width, 0, panel.Rows - width, width).Transposed, x[width..], x[..width]);
        Triangular.Solve(team, panel.Slice(0, 0, width, width).Lower.Transposed, x[..width]);
    }

    /// <summary>sums[i] += the squares of row i.</summary>
    public static void AddRowSquares(MatrixView columns, Span<double> sums)
    {
        for (int j = 0; j < columns.Columns; j++)
        {
            Vectors.MultiplyEntries(1, columns.Column(j), columns.Column(j), 1, sums);
        }
    }

    private void FactorByHalves(MatrixView square, int first)
    {
        int left = SmallOrder * Math.Max(1, square.Columns / (2 * SmallOrder)), right = square.Columns - left;
        Factor(square.Slice(0, 0, square.Rows, left), first);
        if (!pivots.HasFailed)
        {
            MatrixView coupling = square.Slice(left, 0, right, left), rest = square.Slice(left, left, right, right);
            AddRowSquares(coupling, pivots.Magnitudes.AsSpan(first + left, right));
            SubtractProduct(coupling, first, rest);
            Factor(rest, first + left);
        }
    }

    private void FactorByColumns(MatrixView panel, int first)
    {
        for (int j = 0; j < panel.Columns; j++)
        {
            Span<double> column = panel.Column(j)[j..];
            for (int k = 0; k < j; k++)
            {
                Span<double> earlier = panel.Column(k)[j..];
                pivots.Magnitudes[first + j] += earlier[0] * earlier[0];
                Vectors.Axpy(-pivots.Signs[first + k] * earlier[0], earlier, column);
            }

            column[0] = pivots.Accept(first + j, column[0]);
            Vectors.Scale(pivots.Signs[first + j] / column[0], column[1..]);
        }
    }
}
