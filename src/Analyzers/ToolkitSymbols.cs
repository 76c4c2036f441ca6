using Microsoft.CodeAnalysis;
using SdpToolkit.Generators;

namespace SdpToolkit.Analyzers;

/// <summary>Recognizes the runtime's types and generated ones, also those of a referenced library.</summary>
internal static class ToolkitSymbols
{
    public static bool IsRuntimeType(this ITypeSymbol? type, string name) =>
        type?.Name == name && type.ContainingAssembly?.Name == "SdpToolkit.Runtime";

    public static bool IsSolution(this ITypeSymbol? type) =>
        type is { Name: "Solution", ContainingType: { } model } && model.GetAttributes().Any(attribute =>
            attribute.AttributeClass?.Name == "GeneratedCodeAttribute"
            && attribute.ConstructorArguments.FirstOrDefault().Value is ModelGenerator.ToolName);

    /// <summary>The length that the generator recorded on a property.</summary>
    public static int? ModelLength(this ISymbol property) => property.GetAttributes()
        .FirstOrDefault(attribute => attribute.AttributeClass.IsRuntimeType("ModelLengthAttribute"))?.ConstructorArguments.FirstOrDefault().Value as int?;
}
