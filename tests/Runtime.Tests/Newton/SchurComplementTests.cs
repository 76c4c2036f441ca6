using MathNet.Numerics.LinearAlgebra;
using SdpToolkit.LinearAlgebra;
using SdpToolkit.Modeling;
using SdpToolkit.Newton.Blocks;

namespace SdpToolkit.Tests.Newton;

public class SchurComplementTests
{
    public static TheoryData<int, string> Blocks => new()
    {
        { 2, "dense entry diagonal" },
        { 7, "dense dense entry rows clique diagonal entry entry clique rows entry" },
        { 61, "entry identity entry clique diagonal rank-one entry entry diagonal clique entry entry" },
        { 45, "rank-one diagonal diagonal diagonal rank-one diagonal" },
        { 33, "rows dense rows rank-one entry dense rows rows rows rows rows rows rows identity" },
        { 40, "dense entry dense dense rank-one dense dense rows dense identity dense dense clique" },
        { 5, string.Join(' ', Enumerable.Repeat("entry clique dense entry", 70)) },
        { 3, "diagonal" },
    };

    [Theory]
    [MemberData(nameof(Blocks))]
    public void Assembly_and_products_equal_the_traces(int size, string kinds)
    {
        var random = new Random(size);
        Matrix<double>[] terms = [.. kinds.Split(' ').Select(kind => Term(kind, size, random))];
        Matrix<double> z = Term("dense", size, random), x = Term("dense", size, random);
        var expected = Matrix<double>.Build.Dense(terms.Length, terms.Length, (i, j) => (terms[i] * z * terms[j] * x).Trace());
        var map = new BlockMap(Block(terms));
        var schur = new SchurComplement(map);
        using var team = new Team(2);
        var assembled = new MatrixView(terms.Length, terms.Length);
        double[] v = [.. terms.Select(_ => random.NextDouble())], product = new double[v.Length], adjoint = new double[v.Length];

        schur.AddTo(team, 2, View(z), View(x), new SchurTarget(assembled, map.Variables));
        schur.Multiply(team, View(z), View(x), v, product);
        map.Adjoint(team, View(x), adjoint);

        Assert.Equal(kinds.Split(' ').Count(kind => kind == "rank-one"), map.RankOnes.Length);
        for (int i = 0; i < terms.Length; i++)
        {
            Assert.Equal((terms[i] * x).Trace(), adjoint[i], 1e-10);
            Assert.Equal(expected.Row(i) * Vector<double>.Build.Dense(v), product[i], 1e-9);
            for (int j = 0; j < terms.Length; j++)
            {
                Assert.Equal(j <= i ? 2 * expected[i, j] : 0, assembled[i, j], 1e-9);
            }
        }
    }

    [Fact]
    public void New_values_that_raise_the_rank_are_noticed()
    {
        MatrixBlock block = Block([Term("rank-one", 40, new Random(1))]);
        double[] changed = [.. block.Values];
        changed[^2] *= 1 + 1e-12;

        Assert.True(new BlockMap(block).TryUpdate(block with { Values = [.. block.Values.Select(value => 4 * value)] }));
        Assert.False(new BlockMap(block).TryUpdate(block with { Values = changed }));
    }

    private static MatrixView View(Matrix<double> matrix) => new(matrix.ToColumnMajorArray(), 0, matrix.RowCount);

    private static Matrix<double> Term(string kind, int size, Random random)
    {
        int p = random.Next(size), q = (p + 1 + random.Next(size - 1)) % size, r = random.Next(size);
        double[] v = [.. Enumerable.Range(0, size).Select(_ => Math.ScaleB(random.Next(2) - 0.5, random.Next(3)))];
        var half = Matrix<double>.Build.Dense(size, size, (i, j) => kind switch
        {
            "rank-one" => -1.5 * v[i] * v[j],
            "dense" => random.NextDouble() - 0.5,
            "identity" when i == j => 0.5,
            "diagonal" when i == p && j == p => random.NextDouble(),
            "entry" when i == p && j == q => random.NextDouble(),
            "rows" when i == p || i == q => random.NextDouble(),
            "clique" when (i == p || i == q || i == r) && (j == p || j == q || j == r) => random.NextDouble(),
            _ => 0,
        });
        return half + half.Transpose();
    }

    private static MatrixBlock Block(Matrix<double>[] terms)
    {
        var entries = terms.SelectMany((term, t) => term.EnumerateIndexed(Zeros.AllowSkip).Select(e => (Term: t, Row: e.Item1, Column: e.Item2, Value: e.Item3)))
            .Where(e => e.Row <= e.Column && e.Value != 0).Order().ToArray();
        return new MatrixBlock
        {
            Size = terms[0].RowCount,
            First = [.. Enumerable.Range(0, terms.Length)],
            Second = [.. terms.Select(_ => MatrixBlock.None)],
            Starts = [.. Enumerable.Range(0, terms.Length + 1).Select(t => entries.Count(e => e.Term < t))],
            Rows = [.. entries.Select(e => e.Row)],
            Columns = [.. entries.Select(e => e.Column)],
            Values = [.. entries.Select(e => e.Value)],
        };
    }
}
