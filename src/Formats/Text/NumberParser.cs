namespace SdpToolkit.Formats;

/// <summary>
/// Parses decimal numbers to the nearest double. The framework's parser is not used, because it rounds differently
/// on .NET Framework, where the compiler may run, and because it does not know Fortran's D exponent.
/// </summary>
internal static class NumberParser
{
    private const int DigitsInUInt64 = 19;
    private const long Saturation = 1_000_000_000_000;

    /// <summary>Parses a signed integer. Values beyond 10^12 come out as 10^12, which every range check refuses.</summary>
    public static bool TryParseInteger(ReadOnlySpan<char> token, out long value)
    {
        value = 0;
        int first = SignLength(token);
        for (int k = first; k < token.Length; k++)
        {
            uint digit = (uint)(token[k] - '0');
            if (digit > 9)
            {
                return false;
            }

            value = Math.Min((value * 10) + digit, Saturation);
        }

        value = first == 1 && token[0] == '-' ? -value : value;
        return token.Length > first && token.Length <= Limits.TokenLength;
    }

    /// <summary>Parses a real number. One that is too large for a double comes out infinite.</summary>
    public static bool TryParse(ReadOnlySpan<char> token, out double value)
    {
        value = 0;
        int first = SignLength(token), end = first, point = -1, significant = 0;
        ulong leading = 0;
        for (; end < token.Length; end++)
        {
            uint digit = (uint)(token[end] - '0');
            if (digit > 9)
            {
                if (token[end] != '.' || point >= 0)
                {
                    break;
                }

                point = end;
            }
            else if ((leading | digit) != 0 && ++significant <= DigitsInUInt64)
            {
                leading = (leading * 10) + digit;
            }
        }

        bool hasDigits = end - first > (point < 0 ? 0 : 1);
        if (!hasDigits || token.Length > Limits.TokenLength || !TryParseExponent(token.Slice(end), out int exponent))
        {
            return false;
        }

        exponent -= point < 0 ? 0 : end - point - 1;
        int dropped = Math.Max(significant - DigitsInUInt64, 0);
        if (!DecimalRounding.TryRound(leading, exponent + dropped, dropped > 0, out value))
        {
            value = DecimalRounding.RoundExactly(token.Slice(first, end - first), exponent);
        }

        value = token[0] == '-' ? -value : value;
        return true;
    }

    public static bool IsNumber(ReadOnlySpan<char> token) => TryParse(token, out _);

    public static bool IsInteger(ReadOnlySpan<char> token) => TryParseInteger(token, out _);

    private static int SignLength(ReadOnlySpan<char> token) => token.Length > 0 && token[0] is '+' or '-' ? 1 : 0;

    private static bool TryParseExponent(ReadOnlySpan<char> tail, out int exponent)
    {
        const int BeyondAnyDouble = 100_000;
        long written = 0;
        bool isValid = tail.IsEmpty || (tail[0] is 'e' or 'E' or 'd' or 'D' && TryParseInteger(tail.Slice(1), out written));
        exponent = (int)Math.Max(-BeyondAnyDouble, Math.Min(written, BeyondAnyDouble));
        return isValid;
    }
}
