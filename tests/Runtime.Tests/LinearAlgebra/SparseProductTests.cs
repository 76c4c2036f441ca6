using MathNet.Numerics.LinearAlgebra;
using SdpToolkit.LinearAlgebra;
using static SdpToolkit.Tests.LinearAlgebra.KernelFixture;

namespace SdpToolkit.Tests.LinearAlgebra;

public class SparseProductTests
{
    public static TheoryData<int, int> Widths => Teams();

    [Theory]
    [MemberData(nameof(Widths))]
    public void Products_with_and_on_a_pattern_agree_with_MathNet(int bits, int threads)
    {
        using Team team = TeamOf(bits, threads);
        foreach ((int height, int size) in new[] { (1, 1), (7, 5), (48, 33), (203, 211) })
        {
            Matrix<double> left = General(height, size), right = General(height, size, 2);
            Matrix<double> s = General(size, size, 3).Map(value => value > 0.4 ? value : 0), product = left.TransposeThisAndMultiply(right);
            var entries = s.EnumerateIndexed().Where(entry => entry.Item3 != 0).ToArray();
            int[] rows = [.. entries.Select(entry => entry.Item1)], columns = [.. entries.Select(entry => entry.Item2)];
            IndexLists lists = IndexLists.Group(size, rows, columns);
            MatrixView result = Fenced(Unset(height, size));
            double[] sums = [.. rows.Select(_ => 1.0)];

            SparseProducts.MultiplyRight(team, Fenced(left), lists.ToMatrix(size) with { Values = [.. lists.Sources.Select(k => entries[k].Item3)] }, result);
            SparseProducts.AddOnPattern(team, 2, Fenced(left), Fenced(right), rows, columns, sums);

            AssertClose(left.TransposeAndMultiply(s), result);
            AssertClose([.. rows.Zip(columns, (p, q) => 1 + (2 * (product[p, q] + (p == q ? 0 : product[q, p]))))], sums);
        }
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(49, 1)]
    [InlineData(161, 2)]
    [InlineData(203, 1)]
    public void Strips_hold_each_row_once(int size, int panels)
    {
        using var team = new Team(2);
        var layout = new StripLayout(size, panels);
        Matrix<double> plain = General(size, size);
        MatrixView stored = MatrixView.Aligned(size), loaded = Fenced(Unset(size, size));
        layout.StoreTransposed(team, Fenced(plain), stored);
        layout.LoadTransposed(team, stored, loaded);

        AssertClose(plain, loaded);
        MatrixView[] strips = [.. Enumerable.Range(0, layout.Count).Select(strip => layout.Strip(stored, strip))];
        Assert.All(strips, strip => Assert.InRange(strip.Rows, 1, layout.Tallest));
        Assert.Equal(plain.Row(size - 1), strips.SelectMany(strip => strip.Column(size - 1).ToArray()));
    }
}
