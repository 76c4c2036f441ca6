using System.Runtime.CompilerServices;
using SdpToolkit.LinearAlgebra.Kernels;

namespace SdpToolkit.LinearAlgebra;

/// <summary>
/// S = L L' for a sparse matrix whose inverse is applied to whole dense matrices. Values come in the order of the pattern's entries,
/// and vectors and matrices in the caller's numbering.
/// </summary>
internal sealed class SparseBlockFactor
{
    private readonly SparseBlockPattern pattern;
    private readonly SparseTriangle triangle;
    private readonly SparseMatrix direction;

    public SparseBlockFactor(SparseBlockPattern pattern)
    {
        this.pattern = pattern;
        triangle = new SparseTriangle(pattern);
        direction = pattern.Entries.ToMatrix(pattern.Size);
    }

    /// <summary>Returns false, and leaves the factor undefined, if the matrix is not positive definite.</summary>
    public bool Factor(Team team, ReadOnlySpan<double> values) => triangle.Factor(team, Spread(values));

    /// <summary>x = S^-1 x.</summary>
    [MethodImpl(Compile.Hot)]
    public void Solve(Team team, Span<double> x)
    {
        int[] order = pattern.Order;
        Span<double> permuted = team.Workspace.Span(Scratch.Vectors, order.Length);
        for (int j = 0; j < order.Length; j++)
        {
            permuted[j] = x[order[j]];
        }

        triangle.Solve(team, permuted);
        triangle.SolveTransposed(team, permuted);
        for (int j = 0; j < order.Length; j++)
        {
            x[order[j]] = permuted[j];
        }
    }

    /// <summary>The largest t up to the limit for which S + t D is positive semidefinite, from below.</summary>
    public double StepBound(Team team, ReadOnlySpan<double> directionValues, double limit) =>
        Spectrum.StepBound(team, new Congruence(team, triangle, Spread(directionValues)), limit);

    /// <summary>inverse = S^-1, in both triangles.</summary>
    public void Invert(Team team, in MatrixView inverse)
    {
        new PanelPass(team, pattern.Order, null, null, triangle, inverse, lowerOnly: true).Run();
        Transposes.Mirror(team, inverse);
    }

    /// <summary>result = M S^-1, for any number of rows. The two may be the same matrix.</summary>
    public void SolveRight(Team team, in MatrixView m, in MatrixView result) =>
        new PanelPass(team, pattern.Order, m, null, triangle, result, lowerOnly: false).Run();

    /// <summary>result = S^-1 U S^-1 for a symmetric U, both in full. The two may be the same matrix.</summary>
    public void SolveBothSides(Team team, in MatrixView u, in MatrixView result)
    {
        SolveRight(team, u, result);
        Transposes.InPlace(team, result);
        new PanelPass(team, pattern.Order, result, null, triangle, result, lowerOnly: true).Run();
        Transposes.Mirror(team, result);
    }

    /// <summary>result = M D, for D on the pattern. It needs no factor, and the two may be the same matrix.</summary>
    public void Multiply(Team team, in MatrixView m, ReadOnlySpan<double> directionValues, in MatrixView result) =>
        new PanelPass(team, pattern.Order, m, Spread(directionValues), null, result, lowerOnly: false).Run();

    /// <summary>result = M D S^-1 in one pass, for D on the pattern. The two may be the same matrix.</summary>
    public void MultiplyAndSolve(Team team, in MatrixView m, ReadOnlySpan<double> directionValues, in MatrixView result) =>
        new PanelPass(team, pattern.Order, m, Spread(directionValues), triangle, result, lowerOnly: false).Run();

    /// <summary>The matrix with these values, in both triangles and in the order of elimination.</summary>
    [MethodImpl(Compile.Hot)]
    private SparseMatrix Spread(ReadOnlySpan<double> values)
    {
        Require.That(values.Length == pattern.EntryCount);
        (int[] sources, double[] spread) = (pattern.Entries.Sources, direction.Values);
        for (int k = 0; k < sources.Length; k++)
        {
            spread[k] = values[sources[k]];
        }

        return direction;
    }

    private readonly struct Congruence(Team team, SparseTriangle triangle, SparseMatrix direction) : ISymmetricOperator
    {
        public int Size => direction.RowCount;

        [MethodImpl(Compile.Hot)]
        public void Apply(ReadOnlySpan<double> x, Span<double> y)
        {
            Span<double> solved = team.Workspace.Span(Scratch.Vectors, Size);
            x.CopyTo(solved);
            triangle.SolveTransposed(team, solved);
            for (int row = 0; row < y.Length; row++)
            {
                y[row] = direction.RowDot(row, solved);
            }

            triangle.Solve(team, y);
        }
    }
}
