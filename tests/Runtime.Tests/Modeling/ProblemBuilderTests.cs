using MathNet.Numerics.LinearAlgebra;
using SdpToolkit.Tests.Solving;
using static SdpToolkit.Tests.Solving.Examples;

namespace SdpToolkit.Tests.Modeling;

public class ProblemBuilderTests
{
    private static readonly (Action<ProblemBuilder> Misuse, string Parameter, string Cause)[] Misuses =
    [
        (b => b.SetObjective([1]), "cost", "is 1, and must be 2"),
        (b => b.SetObjective([1, double.NaN]), "cost", "Entry 1 of cost is NaN"),
        (b => b.SetObjective([1, 1], Infinity), "constant", "must be finite"),
        (b => b.SetCost(2, 1), "variable", "no variable 2"),
        (b => b.SetBounds([0, 3], [1, 2]), "lower", "variable 1 is 3, above its upper limit 2"),
        (b => b.SetBounds(0, 0, double.NaN), "upper", "variable 0 is NaN"),
        (b => b.AddVariable(name: "chairs"), "name", "taken"),
        (b => b.SetHessian(Dense([1, 2], [3, 4])), "hessian", "must be symmetric"),
        (b => b.SetHessian(Identity(3)), "hessian", "3 by 3, and must be 2 by 2"),
        (b => b.SetHessian([(1, 0, 1)]), "entries", "Entry (1, 0) of entries is below the diagonal"),
        (b => b.AddRow([(0, 1), (0, 2)], name: "new"), "terms", "Entry 1 of terms names variable 0 again"),
        (b => b.AddRow([(0, 1)], lower: Infinity), "lower", "row 3"),
        (b => b.AddRows([(0, 1, 1), (0, 1, 2)], [0], [1]), "entries", "Entry (0, 1) of entries is given twice"),
        (b => b.AddRows([(1, 1, 1)], [0], [1]), "entries", "outside the 1 by 2 matrix"),
        (b => b.AddRows(Dense([1, Infinity]), [0], [1]), "matrix", "Entry (0, 1)"),
        (b => b.AddRows(Identity(2), [0, 0], [1]), "upper", "is 1, and must be 2"),
        (b => b.AddRotatedCone([0, 1]), "variables", "at least 3"),
        (b => b.AddCone([0, -1]), "variables", "Entry 1 of variables names variable -1"),
        (b => b.AddBlock(0), "size", "'0'"),
        (b => b.Blocks[0].AddLinear(0, [(0, 0, 1), (0, 1, 1)]), "entries", "Entry (0, 1) of entries is off the diagonal"),
        (b => b.Blocks[0].AddBilinear(0, 5, Identity(2)), "second", "no variable 5"),
        (b => b.Blocks[0].SubtractConstant((Matrix<double>)null), "matrix", "null"),
    ];

    [Fact]
    public void A_bad_argument_is_named_with_its_entry_and_changes_nothing() => Assert.All(Misuses, test =>
    {
        var builder = Workshop();
        builder.AddBlock(2, isDiagonal: true);
        var before = builder.Build();
        var error = Assert.ThrowsAny<ArgumentException>(() => test.Misuse(builder));
        Assert.Equal(test.Parameter, error.ParamName);
        Assert.Contains(test.Cause, error.Message, StringComparison.Ordinal);
        AssertSame(before, builder.Build());
    });

    [Fact]
    public void A_problem_survives_the_trip_through_a_builder() =>
        Assert.All([new PlantedProblem(3).Build(), Bilinear().Build(), TwoBlocks(), Workshop().MarkInteger(1).Build()], problem => AssertSame(problem, problem.ToBuilder().Build()));

    [Fact]
    public void Extending_a_problem_leaves_it_alone()
    {
        var problem = TwoBlocks();
        var builder = problem.ToBuilder();
        builder.AddRow([(builder.AddVariable(lower: 2, name: "floor"), -1), (0, 1)], lower: 0);
        builder.Blocks[1].SubtractConstant(Dense([5, 2], [2, 6]));
        var extended = builder.Build();
        Expect.Optimal(60, extended.Solve());
        Assert.Equal(["variable0", "variable1", "floor"], extended.VariableNames);
        AssertSame(TwoBlocks(), problem);
    }

    [Fact]
    public void Terms_are_summed_and_ordered_whatever_form_and_order_they_come_in()
    {
        var builder = new ProblemBuilder(2);
        builder.AddBlock(2).AddBilinear(1, 0, [(0, 1, 1)]).AddLinear(1, Matrix<double>.Build.SparseIdentity(2))
            .AddBilinear(0, 1, Dense([4, 2], [2, 0])).AddBilinear(0, 0, [(1, 1, 7)]).SubtractConstant([(1, 1, 6), (0, 0, 5)]);
        var block = builder.Build().Data.Blocks[0];
        Assert.Equal([(-1, -1), (1, -1), (0, 0), (0, 1)], block.First.Zip(block.Second));
        Assert.Equal([5, 6, 1, 1, 7, 4, 3], block.Values);
    }

    [Fact]
    public void The_coordinate_arrays_span_one_block_diagonal_matrix()
    {
        var arrays = TwoBlocks().ToCoordinateArrays();
        Assert.Equal([10, 20], arrays.Cost);
        Assert.Equal([1, 1, 2], arrays.BlockSizes);
        Assert.Equal([4, 2, 4], arrays.NonzeroCounts);
        Assert.Equal([1, 2, 3, 4, 1, 2, 2, 3, 3, 4], arrays.Rows);
        Assert.Equal([1, 2, 3, 4, 1, 2, 2, 3, 4, 4], arrays.Columns);
        Assert.Equal([1, 1.5, 3, 4, 1, 1, 1, 5, 2, 6], arrays.Values);
        Assert.Throws<InvalidOperationException>(() => Bilinear().Build().ToCoordinateArrays());
    }

    [Fact]
    public void The_statistics_count_each_part()
    {
        var builder = Bilinear().SetHessian([(0, 1, 1)]).MarkInteger(0);
        builder.MarkInteger(builder.AddVariable(0, 1)).AddRow([(0, 1), (3, 1)], 1, 1);
        builder.AddCone([0, 1]);
        var s = builder.Build().Statistics;
        Assert.Equal((ObjectiveKind.QuadraticAndLinear, 2, 1, true, 1, 1), (s.Objective, s.IntegerCount, s.BinaryCount, s.HasBounds, s.EqualityCount, s.BilinearTermCount));
        Assert.Equal([1, 2, 19, 10, 2, 6], [s.HessianNonzeroCount, s.RowNonzeroCount, s.BlockNonzeroCount, s.ScalarMultiplierCount, s.ConeMultiplierCount, s.BlockMultiplierCount]);
    }

    private static void AssertSame(Problem expected, Problem actual) => Assert.Equal(Parts(expected), Parts(actual));

    private static object[] Parts(Problem problem)
    {
        var d = problem.Data;
        return
        [
            d.Cost, d.Constant, d.Maximize, d.Lower, d.Upper, d.RowLower, d.RowUpper, problem.VariableNames, problem.RowNames, problem.IntegerVariables,
            .. new[] { d.Hessian, d.Rows }.Select(m => new object[] { m.Starts, m.Indices, m.Values }),
            .. d.Cones.Select(cone => new object[] { cone.Variables, cone.IsRotated }),
            .. d.Blocks.Select(b => new object[] { b.Size, b.IsDiagonal, b.First, b.Second, b.Starts, b.Rows, b.Columns, b.Values }),
        ];
    }
}
