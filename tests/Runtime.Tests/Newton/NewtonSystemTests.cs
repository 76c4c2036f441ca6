using MathNet.Numerics.LinearAlgebra;
using SdpToolkit.LinearAlgebra;
using SdpToolkit.LinearAlgebra.Sparse;
using SdpToolkit.Newton;
using SdpToolkit.Tests.LinearAlgebra.Sparse;

namespace SdpToolkit.Tests.Newton;

public sealed class NewtonSystemTests : IDisposable
{
    private readonly Team _team = new(1);

    public void Dispose() => _team.Dispose();

    [Theory]
    [InlineData(HessianDensity.Dense, 0)]
    [InlineData(HessianDensity.Dense, 5)]
    [InlineData(HessianDensity.Sparse, 0)]
    [InlineData(HessianDensity.Sparse, 5)]
    public void All_pieces_reach_the_solution_and_a_repeat_allocates_nothing(HessianDensity density, int equalityCount)
    {
        const int Size = 70, RowCount = 30;
        var random = new Random(3);
        Matrix<double> root = Compressed.Random(random, Size, Size, 0.02), rows = Compressed.Random(random, RowCount, Size, 0.04);
        rows.SetDiagonal([.. Enumerable.Repeat(2.0, RowCount)]);
        Matrix<double> matrix = root.TransposeAndMultiply(root);
        double[] weights = [.. Enumerable.Range(0, RowCount).Select(row => row < equalityCount ? double.PositiveInfinity : 0.5 + row)];
        int[] clique = [2, 3, 40, 69];
        var lower = new MatrixView([4, 1, 1, 1, 9, 4, 1, 1, 9, 9, 4, 1, 9, 9, 9, 4], 0, 4);
        var structure = new NewtonStructure(Compressed.From(matrix.UpperTriangle()), Compressed.From(rows), Array.ConvertAll(weights, double.IsInfinity), [clique])
        {
            IsBounded = [.. Enumerable.Range(0, Size).Select(j => j % 3 == 0)],
        };
        var system = new NewtonSystem(structure, density, _team);
        matrix += Matrix<double>.Build.Dense(Size, Size, (i, j) => (clique.Contains(i) && clique.Contains(j) ? (i == j ? 4 : 1) : 0) + (i == j ? 0.5 : 0));
        matrix[7, 7] += 3;
        Vector<double> dx = Vector<double>.Build.Random(Size, 1), v = Vector<double>.Build.Random(RowCount, 2);

        long allocated = 0;
        for (int repeat = 0; repeat < 2; repeat++)
        {
            double[] f = [.. (matrix * dx) + (v * rows)], g = [.. (rows * dx).Select((value, row) => value - (v[row] / weights[row]))];
            allocated = -GC.GetAllocatedBytesForCurrentThread();
            system.Clear();
            system.AddHessian(structure.Hessian);
            system.AddDiagonal(7, 3);
            system.AddClique(0, lower);
            system.SetRows(structure.Rows, weights);
            (bool negative, bool positive) = (system.Factor(-1e4, PivotPolicy.CheckInertia), system.Factor(0.5, PivotPolicy.CheckInertia));
            system.Solve(f, g);
            allocated += GC.GetAllocatedBytesForCurrentThread();

            Assert.Equal((false, true), (negative, positive));
            Assert.Equal(dx.Concat(v), f.Concat(g), (a, b) => Math.Abs(a - b) < 1e-6);
        }

        Assert.Equal(density == HessianDensity.Dense, system.IsDense);
        Assert.Equal(0, allocated);
    }

    [Theory]
    [InlineData(HessianDensity.Auto)]
    [InlineData(HessianDensity.Sparse)]
    public void A_huge_clique_is_priced_without_being_stored(HessianDensity density)
    {
        const int Size = 50_000;
        long before = GC.GetAllocatedBytesForCurrentThread();
        var structure = new NewtonStructure(SparseMatrix.Empty(Size, Size), SparseMatrix.Empty(0, Size), [], [[.. Enumerable.Range(0, Size)]]);
        var system = new NewtonSystem(structure, density, _team);

        Assert.InRange(system.Bytes, 20e9, 50e9);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5e6);
    }

    [Fact]
    public void A_long_band_with_a_dense_row_stays_sparse()
    {
        const int Size = 100_000;
        IEnumerable<int> all = Enumerable.Range(0, Size);
        SparseMatrix band = Compressed.FromRows(Size, all.Select(i => Enumerable.Range(i, Math.Min(4, Size - i)).Select(j => (j, i == j ? 8.0 : -1))));
        var system = new NewtonSystem(new NewtonStructure(band, Compressed.FromRows(Size, [all.Select(j => (j, 1.0))]), [false], []), HessianDensity.Auto, _team);

        Assert.False(system.IsDense);
        Assert.InRange(system.Bytes, 0, 50e6);
    }
}
