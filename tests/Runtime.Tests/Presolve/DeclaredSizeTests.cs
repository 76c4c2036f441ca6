using SdpToolkit.Tests.Solving;

namespace SdpToolkit.Tests.Presolve;

public class DeclaredSizeTests
{
    [Theory]
    [InlineData("9000000", "1 1 1 2 0.5\n1 1 2 2 1\n1 1 1 1 1\n0 1 1 1 0.75", 1)]
    [InlineData("-99999999", "1 1 7 7 1\n0 1 7 7 3", 3)]
    public void Rows_without_entries_cost_nothing(string size, string entries, double optimum)
    {
        Problem problem = ProblemFile.ReadText($"1\n1\n{size}\n1\n{entries}\n");
        long before = GC.GetAllocatedBytesForCurrentThread();

        SolveResult result = problem.Solve();

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 30_000_000);
        Expect.Optimal(optimum, result);
    }
}
