using Microsoft.CodeAnalysis;

namespace SdpToolkit.Tests;

public class NamingTests
{
    [Theory]
    [InlineData("Models/Truss.dat-s", "App.Models.Truss")]
    [InlineData("gpp124-1.dat-s", "App.Gpp124_1")]
    [InlineData("2d truss.dat-s", "App._2dTruss")]
    [InlineData("class.dat-s", "App.Class")]
    [InlineData("Solve.dat-s", "App.SolveModel")]
    [InlineData("system.SDPA", "App.SystemModel")]
    [InlineData("équilibre_桁架.v2.dat-s", "App.Équilibre桁架V2")]
    [InlineData("a\u200Db<&>\n.dat-s", "App.AB")]
    [InlineData("namespace/1st try/System/a.dat-s", "App.namespace._1stTry.System.A")]
    [InlineData("/elsewhere/deep/Linked.dat-s", "App.Linked")]
    [InlineData("/elsewhere/Linked.dat-s", "App.Shared.Alias", "SdpProjectPath=Shared/Alias.dat-s")]
    [InlineData("/elsewhere/Linked.dat-s", "App.Linked", "SdpProjectPath=../elsewhere/Linked.dat-s")]
    [InlineData("---.dat-s", "my.event.record", "ClassName=record", "Namespace=my.event", "Accessibility=public")]
    public void A_path_gives_a_class_that_compiles(string path, string name, params string[] metadata)
    {
        var build = new TestBuild(new ModelFile(path, Models.Annotated, metadata));

        Assert.Empty(build.GeneratorDiagnostics);
        build.AssertCompiles();
        var expected = metadata.Contains("Accessibility=public") ? Accessibility.Public : Accessibility.Internal;
        Assert.Equal(expected, build.Compilation.GetTypeByMetadataName(name).DeclaredAccessibility);
    }

    [Fact]
    public void No_member_of_the_class_can_be_its_name()
    {
        var members = new TestBuild(new ModelFile("A.dat-s", Models.Annotated), new ModelFile("B.mps", Models.Shop)).Compilation
            .GetSymbolsWithName(name => name is "A" or "B", SymbolFilter.Type).OfType<INamedTypeSymbol>()
            .SelectMany(type => type.GetMembers()).Select(member => member.Name).Append("ToString").Distinct();
        var build = new TestBuild([.. members.SelectMany(name => new ModelFile[] { new($"A1/{name}.dat-s", Models.Annotated), new($"B1/{name}.mps", Models.Shop) })]);

        Assert.Empty(build.GeneratorDiagnostics);
        build.AssertCompiles();
    }

    [Fact]
    public void Equal_names_in_two_folders_and_names_that_differ_in_case_coexist()
    {
        var build = new TestBuild(new ModelFile("A/Ab.dat-s", Models.TwoBlocks), new("B/Ab.dat-s", Models.TwoBlocks), new("A/AB.mps", Models.Shop));

        Assert.Empty(build.GeneratorDiagnostics);
        Assert.Equal(3, build.Sources.Length);
        build.AssertCompiles();
    }

    [Theory]
    [InlineData("a-b.dat-s", "a_b.dat-s", "App.AB, which is also the class of /app/a-b.dat-s. Set ClassName or Namespace")]
    [InlineData("Models/A.dat-s", "Models.dat-s", "App.Models, which is also the namespace of /app/Models/A.dat-s. Set ClassName or Namespace")]
    public void A_conflict_says_which_metadata_to_set(string keeps, string loses, string message)
    {
        var build = new TestBuild(new ModelFile(loses, Models.TwoBlocks), new(keeps, Models.TwoBlocks));

        var error = Assert.Single(build.GeneratorDiagnostics);
        Assert.Equal(("SDP0303", "/app/" + loses), (error.Id, error.Location.GetLineSpan().Path));
        Assert.Contains(message, error.Message());
        build.AssertCompiles();
    }

    [Fact]
    public void Annotations_may_be_keywords_and_names_that_are_taken()
    {
        string[] names = ["class", "value", "inputs", "Status", "StatusVariable", "X", "Solution", "Result", "Problem", "Parameters", "Block0", "DiagonalBlock",
            "ToString", "Equals", "Clone", "EqualityContract", "PrintMembers", "Deconstruct", "op_Equality", "ToProblem", "get_X", "App", "global", "_", "Größe", new('n', 200)];
        ModelFile Annotate(string path, Func<string, int, string> line) =>
            new(path, $"{string.Concat(names.Select(line))}{names.Length}\n1\n-1\n{string.Join(' ', names.Select(_ => 1))}\n1 1 1 1 1\n");
        const string Use = """
            class Use { double All(App.M.Solution s, App.P.Parameters p) =>
                s.@class + s.StatusVariable + s.XVariable + s.Größe + s.Block0Block.Slack[0] + p.@class.Value + p.Problem.Value + p.CloneInput.Value; }
            """;
        var build = new TestBuild(
            Use, Annotate("M.dat-s", (name, i) => $"* @variable {i + 1} {name}\n"), Annotate("P.dat-s", (name, i) => $"* @parameter {name} objective {i + 1}\n"));

        Assert.Empty(build.GeneratorDiagnostics);
        build.AssertCompiles();
    }

    [Fact]
    public void Mps_names_that_collide_or_have_no_letters_get_members() => new TestBuild(
        "class Use { double All(App.M.Solution s) => s.XVariable + s.XVariable2 + s.ABC + s.VariableVariable + s.XRow.Value + s.StatusRow.Value; }",
        new ModelFile("M.mps", Models.EveryMpsSection)).AssertCompiles();

    [Fact]
    public void Text_from_a_file_stays_text()
    {
        const string Comment = "*/ </remarks> &x; ]]> \"\\ \u2028 class Injected {} \u0085 #error \u0001\uFFFF\uD800";
        var build = new TestBuild(new ModelFile("M.dat-s", $"* {Comment}\n{Models.TwoBlocks}"));

        build.AssertCompiles();
        string documentation = build.Compilation.GetTypeByMetadataName("App.M").GetDocumentationCommentXml();
        Assert.Contains("*/ </remarks> &x; ]]>", System.Xml.Linq.XElement.Parse(documentation).Value);
        Assert.Contains("2 variables and 2 blocks", documentation);
    }
}
