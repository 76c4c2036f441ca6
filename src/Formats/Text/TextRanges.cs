namespace SdpToolkit.Formats;

/// <summary>Gets at the characters that a <see cref="TextRange"/> covers.</summary>
internal static class TextRanges
{
    public static ReadOnlySpan<char> At(this string text, TextRange range) => text.AsSpan(range.Start, range.Length);

    public static string Copy(this string text, TextRange range) => text.Substring(range.Start, range.Length);

    public static string Quote(this string text, TextRange range) => Wording.Quote(text.At(range));

    /// <summary>Whether the range holds a keyword, in any letter case.</summary>
    public static bool Spells(this string text, TextRange range, string keyword) =>
        text.At(range).Equals(keyword.AsSpan(), StringComparison.OrdinalIgnoreCase);
}
