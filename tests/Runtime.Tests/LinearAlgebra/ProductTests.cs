using MathNet.Numerics.LinearAlgebra;
using SdpToolkit.LinearAlgebra;
using static SdpToolkit.Tests.LinearAlgebra.KernelFixture;

namespace SdpToolkit.Tests.LinearAlgebra;

public class ProductTests
{
    public static TheoryData<int, int> Widths => Teams();

    [Theory]
    [MemberData(nameof(Widths))]
    public void Products_of_every_form_agree_with_MathNet(int bits, int threads)
    {
        using Team team = TeamOf(bits, threads);
        var random = new Random(bits + threads);
        for (int trial = 0; trial < 420; trial++)
        {
            // One dimension in turn may exceed a cache block.
            int Size(int turn) => 1 + random.Next(trial < 60 ? 4 : trial < 340 ? 40 : trial % 3 == turn ? 600 : 130);
            int rows = Size(0), columns = Size(1), depth = Size(2);
            (Operand a, Matrix<double> left) = Factor(rows, depth, random);
            (Operand b, Matrix<double> right) = Factor(depth, columns, random);
            double beta = new[] { 0, 1, -0.5 }[random.Next(3)];
            Matrix<double> start = General(rows, columns, 3), expected = (1.5 * left * right) + (beta * start);
            start = beta == 0 ? Unset(rows, columns) : start;
            MatrixView c = Fenced(start);
            if (random.Next(3) == 0)
            {
                Dense.MultiplyLower(team, 1.5, a, b, beta, c);
                expected = expected.MapIndexed((i, j, value) => i >= j ? value : start[i, j], Zeros.Include);
            }
            else
            {
                Dense.Multiply(team, 1.5, a, b, beta, c);
            }

            AssertClose(expected, c);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Vector_products_and_transposes_agree_with_MathNet(int bits, int threads)
    {
        using Team team = TeamOf(bits, threads);
        foreach (int size in new[] { 1, 2, 3, 7, 9, 19, 33, 67, 411 })
        {
            Matrix<double> a = General(size + 2, size), square = General(size, size), symmetric = Symmetric(size);
            Vector<double> x = General(size, 1).Column(0), y = General(size + 2, 1).Column(0);
            double[] tall = y.ToArray(), flat = x.ToArray();
            MatrixVector.AddProduct(team, 2, Fenced(a), x.ToArray(), tall);
            AssertClose((y + (2 * a * x)).ToArray(), tall);
            MatrixVector.AddProduct(team, 2, Fenced(a).Transposed, y.ToArray(), flat);
            AssertClose((x + (2 * a.Transpose() * y)).ToArray(), flat);
            MatrixView lower = Fenced(LowerOnly(symmetric)), target = Fenced(Unset(size, size + 2)), sum = Fenced(square);
            MatrixVector.MultiplySymmetric(team, lower, x.ToArray(), flat);
            AssertClose((symmetric * x).ToArray(), flat);

            Transposes.Mirror(team, lower);
            AssertClose(symmetric, lower);
            Transposes.Copy(team, Fenced(a), target);
            AssertClose(a.Transpose(), target);
            Transposes.Symmetrize(team, 0.5, sum);
            AssertClose(0.5 * (square + square.Transpose()), sum);
        }
    }

    [Fact]
    public void Vector_operations_agree_with_MathNet()
    {
        foreach (int size in new[] { 1, 3, 4, 17, 101 })
        {
            Vector<double> x = General(size, 1).Column(0), y = General(size, 1, 2).Column(0);
            Assert.Equal(x * y, Vectors.Dot(x.ToArray(), y.ToArray()), 1e-13);
            Assert.Equal(x.InfinityNorm(), Vectors.MaxAbs(x.ToArray()));
            Assert.Equal(double.NaN, Vectors.MaxAbs([double.NaN, .. x]));
            double[] result = y.ToArray();
            Vectors.Axpby(2, x.ToArray(), 3, result);
            Vectors.Scale(0.5, result);
            Vectors.MultiplyEntries(4, x.ToArray(), y.ToArray(), 2, result);
            AssertClose(((2 * x) + (3 * y) + (4 * x.PointwiseMultiply(y))).ToArray(), result);
        }
    }

    [Fact]
    public void An_empty_inner_dimension_only_scales_the_result()
    {
        MatrixView c = Fenced(General(5, 5));
        Dense.Multiply(new Team(1), 1, new MatrixView(5, 0), new MatrixView(0, 5), 2, c);
        AssertClose(2 * General(5, 5), c);
    }

    [Fact]
    public void Sizes_that_do_not_fit_are_refused()
    {
        var a = new MatrixView(3, 4);
        Assert.Throws<ArgumentException>(() => new MatrixView(new double[11], 0, 3, 4, 3));
        Assert.Throws<ArgumentException>(() => a.Slice(1, 0, 3, 1));
        Assert.Throws<ArgumentException>(() => Dense.Multiply(new Team(1), 1, a, a, 0, new MatrixView(3, 4)));
        Assert.Throws<ArgumentException>(() => Vectors.Dot(new double[2], new double[3]));
    }

    private static (Operand Operand, Matrix<double> Value) Factor(int rows, int columns, Random random)
    {
        bool transposed = random.Next(2) == 0, triangle = random.Next(3) == 0;
        Matrix<double> stored = transposed ? General(columns, rows, random.Next(99)) : General(rows, columns, random.Next(99));
        Matrix<double> value = triangle ? stored.LowerTriangle() : stored;
        return (new Operand(Fenced(triangle ? LowerOnly(stored) : stored), transposed, triangle), transposed ? value.Transpose() : value);
    }
}
