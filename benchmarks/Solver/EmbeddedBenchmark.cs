namespace SdpToolkit.Benchmarks;

/// <summary>What an app pays for one more cold solve of a loaded problem, beside starting CSDP on its file.</summary>
internal static class EmbeddedBenchmark
{
    /// <summary>Long enough for tiered compilation to finish with the methods that a problem uses.</summary>
    private const double WarmUpSeconds = 1;

    public static void Run(string[] files, Programs programs, int runs)
    {
        Table.Header("Problem", "In process (ms)", "CSDP (ms)", "Ratio");
        Table.SummarizeRatios([.. files.Select(file => Compare(file, programs, runs))]);
    }

    private static double Compare(string file, Programs programs, int runs)
    {
        Problem problem = ProblemFile.Read(file);
        SolverOptions options = programs.Options;
        SolveResult result = problem.Solve(options);
        Timing.Best(() => problem.Solve(options), WarmUpSeconds);
        double ours = result.Status == SolveStatus.Optimal ? Timing.Median(runs, () => Timing.Seconds(() => problem.Solve(options))) : double.NaN;
        double theirs = programs.Time(Programs.Csdp(file), runs).SecondsToReach(result.Objective);
        Table.Row(Path.GetFileNameWithoutExtension(file), 1e3 * ours, 1e3 * theirs, ours / theirs);
        return ours / theirs;
    }
}
