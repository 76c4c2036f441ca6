using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Text;
using SdpToolkit.Formats;
using SdpToolkit.Generators.Configuration;

namespace SdpToolkit.Generators.Reading;

/// <summary>Reads a model once for the generator and the analyzer, which the compiler hands the same text.</summary>
internal static class ModelFiles
{
    /// <summary>The longest file that is embedded, in characters.</summary>
    public const int MaxLength = 64_000_000;

    // A text is immutable, so its reading cannot go stale, and it is collected with the text.
    private static readonly ConditionalWeakTable<SourceText, StrongBox<Reading?>> Readings = new();

    public static ParsedFile Read(ModelItem item, CancellationToken cancellation)
    {
        if (item.File.Path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
        {
            return Refuse(Catalogue.CannotRead, "The compiler reads only text. Unpack the file, or load it at run time with ProblemFile.Read");
        }

        if (item.File.GetText(cancellation) is not { } text)
        {
            return Refuse(Catalogue.CannotOpen, "The compiler cannot open the file as text. Check the path of its AdditionalFiles item");
        }

        if (text.Length > MaxLength)
        {
            return Refuse(Catalogue.TooLargeToEmbed, FormattableString.Invariant(
                $"The file has {text.Length:N0} characters, and at most {MaxLength:N0} are embedded. Load it at run time with ProblemFile.Read"));
        }

        var slot = Readings.GetOrCreateValue(text);
        if (slot.Value is not { } reading || reading.Settings != item.Settings)
        {
            slot.Value = reading = new Reading(item.Settings, Parse(item, text, cancellation));
        }

        return reading.File;
    }

    private static ParsedFile Parse(ModelItem item, SourceText source, CancellationToken cancellation)
    {
        string text = OriginalText.Of(source, item.File.Path);
        var file = ModelReader.Read(text, item.Settings, cancellation);

        // An edit is made in the compiler's text, so it needs both texts to have their characters at the same offsets.
        return text.Length == source.Length ? file : file with { Findings = [.. file.Findings.Select(finding => finding with { Fix = null })] };
    }

    private static ParsedFile Refuse(Rule rule, string message) =>
        new(ModelFormat.SdpaSparse, new SdpaModel(), null, [new Finding(rule, TextRange.FileStart, message)]);

    private sealed record Reading(ReadSettings Settings, ParsedFile File);
}
