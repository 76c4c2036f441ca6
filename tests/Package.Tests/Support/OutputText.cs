using System.Text.RegularExpressions;

namespace SdpToolkit.Tests;

internal static partial class OutputText
{
    public static string WithDecimalPoints(this string output) => DecimalComma().Replace(output, ".");

    /// <summary>The distinct diagnostics of a build, each as "file(line,column): severity id", without folders.</summary>
    public static string[] Diagnostics(this string output) =>
        [.. Diagnostic().Matches(output).Select(match => match.Value.Trim()).Distinct().Order(StringComparer.Ordinal)];

    [GeneratedRegex(@"(?<=\d),(?=\d)")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"[^/\\\n]+: (error|warning) [A-Z]+\d+")]
    private static partial Regex Diagnostic();
}
