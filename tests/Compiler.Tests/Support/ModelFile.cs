using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace SdpToolkit.Tests;

/// <summary>An additional file of the project /app, with metadata such as "Strict=true". A null text cannot be opened.</summary>
internal sealed class ModelFile(string path, string text, params string[] metadata) : AdditionalText
{
    private readonly SourceText source = text is null ? null : SourceText.From(text);

    public override string Path { get; } = path.StartsWith('/') ? path : "/app/" + path;

    public AnalyzerConfigOptions Options { get; } = new Settings("build_metadata.AdditionalFiles.", metadata);

    public Action OnRead { get; init; }

    public override SourceText GetText(CancellationToken cancellationToken = default)
    {
        OnRead?.Invoke();
        return source;
    }
}

internal sealed class ProjectOptions : AnalyzerConfigOptionsProvider
{
    public override AnalyzerConfigOptions GlobalOptions { get; } = new Settings("build_property.", ["RootNamespace=App", "ProjectDir=/app/"]);

    public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

    public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => ((ModelFile)textFile).Options;
}

file sealed class Settings(string prefix, string[] pairs) : AnalyzerConfigOptions
{
    private readonly Dictionary<string, string> values = pairs.Select(pair => pair.Split('=', 2)).ToDictionary(pair => prefix + pair[0], pair => pair[1]);

    public override bool TryGetValue(string key, [NotNullWhen(true)] out string value) => values.TryGetValue(key, out value);
}
