namespace SdpToolkit.Benchmarks;

/// <summary>Prints a Markdown table row by row.</summary>
internal static class Table
{
    public static void Header(params string[] titles)
    {
        Row(titles);
        Row([.. titles.Select((_, column) => column == 0 ? "---" : "---:")]);
    }

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells.Select(Format))} |");

    public static void SummarizeRatios(double[] ratios)
    {
        double[] known = Array.FindAll(ratios, double.IsFinite);
        double mean = Math.Exp(known.Sum(Math.Log) / known.Length), worst = known.DefaultIfEmpty(double.NaN).Max();
        Console.WriteLine($"\nGeometric mean {Format(mean)} and worst ratio {Format(worst)}, over {known.Length} of {ratios.Length} problems.");
    }

    /// <summary>Numbers get three significant digits, and a missing one a dash.</summary>
    public static string Format(object cell) => cell switch
    {
        double value when !double.IsFinite(value) => "-",
        double value when value != 0 => value.ToString($"F{Math.Max(0, 2 - (int)Math.Floor(Math.Log10(Math.Abs(value))))}", null),
        _ => $"{cell}",
    };
}
