using System.Text.RegularExpressions;
using static SdpToolkit.Tests.Solving.Examples;

namespace SdpToolkit.Tests.Solving;

/// <summary>The options of the start, the log and the promise have their effects shown beside those subjects.</summary>
public class OptionEffectTests
{
    private static readonly PlantedProblem Planted = new(2);
    private static readonly Problem Mixed = Planted.Build();

    private static SolveResult Solve(string settings) => Mixed.Solve(Options("Method = Pennon;" + settings));

    private static List<SolveResult> Trace(string settings, Problem problem = null)
    {
        var trace = new List<SolveResult>();
        (problem ?? Mixed).Solve(new SolverOptions(Options("Method = Pennon;" + settings)) { Monitor = progress => trace.Add(progress.Current) });
        return trace;
    }

    [Theory]
    [InlineData("Linesearch Mode = Fullstep", "Linesearch Mode = Armijo")]
    [InlineData("Linesearch Mode = Armijo", "Linesearch Mode = Goldstein")]
    [InlineData("Transform Constraints = No", "Transform Constraints = Equalities")]
    [InlineData("Hessian Density = Dense", "Hessian Density = Sparse")]
    [InlineData("Preference = Speed", "Preference = Memory")]
    [InlineData("Inner Stop Tolerance = 10", "Inner Stop Tolerance = 1e-6")]
    [InlineData("Stop Tolerance 2 = 1e-5", "Stop Tolerance 2 = 1e-8")]
    public void Two_values_take_different_paths_to_the_same_optimum(string one, string other)
    {
        var (first, second) = (Solve(one), Solve(other));
        Expect.Optimal(Planted.Optimum, first, 1e-4);
        Expect.Optimal(Planted.Optimum, second, 1e-4);
        Assert.NotEqual(first.X.ToArray(), second.X.ToArray());
    }

    [Fact]
    public void Init_values_set_the_first_penalties()
    {
        var (low, high) = (Trace("Init Value P = 50; Init Value Pmat = 500")[0].Measures, Trace("Init Value P = 500; Init Value Pmat = 5000")[0].Measures);
        Assert.InRange(high.Penalty / low.Penalty, 5, 11);
        Assert.InRange(high.MatrixPenalty / low.MatrixPenalty, 5, 11);
    }

    [Fact]
    public void The_minimum_penalties_are_floors()
    {
        var (floored, free) = (Trace("P Min = 1e-2; Pmat Min = 5e-3; P Update Speed = 2"), Trace("P Update Speed = 2"));
        Expect.Near([1e-2, 5e-3], [floored.Min(point => point.Measures.Penalty), floored.Min(point => point.Measures.MatrixPenalty)], 1e-9);
        Assert.InRange(free.Min(point => point.Measures.MinimumPenalty), 0, 1e-3);
    }

    [Fact]
    public void A_smaller_update_speed_lowers_the_penalties_faster() =>
        Assert.True(Trace("P Update Speed = 4")[3].Measures.Penalty < Trace("P Update Speed = 40")[3].Measures.Penalty / 10);

    [Fact]
    public void The_update_restrictions_slow_the_multipliers()
    {
        int free = Solve("").Counts.OuterIterations;
        Assert.True(Solve("U Update Restriction = 0.95").Counts.OuterIterations > free);
        Assert.True(Solve("Umat Update Restriction = 0.95").Counts.OuterIterations > free);
    }

    [Fact]
    public void The_inner_iteration_limit_cuts_inner_problems_short()
    {
        var (result, log) = Logged(Petersen(), "Method = Pennon; Linesearch Mode = Armijo; Inner Iteration Limit = 1; Outer Iteration Limit = 3");
        Assert.InRange(result.Counts.InnerIterations, 1, 3);
        Assert.Matches(new Regex(@" 1 M\r?$", RegexOptions.Multiline), log);
    }

    [Fact]
    public void Only_the_heuristic_gives_up_an_inner_problem()
    {
        const string Hopeless =
            "Method = Pennon; Linesearch Mode = Armijo; Inner Stop Tolerance = 2e-16; Stop Tolerance 2 = 2e-16; Outer Iteration Limit = 2; Inner Stop Criteria = ";
        var (heuristic, strict) = (Logged(Mixed, Hopeless + "Heuristic"), Logged(Mixed, Hopeless + "Strict"));
        Assert.Contains(" !", heuristic.Log, StringComparison.Ordinal);
        Assert.DoesNotContain(" !", strict.Log, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(SolveTests.Methods), MemberType = typeof(SolveTests))]
    public void The_task_overrides_the_problems_direction(SolverMethod method)
    {
        var problem = Workshop().Build();
        Expect.Optimal(0, problem.Solve(new SolverOptions { Method = method, Task = SolverTask.Minimize }));

        var feasible = Mixed.Solve(new SolverOptions { Method = method, Task = SolverTask.FeasiblePoint });
        Expect.Optimal(0, feasible, 0);
        Assert.InRange(feasible.Measures.Feasibility, 0, 1e-6);
        Assert.True(feasible.Counts.OuterIterations < Mixed.Solve(new SolverOptions { Method = method }).Counts.OuterIterations);
    }

    [Fact]
    public void Without_an_objective_the_task_is_a_feasible_point_and_DIMACS_does_not_apply()
    {
        var result = TwoBlocks().ToBuilder().SetObjective([0, 0]).Build().Solve();
        Assert.Equal((SolveStatus.Optimal, SolverTask.FeasiblePoint, DimacsMeasures.No), (result.Status, result.Options.Task, result.Options.DimacsMeasures));
    }

    [Fact]
    public void A_bound_of_the_infinite_size_is_no_bound()
    {
        var problem = new ProblemBuilder(1).SetObjective([1]).SetBounds(0, lower: -1e4).Build();
        Expect.Optimal(-1e4, problem.Solve());
        Assert.Equal(SolveStatus.Unbounded, problem.Solve(Options("Infinite Bound Size = 1e4")).Status);
    }

    [Fact]
    public void Threads_are_the_processors_unless_set()
    {
        Assert.Equal(Environment.ProcessorCount, Solve("").Options.Threads);
        Assert.Equal(3, Solve("Threads = 3").Options.Threads);
    }

    [Theory]
    [InlineData("No", false)]
    [InlineData("Yes", true)]
    [InlineData("CPU", true)]
    public void Stats_time_turns_on_the_timing_of_phases(string mode, bool isTimed)
    {
        var (result, log) = Logged(Theta(60, Enumerable.Range(1, 59).Select(i => (i - 1, i))), "Stats Time = " + mode);
        Assert.Equal(isTimed, log.Contains("Total time", StringComparison.Ordinal));

        // The processor clock can tick more slowly than this solve takes.
        Assert.True(mode == "CPU" || isTimed == result.Timings.InnerIterations > TimeSpan.Zero);
        Assert.InRange(result.Timings.InnerIterations, TimeSpan.Zero, result.Timings.Total);
    }
}
