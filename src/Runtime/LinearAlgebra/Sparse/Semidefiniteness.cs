namespace SdpToolkit.LinearAlgebra.Sparse;

/// <summary>Tells whether a sparse symmetric matrix is positive semidefinite.</summary>
internal static class Semidefiniteness
{
    /// <summary>Allows for a singular matrix whose entries were rounded when they were written down.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>Whether the matrix with this upper triangle turns definite when each diagonal entry grows by a trace of its row's size.</summary>
    public static bool Holds(SparseMatrix upper, Team team)
    {
        var sizes = new double[upper.RowCount];
        for (int row = 0; row < upper.RowCount; row++)
        {
            for (int k = upper.Starts[row]; k < upper.Starts[row + 1]; k++)
            {
                sizes[row] += Math.Abs(upper.Values[k]);
                sizes[upper.Indices[k]] += Math.Abs(upper.Values[k]);
            }
        }

        return Array.TrueForAll(sizes, size => size == 0)
            || new SparseLdl(new LdlAnalysis(upper.Starts, upper.Indices), new bool[upper.RowCount], team)
                .Factor(upper.Values, Array.ConvertAll(sizes, size => size > 0 ? Tolerance * size : 1), PivotPolicy.CheckInertia);
    }
}
