using SdpToolkit.Tests.Solving;
using static SdpToolkit.Tests.Solving.Examples;

namespace SdpToolkit.Tests.Reporting;

public class LogTests
{
    private static string[] Words(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static string RowZero(Problem problem) =>
        string.Join(' ', Logged(problem, "").Log.Split('\n').Select(Words).First(words => words is ["0", ..]));

    [Fact]
    public void Row_zero_of_both_reference_logs_matches()
    {
        Assert.Equal("0 0.00000E+00 4.06E+01 4.00E+00 3.16E+01 1.00E+00 0", RowZero(TwoBlocks()));
        Assert.Equal("0 0.00000E+00 4.71E+01 1.00E+01 4.81E+01 1.60E+01 0", RowZero(Petersen()));
    }

    [Fact]
    public void Each_level_adds_to_the_one_before()
    {
        string[] logs = [.. Enumerable.Range(0, 6).Select(level => Logged(TwoBlocks(), $"Print Level = {level}").Log)];
        string[] additions = ["Status: Optimal", "DIMACS error 6", "step   1", "Hessian products, shift", "trial length"];
        Assert.Empty(logs[0]);
        Assert.Equal(2, logs[1].Count(c => c == '\n'));
        Assert.All(additions.Index(), addition =>
            Assert.Equal(addition.Index + 1, Array.FindIndex(logs, log => log.Contains(addition.Item, StringComparison.Ordinal))));
    }

    [Fact]
    public void The_two_writers_have_their_own_levels_and_only_the_first_can_drop_the_options()
    {
        using StringWriter output = new(), monitoring = new();
        TwoBlocks().Solve(new SolverOptions { Output = output, PrintOptions = false, MonitoringOutput = monitoring, MonitoringLevel = 3 });
        Assert.Matches(@"Linear inequalities +2\s", output.ToString());
        Assert.DoesNotMatch("Begin of Options|step   1", output.ToString());
        Assert.Matches("(?s)Begin of Options.*step   1", monitoring.ToString());
        Assert.DoesNotContain("shift", monitoring.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(SolveTests.Methods), MemberType = typeof(SolveTests))]
    public void The_log_of_a_maximization_shows_the_users_objective(SolverMethod method)
    {
        var (result, log) = Logged(Workshop().Build(), $"Method = {method}");
        Assert.Matches($@"\n +{result.Counts.OuterIterations} +3\.60000E\+01", log);
    }
}
