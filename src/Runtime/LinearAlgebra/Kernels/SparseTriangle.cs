using System.Runtime.CompilerServices;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>
/// The Cholesky factor of a <see cref="SparseBlockPattern"/>, in the order of elimination. It is kept as two substitutions,
/// each row of which gives one unknown as a combination of others, and a dense tail between them.
/// </summary>
internal sealed unsafe class SparseTriangle
{
    private const int TailColumnsPerPart = 16;

    /// <summary>A scattered operation takes as long as so many of a matrix product.</summary>
    private const double ScatterCost = 12;

    private readonly int size;
    private readonly int sparseSize;
    private readonly IndexLists columns;

    /// <summary>The same entries by rows, with the place in the columns as the source. Each row ends in its diagonal, in the tail too.</summary>
    private readonly IndexLists rows;
    private readonly double[] values;
    private readonly double operations;

    public SparseTriangle(SparseBlockPattern pattern)
    {
        (size, sparseSize) = (pattern.Size, pattern.SparseSize);
        columns = pattern.ListFactorColumns();
        values = new double[columns.Indices.Length];
        int[] columnOf = new int[values.Length], tail = [.. Enumerable.Range(sparseSize, size - sparseSize)];
        for (int column = 0; column < sparseSize; column++)
        {
            int count = columns[column].Length;
            columnOf.AsSpan(columns.Starts[column], count).Fill(column);
            operations += (double)count * count;
        }

        rows = IndexLists.Group(size, [.. columns.Indices, .. tail], [.. columnOf, .. tail]);
        Forward = rows.ToMatrix(size);
        Backward = columns.ToMatrix(size);
        Tail = new MatrixView(tail.Length, tail.Length);
    }

    /// <summary>x[j] = (row j) x, for ascending j, solves with L up to the tail's own triangle.</summary>
    public SparseMatrix Forward { get; }

    /// <summary>x[j] = (row j) x, for descending j, completes a solve with L' that the tail began.</summary>
    public SparseMatrix Backward { get; }

    /// <summary>The tail's triangle and its transpose, so that both solves read along columns.</summary>
    public MatrixView Tail { get; }

    /// <summary>Left-looking. The tail's columns depend only on the sparse ones, so the threads share them.</summary>
    [MethodImpl(Compile.Hot)]
    public bool Factor(Team team, SparseMatrix matrix)
    {
        Span<double> work = team.Workspace.Span(Scratch.Vectors, size);
        work.Clear();
        for (int j = 0; j < sparseSize; j++)
        {
            Accumulate(matrix, j, work[j..]);
            if (!(work[j] > 0 && work[j] < double.PositiveInfinity))
            {
                return false;
            }

            StoreColumn(j, work);
        }

        team.Sharing(ScatterCost * operations).For(Split.Count(Tail.Columns, TailColumnsPerPart), new TailColumns(this, matrix));
        if (!Cholesky.Factor(team, Tail))
        {
            return false;
        }

        Transposes.Mirror(team, Tail);
        return true;
    }

    /// <summary>x = L^-1 x.</summary>
    [MethodImpl(Compile.Hot)]
    public void Solve(Team team, Span<double> x)
    {
        for (int j = 0; j < size; j++)
        {
            x[j] = Forward.RowDot(j, x);
        }

        Triangular.Solve(team, Tail.Lower, x[sparseSize..]);
    }

    /// <summary>x = L^-T x.</summary>
    [MethodImpl(Compile.Hot)]
    public void SolveTransposed(Team team, Span<double> x)
    {
        Triangular.Solve(team, Tail.Lower.Transposed, x[sparseSize..]);
        for (int j = sparseSize - 1; j >= 0; j--)
        {
            x[j] = Backward.RowDot(j, x);
        }
    }

    /// <summary>Adds column j of the matrix, less the updates by the sparse columns before it, to a target that starts on the diagonal.</summary>
    [MethodImpl(Compile.Hot)]
    private void Accumulate(SparseMatrix matrix, int j, Span<double> target)
    {
        Require.That(target.Length == size - j);
        fixed (double* diagonal = target, l = values)
        fixed (int* rowOf = columns.Indices)
        {
            double* column = diagonal - j;
            for (int k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
            {
                if (matrix.Indices[k] >= j)
                {
                    column[matrix.Indices[k]] += matrix.Values[k];
                }
            }

            for (int k = rows.Starts[j], last = rows.Starts[j + 1] - 1; k < last; k++)
            {
                nint entry = rows.Sources[k], end = columns.Starts[rows.Indices[k] + 1];
                for (double weight = l[entry]; entry < end; entry++)
                {
                    column[rowOf[entry]] -= weight * l[entry];
                }
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void StoreColumn(int j, Span<double> work)
    {
        double reciprocal = 1 / Math.Sqrt(work[j]);
        for (int k = columns.Starts[j]; k < columns.Starts[j + 1]; k++)
        {
            ref double entry = ref work[columns.Indices[k]];
            values[k] = entry * reciprocal;
            Backward.Values[k] = -values[k] * reciprocal;
            entry = 0;
        }

        Backward.Values[columns.Starts[j]] = reciprocal;
        StoreRow(j, reciprocal);
    }

    [MethodImpl(Compile.Hot)]
    private void StoreRow(int j, double reciprocal)
    {
        int last = rows.Starts[j + 1] - 1;
        for (int k = rows.Starts[j]; k < last; k++)
        {
            Forward.Values[k] = -values[rows.Sources[k]] * reciprocal;
        }

        Forward.Values[last] = reciprocal;
    }

    private readonly struct TailColumns(SparseTriangle factor, SparseMatrix matrix) : IJob
    {
        [MethodImpl(Compile.Hot)]
        public void Run(int index, int worker)
        {
            for (int j = index * TailColumnsPerPart; j < Math.Min(factor.Tail.Columns, (index + 1) * TailColumnsPerPart); j++)
            {
                Span<double> column = factor.Tail.Column(j)[j..];
                column.Clear();
                factor.Accumulate(matrix, factor.sparseSize + j, column);
                factor.StoreRow(factor.sparseSize + j, 1);
            }
        }
    }
}
