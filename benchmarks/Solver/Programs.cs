using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace SdpToolkit.Benchmarks;

/// <summary>A solver's command line for one file, and where its output gives the objective.</summary>
internal sealed record Entrant(string[] Command, string ObjectivePattern, int Sign = 1);

/// <summary>The median time of whole runs, and the objective. Both are NaN if a run gave none.</summary>
internal readonly record struct Finish(double Seconds, double Objective)
{
    /// <summary>The time, if the objective is the reference's to five digits.</summary>
    public double SecondsToReach(double reference) => Math.Abs(Objective - reference) <= 1e-5 * (1 + Math.Abs(reference)) ? Seconds : double.NaN;
}

/// <summary>Runs the tool and its installed peers in a temporary folder, where they may leave files.</summary>
internal sealed class Programs(string tool, string method, int threads, TimeSpan timeout) : IDisposable
{
    /// <summary>SDPA's default parameters, but without printing the solution, which the others do not either.</summary>
    private const string SdpaParameters = "{0}\n1e-7\n1e2\n2\n-1e5\n1e5\n0.1\n0.2\n0.9\n1e-7\nNOPRINT\nNOPRINT\nNOPRINT\n%+10.16e\n";

    public string Folder { get; } = Directory.CreateTempSubdirectory("sdp-benchmark").FullName;

    /// <summary>The tool's settings, for a solve in this process.</summary>
    public SolverOptions Options => new() { Method = Enum.Parse<SolverMethod>(method.Replace("-", ""), ignoreCase: true), Threads = threads };

    public static Entrant Csdp(string file) => new(["csdp", file], @"Dual objective value: (\S+)");

    public static Entrant Dsdp(string file) => new(["dsdp5", file], @"DSDP Solution:\s*(\S+)", -1);

    /// <summary>The number in the pattern's group at its last match, or NaN.</summary>
    public static double Find(string output, string pattern) =>
        Regex.Matches(output, pattern) is [.., var last] && double.TryParse(last.Groups[1].Value, out double value) ? value : double.NaN;

    public Entrant Sdpa(string file, int iterations = 100)
    {
        string parameters = Path.Combine(Folder, $"sdpa-{iterations}.param");
        File.WriteAllText(parameters, SdpaParameters.Replace("{0}", $"{iterations}"));
        return new(["sdpa", "-ds", file, "-o", "sdpa.out", "-p", parameters, "-numThreads", $"{threads}"], @"objValPrimal = (\S+)");
    }

    /// <summary>Only an optimal run has an objective.</summary>
    public Entrant Tool(string file, int? threadCount = null) => new(
        [File.Exists(tool) ? Path.GetFullPath(tool) : tool, "solve", file, "--json", "--method", method, "--threads", $"{threadCount ?? threads}"],
        "\"status\":\"optimal\",\"objective\":([^,]+)");

    public Finish Time(Entrant entrant, int runs)
    {
        double objective = 0;
        List<double> times = [];
        while (times.Count < runs && !double.IsNaN(objective))
        {
            string output = "";
            times.Add(Timing.Seconds(() => output = Run(entrant.Command)));
            objective = entrant.Sign * Find(output, entrant.ObjectivePattern);
        }

        return new Finish(double.IsNaN(objective) ? double.NaN : Timing.Median(times), objective);
    }

    public double PeakMegabytes(Entrant entrant) => Find(Run(["time", "-f", "peak %M", .. entrant.Command]), @"peak (\d+)") / 1024;

    /// <summary>All that a program prints, or nothing if it runs out of time.</summary>
    public string Run(string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = Folder, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["OPENBLAS_NUM_THREADS"] = start.Environment["OMP_NUM_THREADS"] = $"{threads}";
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
            if (process.WaitForExit(timeout))
            {
                return output.Result + errors.Result;
            }

            process.Kill(entireProcessTree: true);
            return "";
        }
        catch (Win32Exception error)
        {
            throw new IOException($"'{command[0]}' cannot be started. Is it installed?", error);
        }
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
