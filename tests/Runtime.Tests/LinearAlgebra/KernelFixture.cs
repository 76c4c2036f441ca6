using MathNet.Numerics.LinearAlgebra;
using SdpToolkit.LinearAlgebra;
using SdpToolkit.LinearAlgebra.Kernels;

namespace SdpToolkit.Tests.LinearAlgebra;

/// <summary>Seeded matrices, and views of them that are fenced by NaN so that a stray read or write shows.</summary>
internal static class KernelFixture
{
    /// <summary>Every vector width that this processor has, on one thread and on three.</summary>
    public static TheoryData<int, int> Teams()
    {
        var teams = new TheoryData<int, int>();
        foreach (int bits in new[] { 512, 256, 128 }.Where(bits => KernelSet.OfWidth(bits) is not null))
        {
            teams.Add(bits, 1);
            teams.Add(bits, 3);
        }

        return teams;
    }

    public static Team TeamOf(int bits, int threads) => new(threads, KernelSet.OfWidth(bits));

    public static Matrix<double> General(int rows, int columns, int seed = 1)
    {
        var random = new Random((seed * 7919) + (rows * 31) + columns);
        return Matrix<double>.Build.Dense(rows, columns, (_, _) => random.NextDouble() - 0.5);
    }

    public static Matrix<double> Symmetric(int size, int seed = 1)
    {
        Matrix<double> a = General(size, size, seed);
        return a + a.Transpose();
    }

    public static Matrix<double> Definite(int size) => Symmetric(size, 5) + (2 * Math.Sqrt(size) * Matrix<double>.Build.DenseIdentity(size));

    public static Matrix<double> Unset(int rows, int columns) => Matrix<double>.Build.Dense(rows, columns, double.NaN);

    /// <summary>The matrix with NaN above the diagonal.</summary>
    public static Matrix<double> LowerOnly(Matrix<double> a) => a.MapIndexed((i, j, value) => i >= j ? value : double.NaN, Zeros.Include);

    public static MatrixView Fenced(Matrix<double> a)
    {
        int stride = a.RowCount + 3;
        double[] data = new double[(stride * (a.ColumnCount + 1)) + 11];
        Array.Fill(data, double.NaN);
        var view = new MatrixView(data, 11, a.RowCount, a.ColumnCount, stride);
        new MatrixView(a.ToColumnMajorArray(), 0, a.RowCount, a.ColumnCount, a.RowCount).CopyTo(view);
        return view;
    }

    /// <summary>Compares the entries and the fence. NaN must meet NaN.</summary>
    public static void AssertClose(Matrix<double> expected, MatrixView actual) => AssertClose(Fenced(expected).Data, actual.Data);

    public static void AssertClose(double[] expected, double[] actual)
    {
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < expected.Length; i++)
        {
            if (double.IsNaN(expected[i]) ? !double.IsNaN(actual[i]) : !(Math.Abs(expected[i] - actual[i]) <= 1e-11))
            {
                Assert.Fail($"Entry {i} of {expected.Length} is {actual[i]}, not {expected[i]}.");
            }
        }
    }
}
