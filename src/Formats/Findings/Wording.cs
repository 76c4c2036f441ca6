using System.Globalization;
using System.Text;

namespace SdpToolkit.Formats;

/// <summary>Puts a file's text and numbers into messages, the same way in every culture.</summary>
internal static class Wording
{
    private const int LongestQuote = 40;

    /// <summary>Quotes text, shortened, and with the characters that a reader could not see spelled out.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var quoted = new StringBuilder("'");
        foreach (char c in text.Slice(0, Math.Min(text.Length, LongestQuote)))
        {
            quoted.Append(IsVisible(c) ? c.ToString() : "\\u" + ((int)c).ToString("X4", CultureInfo.InvariantCulture));
        }

        return quoted.Append(text.Length > LongestQuote ? "...'" : "'").ToString();
    }

    public static string Quote(string text) => Quote(text.AsSpan());

    public static string Number(double value) => value.ToString("G15", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private static bool IsVisible(char c) => char.GetUnicodeCategory(c) is not (UnicodeCategory.Control or UnicodeCategory.Format
        or UnicodeCategory.Surrogate or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator);
}
