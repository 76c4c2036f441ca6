using Microsoft.CodeAnalysis.Diagnostics;
using SdpToolkit.Formats;

namespace SdpToolkit.Generators.Configuration;

/// <summary>Reads the MSBuild metadata of one AdditionalFiles item, and remembers the first value that is not valid.</summary>
internal sealed class ItemMetadata(AnalyzerConfigOptions options)
{
    public Finding? Error { get; private set; }

    /// <summary>Null when the metadata is not set, which MSBuild passes on as an empty value.</summary>
    public string? Text(string name) =>
        options.TryGetValue("build_metadata.AdditionalFiles." + name, out string? value) && value.Trim() is { Length: > 0 } text ? text : null;

    public string? Text(string name, Func<string, bool> isValid, string expected)
    {
        string? text = Text(name);
        if (text is null || isValid(text))
        {
            return text;
        }

        Error ??= new Finding(Catalogue.BadMetadata, TextRange.FileStart, $"The item's {name} is '{text}', but it must be {expected}");
        return null;
    }

    /// <summary>The choice that the metadata names in any letter case.</summary>
    public string? Choice(string name, params string[] choices)
    {
        string? Match(string? text) => Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        return Match(Text(name, text => Match(text) is not null, string.Join(" or ", choices)));
    }

    public bool Flag(string name) => Choice(name, "true", "false") == "true";
}
