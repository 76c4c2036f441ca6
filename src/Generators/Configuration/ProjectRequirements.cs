using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using SdpToolkit.Formats;
using SdpToolkit.Formats.Embedding;

namespace SdpToolkit.Generators.Configuration;

/// <summary>What generated code needs of a project. Without it, one clear error takes the place of many obscure ones.</summary>
internal static class ProjectRequirements
{
    private const string RuntimeName = "SdpToolkit.Runtime";

    public static Finding? Check(Compilation compilation)
    {
        if (compilation is CSharpCompilation { LanguageVersion: < LanguageVersion.CSharp12 and var language })
        {
            return new Finding(Catalogue.OldLanguage, TextRange.FileStart,
                $"SdpToolkit needs C# 12 or later, and this project uses C# {language.ToDisplayString()}. Remove LangVersion from the project, or raise it");
        }

        var runtime = compilation.ReferencedAssemblyNames.FirstOrDefault(assembly => assembly.Name == RuntimeName);
        string? found = runtime is null ? null : ToolkitVersion.Of(runtime.Version);
        return found is null || found == ToolkitVersion.Current ? null : new Finding(Catalogue.RuntimeMismatch, TextRange.FileStart,
            $"The generated class needs {RuntimeName} {ToolkitVersion.Current}, and this project references {found}. Use one version of all SdpToolkit packages");
    }
}
