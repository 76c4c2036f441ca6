using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using SdpToolkit.Formats;
using SdpToolkit.Formats.Options;
using SdpToolkit.Generators;

namespace SdpToolkit.Analyzers;

/// <summary>Checks a constant argument of SolverOptions.Set with the parser that would refuse it at run time.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class OptionStringAnalyzer : DiagnosticAnalyzer
{
    private static readonly Regex Lines = new("[^\r\n]+");

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Diagnostics.Of(Catalogue.UnknownOptionName), Diagnostics.Of(Catalogue.BadOptionValue)];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(Analyze, OperationKind.Invocation);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        if (context.Operation is not IInvocationOperation { TargetMethod.Name: "Set", Arguments.Length: 1 } call
            || !call.TargetMethod.ContainingType.IsRuntimeType("SolverOptions")
            || call.Arguments[0].Value is not { ConstantValue.Value: string text } argument)
        {
            return;
        }

        foreach (Match line in Lines.Matches(text))
        {
            if (OptionSetting.Parse(line.Value).Error is { } error)
            {
                context.ReportDiagnostic(Describe(error, argument, Locate(argument, text, line.Index + error.Start, error.Length)));
            }
        }
    }

    private static Diagnostic Describe(OptionError error, IOperation argument, TextSpan? exact) => Diagnostic.Create(
        Diagnostics.Of(error.IsUnknownName ? Catalogue.UnknownOptionName : Catalogue.BadOptionValue),
        Location.Create(argument.Syntax.SyntaxTree, exact ?? argument.Syntax.Span),
        exact is { } span && error.Suggestion is { } name ? FixProperties.From(new TextEdit(span.Start, span.Length, name)) : null,
        error.Message);

    /// <summary>
    /// Where a part of a constant is spelled in the argument. Escapes and indentation shift offsets, so the part's nth
    /// occurrence in the value is matched to its nth in the source. Null if the argument does not spell it out.
    /// </summary>
    private static TextSpan? Locate(IOperation argument, string value, int start, int length)
    {
        if (argument is not ILiteralOperation || length == 0)
        {
            return null;
        }

        string part = value.Substring(start, length);
        List<int> inValue = Occurrences(value, part), inSource = Occurrences(argument.Syntax.ToString(), part);
        return inValue.Count == inSource.Count ? new TextSpan(argument.Syntax.SpanStart + inSource[inValue.IndexOf(start)], length) : null;
    }

    private static List<int> Occurrences(string text, string part) =>
        [.. Enumerable.Range(0, text.Length).Where(i => string.CompareOrdinal(text, i, part, 0, part.Length) == 0)];
}
