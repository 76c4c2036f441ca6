using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using SdpToolkit.Formats;
using SdpToolkit.Generators;

namespace SdpToolkit.Analyzers;

/// <summary>Reports a constant index outside a model's variables or blocks, or outside one block.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class IndexAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Diagnostics.Of(Catalogue.IndexOutsideModel)];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(Analyze, OperationKind.PropertyReference);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        if (context.Operation is not IPropertyReferenceOperation { Property.IsIndexer: true, Instance: IPropertyReferenceOperation indexed } access
            || SizedMember(indexed) is not { } member || member.ModelLength() is not { } length)
        {
            return;
        }

        foreach (var argument in access.Arguments)
        {
            if (argument.Value.ConstantValue.Value is int index && (index < 0 || index >= length))
            {
                string range = length == 0 ? "is empty" : FormattableString.Invariant($"has the indices 0 to {length - 1}");
                string hint = index == length && length > 0 ? ". C# counts from 0 where the file counts from 1" : "";
                string message = FormattableString.Invariant($"Index {index} is outside the model {member.ContainingType.ContainingType.Name}: {member.Name} {range}{hint}");
                context.ReportDiagnostic(Diagnostic.Create(Diagnostics.Of(Catalogue.IndexOutsideModel), argument.Value.Syntax.GetLocation(), message));
            }
        }
    }

    /// <summary>The member of a generated Solution that has the same length as a property.</summary>
    private static ISymbol? SizedMember(IPropertyReferenceOperation reference) => reference switch
    {
        _ when reference.Property.ContainingType.IsSolution() => reference.Property,

        // solution.Result.X
        { Property.Name: "X" or "Blocks", Instance: IPropertyReferenceOperation { Property: { Name: "Result" } result } }
            when result.ContainingType.IsSolution() => result.ContainingType.GetMembers(reference.Property.Name).FirstOrDefault(),

        // solution.Stiffness.Slack
        { Instance: IPropertyReferenceOperation { Property: { Type.Name: "BlockResult" or "DiagonalBlock" } block } }
            when block.ContainingType.IsSolution() => block,
        _ => null,
    };
}
