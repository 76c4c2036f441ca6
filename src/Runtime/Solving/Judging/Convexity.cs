using SdpToolkit.LinearAlgebra;
using SdpToolkit.LinearAlgebra.Sparse;
using SdpToolkit.Modeling;

namespace SdpToolkit.Solving;

/// <summary>Tells whether a minimization is convex. Any bilinear term counts against it.</summary>
internal static class Convexity
{
    public static bool Holds(ProblemData problem, Team team) =>
        !problem.HasBilinearTerms && (IsDiagonallyDominant(problem.Hessian) || Semidefiniteness.Holds(problem.Hessian, team));

    private static bool IsDiagonallyDominant(SparseMatrix upper)
    {
        double[] margins = new double[upper.RowCount];
        for (int row = 0; row < upper.RowCount; row++)
        {
            for (int k = upper.Starts[row]; k < upper.Starts[row + 1]; k++)
            {
                int column = upper.Indices[k];
                margins[row] += column == row ? upper.Values[k] : -Math.Abs(upper.Values[k]);
                margins[column] -= column == row ? 0 : Math.Abs(upper.Values[k]);
            }
        }

        return Array.TrueForAll(margins, margin => margin >= 0);
    }
}
