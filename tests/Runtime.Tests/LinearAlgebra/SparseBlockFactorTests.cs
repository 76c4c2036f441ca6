using MathNet.Numerics.LinearAlgebra;
using SdpToolkit.LinearAlgebra;
using static SdpToolkit.Tests.LinearAlgebra.KernelFixture;

namespace SdpToolkit.Tests.LinearAlgebra;

public class SparseBlockFactorTests
{
    public static TheoryData<int, int> Widths => Teams();

    [Theory]
    [MemberData(nameof(Widths))]
    public void Every_operation_agrees_with_the_dense_inverse(int bits, int threads)
    {
        using Team team = TeamOf(bits, threads);
        foreach ((int size, double degree) in new[] { (1, 0), (9, 0), (31, 2), (61, 61), (131, 1.5), (157, 9) })
        {
            (int[] rows, int[] columns) = RandomPattern(size, degree);
            Matrix<double> s = OnPattern(Definite(size), rows, columns, out double[] values), inverse = s.Inverse();
            Matrix<double> d = OnPattern(-Definite(size).PointwiseAbs(), rows, columns, out double[] direction), m = General(53, size);
            var factor = new SparseBlockFactor(new SparseBlockPattern(size, rows, columns));
            Assert.False(factor.Factor(team, [.. values[..^1], -1]));
            Assert.True(factor.Factor(team, values));

            Check(inverse, Unset(size, size), a => factor.Invert(team, a));
            Check(m * inverse, m, a => factor.SolveRight(team, a, a));
            Check(inverse * General(size, 1), General(size, 1), a => factor.Solve(team, a.Column(0)));

            double bound = factor.StepBound(team, direction, 1e6);
            Assert.True(Cholesky.Factor(team, Fenced(s + (0.9999 * bound * d))));
            Assert.False(Cholesky.Factor(team, Fenced(s + (1.01 * bound * d))));
        }
    }

    [Fact]
    public void A_path_has_no_fill_and_a_full_pattern_is_all_tail()
    {
        int[] nodes = [.. Enumerable.Range(0, 400)];
        var path = new SparseBlockPattern(400, [.. nodes, .. nodes[1..]], [.. nodes, .. nodes[..^1]]);
        Assert.Equal(799, path.ListFactorColumns().Indices.Length);
        Assert.InRange(path.RelativeCost, 0, 0.3);

        (int[] rows, int[] columns) = RandomPattern(80, 80);
        var full = new SparseBlockPattern(80, rows, columns);
        Assert.Equal(0, full.SparseSize);
        Assert.True(full.RelativeCost > 1);
    }

    private static void Check(Matrix<double> expected, Matrix<double> start, Action<MatrixView> operation)
    {
        MatrixView view = Fenced(start);
        operation(view);
        AssertClose(expected, view);
    }

    /// <summary>Entries in both triangles, with the last one on the diagonal.</summary>
    private static (int[] Rows, int[] Columns) RandomPattern(int size, double degree)
    {
        var random = new Random(size);
        var entries = (from i in Enumerable.Range(0, size)
                       from j in Enumerable.Range(0, i + 1)
                       where i == j || random.NextDouble() * size < degree
                       select random.Next(2) == 0 ? (i, j) : (j, i)).ToArray();
        return (Array.ConvertAll(entries, entry => entry.Item1), Array.ConvertAll(entries, entry => entry.Item2));
    }

    private static Matrix<double> OnPattern(Matrix<double> full, int[] rows, int[] columns, out double[] values)
    {
        Matrix<double> kept = 0 * full;
        values = new double[rows.Length];
        for (int k = 0; k < rows.Length; k++)
        {
            kept[rows[k], columns[k]] = kept[columns[k], rows[k]] = values[k] = full[rows[k], columns[k]];
        }

        return kept;
    }
}
