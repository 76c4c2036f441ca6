using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using SdpToolkit.Generators;

namespace SdpToolkit.Tests;

public class GeneratorErrorTests
{
    [Fact]
    public void An_invalid_file_keeps_its_surface_and_gets_one_error_that_quotes_the_first()
    {
        const string Use = "class Use { App.M.Solution Next(App.M.Solver solver, App.M.Solution s) => solver.Solve(new App.M.Parameters { Floor = s.First + s.Stiffness.Slack[0, 0] }); }";
        var build = new TestBuild(Use, new ModelFile("M.dat-s", Models.Annotated + "1 2 2 1 1\n7 1 1 1 1\n"));

        build.AssertCompiles();
        var error = Assert.Single(build.GeneratorDiagnostics);
        Assert.StartsWith("/app/M.dat-s(23,5): error SDP0300: The model has 2 errors. The first is SDP0063 on line 23: ", error.ToString());
    }

    [Fact]
    public void No_setting_suppresses_the_error()
    {
        var options = TestBuild.Empty.Options.WithWarningLevel(0).WithGeneralDiagnosticOption(ReportDiagnostic.Suppress)
            .WithSpecificDiagnosticOptions([KeyValuePair.Create("SDP0300", ReportDiagnostic.Suppress)]);
        TestBuild.CreateDriver(new ModelFile("M.dat-s", "")).RunGeneratorsAndUpdateCompilation(TestBuild.Empty.WithOptions(options), out _, out var diagnostics);

        Assert.Equal(DiagnosticSeverity.Error, Assert.Single(diagnostics).Severity);
    }

    [Theory]
    [InlineData("SDP0301", "Strict is 'yes', but it must be true or false", "M.dat-s", "Strict=yes")]
    [InlineData("SDP0301", "SdpaSparse or SdpaDense or Mps", "M.dat", "SdpFormat=Dense")]
    [InlineData("SDP0301", "internal or public", "M.dat-s", "Accessibility=private")]
    [InlineData("SDP0301", "ClassName is 'My Model'", "M.dat-s", "ClassName=My Model")]
    [InlineData("SDP0301", "ClassName is 'Solve'", "M.dat-s", "ClassName=Solve")]
    [InlineData("SDP0301", "Namespace is 'A..B'", "M.dat-s", "Namespace=A..B")]
    [InlineData("SDP0302", "Set ClassName", "+-.dat-s")]
    public void A_bad_item_is_one_error(string id, string message, string path, params string[] metadata) =>
        AssertOneError(id, message, new ModelFile(path, Models.TwoBlocks, metadata));

    [Fact]
    public void A_file_that_cannot_be_opened_is_an_error() => AssertOneError("SDP0300", "SDP0002", new ModelFile("M.mps", null));

    /// <summary>The compiler gives no text for a binary file.</summary>
    [Fact]
    public void A_packed_file_is_to_be_unpacked() => AssertOneError("SDP0300", "Unpack the file", new ModelFile("M.dat-s.gz", null));

    [Fact]
    public void A_file_past_the_limit_points_to_loading_at_run_time() => AssertOneError(
        "SDP0300",
        "SDP0304 on line 1: The file has 64,000,001 characters, and at most 64,000,000 are embedded. Load it at run time",
        new ModelFile("M.dat-s", new string(' ', 64_000_001)));

    [Fact]
    public void An_old_language_version_is_named()
    {
        var old = new CSharpParseOptions(LanguageVersion.CSharp11);
        AssertProjectError("SDP0305", "needs C# 12 or later, and this project uses C# 11", CSharpCompilation.Create("App", [CSharpSyntaxTree.ParseText("", old)]));
    }

    [Fact]
    public void A_runtime_of_another_version_is_named()
    {
        var runtime = TestBuild.Empty.WithAssemblyName("SdpToolkit.Runtime").AddSyntaxTrees(TestBuild.Parse("[assembly: System.Reflection.AssemblyVersion(\"9.8.7\")]"));
        AssertProjectError("SDP0306", "this project references 9.8.7", CSharpCompilation.Create("App", references: [runtime.ToMetadataReference()]));
    }

    private static void AssertOneError(string id, string message, ModelFile file)
    {
        var build = new TestBuild(file);
        var error = Assert.Single(build.GeneratorDiagnostics);
        Assert.Equal((id, DiagnosticSeverity.Error), (error.Id, error.Severity));
        Assert.Contains(message, error.Message());
        build.AssertCompiles();
    }

    private static void AssertProjectError(string id, string message, Compilation project)
    {
        var result = CSharpGeneratorDriver.Create(new ModelGenerator()).AddAdditionalTexts([new ModelFile("M.dat-s", Models.TwoBlocks)]).RunGenerators(project).GetRunResult();
        Assert.Equal(id, Assert.Single(result.Diagnostics).Id);
        Assert.Contains(message, result.Diagnostics[0].Message());
        Assert.Empty(result.GeneratedTrees);
    }
}
