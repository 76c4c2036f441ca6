namespace SdpToolkit.Benchmarks;

/// <summary>The reading times that the tool and SDPA print, and the tool's time a byte on a file with each block ten times.</summary>
internal static class ReadBenchmark
{
    private const int Copies = 10;

    public static void Run(string[] files, Programs programs, int runs)
    {
        Table.Header("Problem", "MB", "sdp (ms)", "SDPA (ms)", "Ratio", "Larger file (MB)", "sdp (ms)", "Growth of the time a byte");
        foreach (string file in files)
        {
            string larger = Enlarge(file, programs.Folder);
            double ours = ToolTime(file), oursOnLarger = ToolTime(larger), size = Megabytes(file), largerSize = Megabytes(larger);
            double theirs = Printed(programs.Sdpa(file, iterations: 1).Command, @"read time = (\S+)");
            Table.Row(Path.GetFileNameWithoutExtension(file), size, ours, theirs, ours / theirs, largerSize, oursOnLarger, oursOnLarger / largerSize / (ours / size));
        }

        double ToolTime(string file) => Printed([.. programs.Tool(file).Command, "--option", "Outer Iteration Limit = 0"], "\"readSeconds\":([^,]+)");

        double Printed(string[] command, string pattern) => 1e3 * Timing.Median(runs, () => Programs.Find(programs.Run(command), pattern));
    }

    private static double Megabytes(string file) => 1e-6 * new FileInfo(file).Length;

    private static string Enlarge(string file, string folder)
    {
        var data = ProblemFile.Read(file).Data;
        string path = Path.Combine(folder, "larger.dat-s");
        ProblemFile.Write(new Problem(data with { Blocks = [.. Enumerable.Repeat(data.Blocks, Copies).SelectMany(blocks => blocks)] }), path);
        return path;
    }
}
