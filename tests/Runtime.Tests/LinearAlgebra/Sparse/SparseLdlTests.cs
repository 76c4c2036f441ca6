using MathNet.Numerics.LinearAlgebra;
using SdpToolkit.LinearAlgebra;
using SdpToolkit.LinearAlgebra.Sparse;

namespace SdpToolkit.Tests.LinearAlgebra.Sparse;

public sealed class SparseLdlTests : IDisposable
{
    private readonly Team _team = new(2);

    public void Dispose() => _team.Dispose();

    [Theory]
    [InlineData(1, 1)]
    [InlineData(7, 0.3)]
    [InlineData(60, 0.05)]
    [InlineData(101, 1)]
    [InlineData(300, 0.01)]
    [InlineData(613, 0.02)]
    public void Quasi_definite_systems_are_solved(int size, double density)
    {
        var random = new Random(size);
        bool[] isNegative = [.. Enumerable.Range(0, size).Select(_ => random.Next(3) == 0)];
        Matrix<double> matrix = Compressed.Random(random, size, size, density).StrictlyUpperTriangle();
        matrix += matrix.Transpose();
        matrix.SetDiagonal([.. matrix.RowAbsoluteSums().Select((sum, i) => (isNegative[i] ? -1 : 1) * (sum + 0.1))]);
        var expected = Vector<double>.Build.Random(size, size);

        foreach (PivotPolicy policy in Enum.GetValues<PivotPolicy>())
        {
            (SparseLdl factor, bool succeeded) = Factor(matrix, isNegative, policy);
            double[] x = (matrix * expected).ToArray();
            factor.Solve(x);

            Assert.True(succeeded);
            Assert.Equal(0, factor.RegularizedCount);
            Assert.Equal(expected, x, (a, b) => Math.Abs(a - b) < 1e-11);
        }
    }

    [Fact]
    public void The_inertia_is_counted_whichever_pivots_carry_the_signs()
    {
        var matrix = Matrix<double>.Build.DenseOfArray(new double[,] { { -1, 0, 2 }, { 0, 1, 0 }, { 2, 0, -1 } });

        Assert.True(Factor(matrix, [false, false, true], PivotPolicy.CheckInertia).Succeeded);
        Assert.False(Factor(matrix, [false, false, false], PivotPolicy.CheckInertia).Succeeded);
        Assert.False(Factor(matrix, [true, false, true], PivotPolicy.CheckInertia).Succeeded);
    }

    [Fact]
    public void A_consistent_singular_system_is_solved_with_a_counted_regularization()
    {
        var matrix = Matrix<double>.Build.Dense(2, 2, 4);
        (SparseLdl factor, bool succeeded) = Factor(matrix, [false, false], PivotPolicy.Regularize);
        double[] x = [8, 8];
        factor.Solve(x);

        Assert.True(succeeded);
        Assert.Equal(1, factor.RegularizedCount);
        Assert.Equal(2, x.Sum(), 1e-12);
    }

    [Fact]
    public void A_matrix_that_is_not_finite_fails() =>
        Assert.False(Factor(Matrix<double>.Build.Dense(2, 2, double.NaN), [false, false], PivotPolicy.Regularize).Succeeded);

    [Theory]
    [InlineData(0, 0, 0, true)]
    [InlineData(1, 2, 4, true)]
    [InlineData(1, 2.001, 4, false)]
    [InlineData(0, 1, 1, false)]
    [InlineData(1e9, 0, -1e-6, false)]
    public void Semidefiniteness_is_told_at_any_scale(double a, double b, double c, bool expected) =>
        Assert.Equal(expected, Semidefiniteness.Holds(new SparseMatrix(2, [0, 2, 3], [0, 1, 1], [a, b, c]), _team));

    private (SparseLdl Factor, bool Succeeded) Factor(Matrix<double> matrix, bool[] isNegative, PivotPolicy policy)
    {
        SparseMatrix upper = Compressed.From(matrix.UpperTriangle());
        var factor = new SparseLdl(new LdlAnalysis(upper.Starts, upper.Indices), isNegative, _team);
        return (factor, factor.Factor(upper.Values, [], policy));
    }
}
