namespace SdpToolkit.Benchmarks;

/// <summary>Whole runs, start-up and reading included, as a ratio to the fastest peer that reaches the objective.</summary>
internal sealed class RaceBenchmark(Programs programs, int runs, bool memory, bool scaling)
{
    public void Run(string[] files)
    {
        Table.Header(
        [
            "Problem", "sdp (s)", "CSDP (s)", "SDPA (s)", "DSDP (s)", "Ratio",
            .. memory ? ["sdp (MB)", "CSDP (MB)"] : Array.Empty<string>(),
            .. scaling ? ["One thread (s)", "Speed-up"] : Array.Empty<string>(),
        ]);
        Table.SummarizeRatios([.. files.Select(Race)]);
        Console.WriteLine("A dash is a run that timed out, or did not reach the objective that most solvers agree on.");
    }

    private double Race(string file)
    {
        Entrant[] entrants = [programs.Tool(file), Programs.Csdp(file), programs.Sdpa(file), Programs.Dsdp(file)];
        Finish[] finishes = Array.ConvertAll(entrants, entrant => programs.Time(entrant, runs));
        double reference = finishes.MaxBy(one => finishes.Count(other => double.IsFinite(other.SecondsToReach(one.Objective)))).Objective;
        double[] times = Array.ConvertAll(finishes, finish => finish.SecondsToReach(reference));
        double ratio = times[0] / times[1..].Where(double.IsFinite).DefaultIfEmpty(double.NaN).Min();
        List<object> cells = [Path.GetFileNameWithoutExtension(file), .. times, ratio];
        if (memory)
        {
            cells.AddRange(programs.PeakMegabytes(entrants[0]), programs.PeakMegabytes(entrants[1]));
        }

        if (scaling)
        {
            double serial = programs.Time(programs.Tool(file, 1), runs).SecondsToReach(reference);
            cells.AddRange(serial, serial / times[0]);
        }

        Table.Row([.. cells]);
        return ratio;
    }
}
