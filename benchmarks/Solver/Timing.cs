using System.Diagnostics;

namespace SdpToolkit.Benchmarks;

/// <summary>Clocks and averages.</summary>
internal static class Timing
{
    public static double Seconds(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
    }

    /// <summary>The time of one call in the fastest of the batches that fit into the given time. Batches outlast the clock's resolution.</summary>
    public static double Best(Action action, double budget)
    {
        // The first call compiles the code.
        action();
        double best = double.PositiveInfinity;
        int calls = 1;
        for (double spent = 0; spent < budget;)
        {
            double seconds = Seconds(() =>
            {
                for (int call = 0; call < calls; call++)
                {
                    action();
                }
            });
            spent += seconds;
            best = Math.Min(best, seconds / calls);
            calls *= seconds < 1e-4 ? 2 : 1;
        }

        return best;
    }

    public static double Median(int runs, Func<double> measure) => Median(Enumerable.Range(0, runs).Select(_ => measure()));

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted.Length == 0 ? double.NaN : (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
