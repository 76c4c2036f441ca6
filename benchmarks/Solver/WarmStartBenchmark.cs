using SdpToolkit.Modeling;

namespace SdpToolkit.Benchmarks;

/// <summary>Newton steps after each cost and each entry of the constant matrices has changed by up to 1%, at random.</summary>
internal static class WarmStartBenchmark
{
    public static void Run(string[] files, SolverOptions options)
    {
        Table.Header("Problem", "Warm steps", "Cold steps", "Ratio", "Warm status", "Cold status");
        double[] ratios = [.. files.Select(file => Compare(file, options)).Where(double.IsFinite)];
        Console.WriteLine($"\nMedian ratio {Table.Format(Timing.Median(ratios))}, over the {ratios.Length} of {files.Length} problems that both starts solve.");
    }

    private static double Compare(string file, SolverOptions options)
    {
        Problem original = ProblemFile.Read(file), changed = Change(original.Data);
        var solver = new Solver(original, options);
        _ = solver.Solve();
        SolveResult warm = solver.Solve(changed), cold = changed.Solve(options);
        (int warmSteps, int coldSteps) = (warm.Counts.InnerIterations, cold.Counts.InnerIterations);
        double ratio = warm.Status == SolveStatus.Optimal && cold.Status == SolveStatus.Optimal ? (double)warmSteps / coldSteps : double.NaN;
        Table.Row(Path.GetFileNameWithoutExtension(file), warmSteps, coldSteps, ratio, warm.Status, cold.Status);
        return ratio;
    }

    private static Problem Change(ProblemData data)
    {
        var random = new Random(1);
        double Nudge(double value) => value * (1 + (0.02 * (random.NextDouble() - 0.5)));
        MatrixBlock NudgeConstant(MatrixBlock block)
        {
            int count = block.First is [MatrixBlock.None, ..] ? block.Starts[1] : 0;
            return block with { Values = [.. block.Values[..count].Select(Nudge), .. block.Values[count..]] };
        }

        return new Problem(data with { Cost = Array.ConvertAll(data.Cost, Nudge), Blocks = Array.ConvertAll(data.Blocks, NudgeConstant) });
    }
}
