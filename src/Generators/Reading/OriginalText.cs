using System.Diagnostics.CodeAnalysis;
using System.Text;
using Microsoft.CodeAnalysis.Text;
using SdpToolkit.Formats;

namespace SdpToolkit.Generators.Reading;

/// <summary>
/// The text of a file as the runtime decodes it. For a file that is neither UTF-8 nor marked, the compiler takes the
/// machine's code page or replaces bytes, so names and comments would differ between machines and from the runtime's.
/// </summary>
internal static class OriginalText
{
    public static string Of(SourceText source, string path)
    {
        string text = source.ToString();
        return source.Encoding is { } encoding && MayBeMisread(text, encoding) && ReadBytes(path) is { } bytes && Matches(bytes, encoding, text)
            ? TextDecoder.Decode(bytes).Text
            : text;
    }

    private static bool MayBeMisread(string text, Encoding encoding) =>
        encoding is not (UTF8Encoding or UnicodeEncoding or UTF32Encoding) || text.AsSpan().IndexOfAny('\uFFFD', '\0') >= 0;

    // An editor can hold unsaved changes, and then its text counts.
    private static bool Matches(byte[] bytes, Encoding encoding, string text) =>
        Encoding.GetEncoding(encoding.CodePage).GetString(bytes).TrimStart('\uFEFF') == text;

    [SuppressMessage("MicrosoftCodeAnalysisCorrectness", "RS1035", Justification = "The bytes are used only if they are those of the text that the compiler tracks.")]
    private static byte[]? ReadBytes(string path)
    {
        try
        {
            return File.ReadAllBytes(path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
