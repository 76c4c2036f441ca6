using MathNet.Numerics.LinearAlgebra;
using SdpToolkit.LinearAlgebra;
using static SdpToolkit.Tests.LinearAlgebra.KernelFixture;

namespace SdpToolkit.Tests.LinearAlgebra;

public class CholeskyTests
{
    private static readonly int[] Sizes = [1, 2, 3, 4, 5, 7, 8, 9, 19, 25, 47, 97, 131, 277, 371];

    public static TheoryData<int, int> Widths => Teams();

    [Theory]
    [MemberData(nameof(Widths))]
    public void The_factor_and_the_inverse_agree_with_MathNet(int bits, int threads)
    {
        using Team team = TeamOf(bits, threads);
        foreach (int size in Sizes)
        {
            Matrix<double> a = Definite(size);
            var expected = a.Cholesky();
            MatrixView factor = Fenced(LowerOnly(a));
            Assert.True(Cholesky.Factor(team, factor));
            AssertClose(LowerOnly(expected.Factor), factor);
            Cholesky.Invert(team, factor, factor);
            AssertClose(expected.Solve(Matrix<double>.Build.DenseIdentity(size)), factor);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Triangular_solves_undo_products(int bits, int threads)
    {
        using Team team = TeamOf(bits, threads);
        foreach (int size in Sizes[..^1])
        {
            Matrix<double> l = Definite(size).LowerTriangle(), x = General(size, 1 + (size * 5 % 83));
            MatrixView view = Fenced(LowerOnly(l));
            foreach ((Operand triangle, Matrix<double> value) in new[] { (view.Lower, l), (view.Lower.Transposed, l.Transpose()) })
            {
                MatrixView left = Fenced(value * x), right = Fenced(x.Transpose() * value);
                Triangular.SolveLeft(team, triangle, left);
                AssertClose(x, left);
                Triangular.SolveRight(team, triangle, right);
                AssertClose(x.Transpose(), right);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_factor_solves_for_one_vector(int bits, int threads)
    {
        using Team team = TeamOf(bits, threads);
        foreach (int size in Sizes.Append(803))
        {
            Matrix<double> l = Definite(size).LowerTriangle();
            Vector<double> x = General(size, 1).Column(0);
            double[] solved = (l * l.TransposeThisAndMultiply(x)).ToArray();
            Cholesky.Solve(team, Fenced(LowerOnly(l)), solved);
            AssertClose(x.ToArray(), solved);
        }
    }

    [Theory]
    [InlineData(1, 0, 0.0)]
    [InlineData(3, 2, double.PositiveInfinity)]
    [InlineData(19, 18, -1.0)]
    [InlineData(19, 9, double.NaN)]
    [InlineData(601, 170, 1e-3)]
    public void A_matrix_that_is_not_definite_is_refused(int size, int column, double entry)
    {
        MatrixView a = Fenced(Definite(size));
        a[column, column] = entry;
        Assert.False(Cholesky.Factor(new Team(3), a));
    }
}
