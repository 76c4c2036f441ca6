using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using SdpToolkit.Formats;

namespace SdpToolkit.Tests;

public partial class DocumentationTests
{
    private static readonly Lazy<Compilation> WithSampleModels = new(() =>
    {
        ModelFile[] models =
        [
            .. Directory.GetDirectories(Checkout.PathOf("samples")).Select(sample => Path.Combine(sample, "Models")).Where(Directory.Exists)
                .SelectMany(Directory.GetFiles).Select(path => new ModelFile(Path.GetFileName(path), File.ReadAllText(path), "Namespace=MyApp.Models")),
        ];
        return new TestBuild("global using MyApp.Models;", models).Compilation.WithOptions(TestBuild.Empty.Options.WithOutputKind(OutputKind.ConsoleApplication));
    });

    public static TheoryData<string> Pages => ["README.md", .. Directory.GetFiles(Checkout.PathOf("docs"), "*.md").Select(path => "docs/" + Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task Every_csharp_block_compiles_and_passes_the_analyzers(string page)
    {
        foreach (Match block in CSharpBlock().Matches(Checkout.Read(page)))
        {
            var program = WithSampleModels.Value.AddSyntaxTrees(TestBuild.Parse(block.Groups[1].Value));
            var found = await program.WithAnalyzers(TestBuild.Analyzers).GetAllDiagnosticsAsync();
            var faults = found.Where(d => d.Severity == DiagnosticSeverity.Error || d.Id.StartsWith("SDP", StringComparison.Ordinal)).ToArray();
            Assert.True(faults.Length == 0, $"{block.Value}\n{string.Join('\n', faults.AsEnumerable())}");
        }
    }

    [Fact]
    public void The_release_list_has_each_diagnostic_with_its_severity()
    {
        var listed = ReleaseRow().Matches(Checkout.Read("src/Analyzers/AnalyzerReleases.Shipped.md") + Checkout.Read("src/Analyzers/AnalyzerReleases.Unshipped.md"));

        Assert.Equal(Catalogue.All.Select(rule => $"{rule.Id} | SdpToolkit | {rule.Severity}").Order(), listed.Select(row => row.Value).Order());
    }

    [GeneratedRegex(@"```csharp\r?\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CSharpBlock();

    [GeneratedRegex(@"SDP\d+ \| \w+ \| \w+")]
    private static partial Regex ReleaseRow();
}
