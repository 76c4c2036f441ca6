namespace SdpToolkit.Formats;

/// <summary>Explains numbers too many. A comma separates numbers in SDPA, so a decimal comma shows up as one.</summary>
internal static class Surplus
{
    /// <summary>Reports the last of a line's tokens as surplus, unless a decimal comma before it is the likelier cause.</summary>
    public static void Report(string text, ReadOnlySpan<TextRange> tokens, string expectation, FindingLog log)
    {
        if (!TryReportDecimalComma(text, tokens, log))
        {
            TextRange surplus = tokens[tokens.Length - 1];
            log.Add(Catalogue.SurplusData, surplus, $"{text.Quote(surplus)} is surplus: {expectation}");
        }
    }

    /// <summary>Reports the first pair of tokens that a bare comma joins, on a line that otherwise has other separators.</summary>
    public static bool TryReportDecimalComma(string text, ReadOnlySpan<TextRange> tokens, FindingLog log)
    {
        int joined = 0, first = -1;
        for (int k = 0; k + 1 < tokens.Length; k++)
        {
            if (AreJoinedByComma(text, tokens[k], tokens[k + 1]))
            {
                first = joined++ == 0 ? k : first;
            }
        }

        bool isDecimalComma = joined > 0 && (joined * 2 <= tokens.Length);
        if (isDecimalComma)
        {
            ReportDecimalComma(text, tokens[first], tokens[first + 1], log);
        }

        return isDecimalComma;
    }

    public static bool AreJoinedByComma(string text, TextRange left, TextRange right) =>
        right.Start == left.End + 1 && text[left.End] == ',' && char.IsDigit(text[right.Start]) && NumberParser.IsInteger(text.At(left));

    public static void ReportDecimalComma(string text, TextRange left, TextRange right, FindingLog log) => log.Add(
        Catalogue.DecimalComma,
        left.Through(right),
        $"{text.Quote(left.Through(right))} looks like a decimal comma, but a comma separates numbers here; "
            + "write a decimal point and no thousands separator");
}
