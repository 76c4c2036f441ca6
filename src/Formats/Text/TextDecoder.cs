using System.Text;

namespace SdpToolkit.Formats;

/// <summary>A file's text, with what it takes to write the same bytes again.</summary>
internal sealed record DecodedText(string Text, Encoding Encoding, int MarkLength);

/// <summary>Tells a file's encoding from its bytes: a byte-order mark, else UTF-16, UTF-8 or Latin-1 by content.</summary>
internal static class TextDecoder
{
    private const int Latin1CodePage = 28591;
    private const int SampleLength = 512;
    private const int FewestPairs = 4;

    public static DecodedText Decode(byte[] bytes)
    {
        (Encoding? encoding, int markLength) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => (UnmarkedUtf16(bytes.Length, k => bytes[k] == 0), 0),
        };
        DecodedText As(Encoding chosen) => new(chosen.GetString(bytes, markLength, bytes.Length - markLength), chosen, markLength);
        try
        {
            return As(encoding ?? new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true));
        }
        catch (DecoderFallbackException)
        {
            // Latin-1 maps every byte to a character and back, so no other code page loses anything by it.
            return As(Encoding.GetEncoding(Latin1CodePage));
        }
    }

    /// <summary>
    /// Recovers UTF-16 without a byte-order mark that was decoded as an 8-bit encoding, as the compiler does it.
    /// Returns the same string when the text is not of that kind.
    /// </summary>
    public static string RepairUtf16(string text)
    {
        Encoding? encoding = UnmarkedUtf16(text.Length, k => text[k] == '\0');
        if (encoding is null)
        {
            return text;
        }

        // A character beyond Latin-1 stands for bytes that were no valid UTF-8, or for several that happened to be.
        var bytes = new List<byte>(text.Length);
        foreach (char c in text)
        {
            if (c is <= '\u00FF' or '\uFFFD')
            {
                bytes.Add(c == '\uFFFD' ? (byte)'?' : (byte)c);
            }
            else
            {
                bytes.AddRange(Encoding.UTF8.GetBytes([c]));
            }
        }

        return encoding.GetString([.. bytes]);
    }

    /// <summary>In UTF-16, mostly ASCII text has a zero in every other byte.</summary>
    private static Encoding? UnmarkedUtf16(int length, Func<int, bool> isZero)
    {
        int pairs = Math.Min(length, SampleLength) / 2, little = 0, big = 0;
        for (int k = 0; k < pairs; k++)
        {
            little += !isZero(2 * k) && isZero((2 * k) + 1) ? 1 : 0;
            big += isZero(2 * k) && !isZero((2 * k) + 1) ? 1 : 0;
        }

        return pairs < FewestPairs ? null : little * 2 > pairs ? Encoding.Unicode : big * 2 > pairs ? Encoding.BigEndianUnicode : null;
    }
}
