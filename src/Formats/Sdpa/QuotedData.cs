namespace SdpToolkit.Formats;

/// <summary>A spreadsheet saves a cell that holds a comma in double quotes, and in SDPA a double quote starts a comment.</summary>
internal static class QuotedData
{
    /// <summary>Whether a comment has a closing quote, and nothing but numbers and separators besides.</summary>
    public static bool Fills(ReadOnlySpan<char> comment)
    {
        (int quotes, bool hasDigit) = (0, false);
        foreach (char c in comment)
        {
            if (c is not ((>= '0' and <= '9') or '"' or '.' or '+' or '-' or 'e' or 'E' or 'd' or 'D' or ',' or ';' or '(' or ')' or '{' or '}')
                && !LineReader.IsBlank(c))
            {
                return false;
            }

            quotes += c == '"' ? 1 : 0;
            hasDigit |= char.IsDigit(c);
        }

        return quotes >= 2 && hasDigit;
    }

    public static void Report(string text, TextRange comment, FindingLog log) => log.Add(
        Catalogue.QuotedData,
        comment,
        $"{text.Quote(comment)} looks like data, but a double quote starts a comment; "
            + "save the file without quotes and with decimal points, or start the comment with *");
}
