using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using SdpToolkit.Formats;

namespace SdpToolkit.Generators;

/// <summary>The catalogue and its findings in the compiler's terms.</summary>
internal static class Diagnostics
{
    private const string Category = "SdpToolkit";

    private static readonly Dictionary<Rule, DiagnosticDescriptor> Descriptors = Catalogue.All.ToDictionary(
        rule => rule, rule => new DiagnosticDescriptor(rule.Id, rule.Title, "{0}", Category, SeverityOf(rule), isEnabledByDefault: true));

    public static DiagnosticDescriptor Of(Rule rule) => Descriptors[rule];

    public static Diagnostic Configurable(Finding finding, string path, ImmutableDictionary<string, string?>? properties) => Diagnostic.Create(
        Of(finding.Rule), Locate(path, finding.Range), finding.Related is { } related ? [Locate(path, related)] : null, properties, finding.Message);

    /// <summary>
    /// An error that no setting turns off. Its default severity is only a warning, because the compiler stops before
    /// the analyzers at an error that is one by default, and the file's other findings would not be shown.
    /// </summary>
    public static Diagnostic Unsuppressible(Finding finding, string path) => Diagnostic.Create(
        finding.Rule.Id,
        Category,
        finding.Message,
        DiagnosticSeverity.Error,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        warningLevel: 0,
        finding.Rule.Title,
        location: Locate(path, finding.Range),
        customTags: [WellKnownDiagnosticTags.NotConfigurable]);

    // The line is the reader's: the compiler would also count U+0085 and U+2028 as line ends.
    private static Location Locate(string path, TextRange range) => Location.Create(
        path,
        new TextSpan(range.Start, range.Length),
        new LinePositionSpan(new LinePosition(range.Line - 1, range.Column - 1), new LinePosition(range.Line - 1, range.Column - 1 + range.Length)));

    private static DiagnosticSeverity SeverityOf(Rule rule) => rule.Severity switch
    {
        Severity.Error => DiagnosticSeverity.Error,
        Severity.Warning => DiagnosticSeverity.Warning,
        _ => DiagnosticSeverity.Info,
    };
}
