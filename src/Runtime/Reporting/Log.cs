using System.Globalization;

namespace SdpToolkit.Reporting;

/// <summary>One of the user's writers, with its level of detail.</summary>
internal sealed record Log(TextWriter Writer, int Level, bool ListsOptions)
{
    public const int Result = 1;
    public const int Iterations = 2;
    public const int InnerIterations = 3;
    public const int InnerDetails = 4;
    public const int Linesearch = 5;

    /// <summary>A number in the form 1.23E+04.</summary>
    public static string Scientific(double value, int decimals = 2) =>
        (value + 0).ToString($"0.{new string('0', decimals)}E+00", CultureInfo.InvariantCulture);

    public void Line(FormattableString text) => Writer.WriteLine(FormattableString.Invariant(text));

    public void Rule() => Writer.WriteLine(new string('-', 76));
}
