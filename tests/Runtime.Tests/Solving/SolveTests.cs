using static SdpToolkit.Tests.Solving.Examples;

namespace SdpToolkit.Tests.Solving;

public class SolveTests
{
    public static TheoryData<SolverMethod> Methods => [SolverMethod.Pennon, SolverMethod.InteriorPoint];

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_two_block_example_has_its_known_point_slacks_and_multipliers(SolverMethod method)
    {
        var result = TwoBlocks().Solve(new SolverOptions { Method = method });
        Expect.Optimal(30, result);
        Assert.Equal((method, false), (result.Method, result.IsLocal));
        Expect.Near([1, 1], result.X);
        Expect.Near([0, 0.5], result.Blocks[0].SlackDiagonal);
        Expect.Near([10, 0], result.Blocks[0].MultiplierDiagonal);
        Expect.Near([2, 2, 2, 2], result.Blocks[1].Slack.Enumerate());
        Expect.Near([10, 0, 20.0 / 7, -20.0 / 7, 20.0 / 7], result.Multipliers.ToPackedBlocks(), 1e-3);
        Assert.InRange(result.Measures.Dimacs.Value.Largest, 0, 1e-7);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_maximization_reports_its_own_objective_and_finds_values_by_name(SolverMethod method)
    {
        var result = Workshop().Build().Solve(new SolverOptions { Method = method });
        Expect.Optimal(36, result);
        Assert.Equal(SolverTask.Maximize, result.Options.Task);
        Expect.Near([6, 12, -1.5, 18, -1], [result.Variable("tables").Value, result.Row("lathe").Value, result.Row("lathe").Multiplier, result.Activities[2], result.Multipliers.Rows[2]]);
        Expect.Near([0, 0, 0, 0, 0, 0, 0, 1.5, 0, 1], result.Multipliers.ToPackedScalars());
        Assert.Contains("'Tables'", Assert.Throws<KeyNotFoundException>(() => result.Variable("Tables")).Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_rotated_cone_with_a_fixed_variable_bounds_a_square(SolverMethod method)
    {
        var builder = new ProblemBuilder(3).SetObjective([1, 0, 0]).SetBounds(1, 0.5, 0.5).SetBounds(2, lower: 3);
        builder.AddRotatedCone([0, 1, 2]);
        var result = builder.Build().Solve(new SolverOptions { Method = method });
        Expect.Optimal(9, result);
        Expect.Near([1, 18, -6], result.Multipliers.Cones[0], 1e-3);
    }

    [Fact]
    public void Auto_takes_Pennon_for_blocks_and_nonconvexity_and_the_interior_point_method_otherwise()
    {
        var box = new ProblemBuilder(2).SetObjective([0.1, 0]).SetBounds([-1, -1], [1, 1]);
        var saddle = box.SetHessian(Dense([1, 2], [2, 1])).Build().Solve();
        var bowl = box.SetHessian(Dense([1, 2], [2, 5])).Build().Solve();
        Assert.Equal((SolverMethod.Pennon, true), (saddle.Method, saddle.IsLocal));
        Expect.Optimal(-1.1, saddle);
        Assert.Contains("local", saddle.Message, StringComparison.Ordinal);
        Assert.Equal((SolverMethod.InteriorPoint, false), (bowl.Method, bowl.IsLocal));
        Assert.Equal(SolverMethod.Pennon, Petersen().Solve().Method);
    }

    [Fact]
    public void Auto_goes_on_with_the_interior_point_method_when_Pennon_falls_short()
    {
        const string Slow = "P Update Speed = 100; Umat Update Restriction = 0.99; Outer Iteration Limit = 20";
        Assert.NotEqual(SolveStatus.Optimal, Petersen().Solve(Options(Slow + "; Method = Pennon")).Status);
        var (result, log) = Logged(Petersen(), Slow);
        Expect.Optimal(4, result);
        Assert.Equal(SolverMethod.InteriorPoint, result.Method);
        Assert.Contains("the interior-point method follows", log, StringComparison.Ordinal);
    }

    [Fact]
    public void The_interior_point_method_refuses_a_nonconvex_problem()
    {
        var error = Assert.Throws<NotSupportedException>(() => Bilinear().Build().Solve(Options("Method = interior-point")));
        Assert.Contains("bilinear", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Integers_are_refused_unless_relaxed()
    {
        var problem = Workshop().MarkInteger(0).Build();
        Assert.Contains("1 integer variable,", Assert.Throws<NotSupportedException>(() => problem.Solve()).Message, StringComparison.Ordinal);
        Expect.Optimal(36, problem.Solve(new SolverOptions { RelaxIntegers = true }));
    }

    [Fact]
    public void Rank_one_marks_are_refused_unless_relaxed()
    {
        var problem = new Problem(TwoBlocks().Data, new() { RankOneBlocks = [1] });
        Assert.Contains("1 rank-1 block", Assert.Throws<NotSupportedException>(() => problem.Solve()).Message, StringComparison.Ordinal);
        Expect.Optimal(30, problem.Solve(Options("Relax Integers = Yes")));
    }

    [Fact]
    public void The_bilinear_example_ends_in_a_local_minimum_from_any_start()
    {
        var problem = Bilinear().Build();
        double[] minima = [-0.956532, -0.443415, 3.388605];
        var starts = from x in new[] { -0.5, 0, 0.7, 2 } from y in new[] { -3.0, 0, 3, 7 } select new[] { x, y, 0 };
        Assert.All(starts, start =>
        {
            var result = problem.Solve(new SolverOptions { Start = new() { X = start } });
            Expect.Optimal(minima.MinBy(minimum => Math.Abs(minimum - result.Objective)), result, 1e-5);
            Expect.Kkt(result);
            Assert.True(result.IsLocal);
        });
        Expect.Near([1.04883, 1.41783, -0.956532], problem.Solve(new SolverOptions { Start = new() { X = [1, 1.5, -1] } }).X, 1e-3);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Many_threads_solve_one_problem_to_the_same_bits(SolverMethod method)
    {
        var problem = Theta(70, Enumerable.Range(0, 140).Select(i => (i % 70, (i + 1 + (i / 70 * 6)) % 70)));
        var options = new SolverOptions { Method = method, Threads = 2 };
        var results = new SolveResult[4];
        Parallel.For(0, results.Length, i => results[i] = problem.Solve(options));
        Assert.Equal(SolveStatus.Optimal, results[0].Status);
        Assert.All(results, result =>
        {
            Assert.Equal(results[0].X.ToArray(), result.X.ToArray());
            Assert.Equal(results[0].Multipliers.ToPackedBlocks(), result.Multipliers.ToPackedBlocks());
        });
    }
}
