using System.Text;

namespace SdpToolkit.Tests;

/// <summary>The compiler decodes files and passes metadata by its own rules, which only a real build shows.</summary>
[Collection(nameof(LocalFeed))]
public class RealFilesTests(LocalFeed feed)
{
    private const string Strictest = """
        <AnalysisLevel>latest-all</AnalysisLevel>
        <EnforceCodeStyleInBuild>true</EnforceCodeStyleInBuild>
        <GenerateDocumentationFile>true</GenerateDocumentationFile>
        <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
        """;

    private const string Shop = """
        * Möbel, “fine”
        NAME          SHOP
        ROWS
         N  PROFIT
         L  HÖLZER
        COLUMNS
            STÜHLE    PROFIT              -3   HÖLZER               1
        RHS
            LIMIT     HÖLZER               4
        ENDATA
        """;

    private static readonly (string Extension, string Text)[] Formats =
    [
        ("dat-s", "* Größe … 5 €\n* @variable 1..2 Maße\n" + QuickStartApp.Model.Replace("* @variable", "* ")),
        ("dat", "\" Größe\n1\n1\n2\n{1}\n{ {0, -1}, {-1, 0} }\n{ {1, 0}, {0, 1} }\n"),
        ("mps", Shop),
    ];

    private static readonly (string Name, Func<string, byte[]> Save)[] Editors =
    [
        ("Utf8", Encoding.UTF8.GetBytes),
        ("Utf8BomCrLf", text => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n"))]),
        ("Latin1Cr", text => Encoding.Latin1.GetBytes(text.ReplaceLineEndings("\r"))),
        ("Windows1252", text => CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(text)),
        ("Utf16Bom", text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]),
        ("Utf16BigBom", text => [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(text)]),
        ("Utf16", Encoding.Unicode.GetBytes),
        ("Utf16Big", Encoding.BigEndianUnicode.GetBytes),
        ("Utf16Ascii", text => Encoding.Unicode.GetBytes(Encoding.ASCII.GetString(Encoding.Latin1.GetBytes(text)).Replace('?', 'x'))),
        ("Utf32Bom", text => [.. Encoding.UTF32.Preamble, .. Encoding.UTF32.GetBytes(text)]),
    ];

    [Fact]
    public void The_build_and_the_runtime_agree_on_files_as_editors_save_them()
    {
        var app = feed.Project("Saved", feed.Reference() + """<AdditionalFiles Include="M/*s" /><AdditionalFiles Include="M/*.dat" SdpFormat="SdpaDense" />""");
        var program = new StringBuilder("using SdpToolkit;\n");
        foreach (var ((extension, text), (editor, save)) in Formats.SelectMany(_ => Editors, (format, editor) => (format, editor)))
        {
            string name = $"{editor}Of{extension.Length}{extension[0]}", path = $"M/{name}.{extension}";
            app.With(path, save(text));
            program.AppendLine(null, $"""Compare(Saved.M.{name}.Problem, "../../../{path}");""");
        }

        app.With("Program.cs", program + """
            static void Compare(Problem embedded, string path) => Console.WriteLine(
                Describe(embedded) == Describe(ProblemFile.Read(path)) ? "same" : $"{path}: {Describe(embedded)} / {Describe(ProblemFile.Read(path))}");
            static string Describe(Problem p) => $"{p.Comment} {string.Join(',', p.VariableNames)} {string.Join(',', p.RowNames)} {p.Solve().Objective:R}";
            """);

        Assert.Empty(app.Build().Succeeded().Diagnostics());
        Assert.Equal(Enumerable.Repeat("same", Formats.Length * Editors.Length), app.Run().Trim().ReplaceLineEndings("\n").Split('\n'));
    }

    [Fact]
    public void Awkward_names_and_paths_build_without_a_warning_under_every_rule()
    {
        string[] paths = ["gpp124-1.dat-s", "2d truss.dat-s", "class.dat-s", "Solve.DAT-S", "Größe.sdpa", "A/Same.dat-s", "C# [new]/Same.dat-s", "it's 100%/a;b (1), $(c).dat-s", "../Outside.dat-s", "../Linked.dat-s"];
        string[] classes = ["Gpp124_1", "_2dTruss", "Class", "SolveModel", "Größe", "A.Same", "CNew.Same", "ItS100.AB1C", "Outside", "Shared.Renamed"];
        var app = feed.Project("C#, (x)/my-app", feed.Reference() + """
            <AdditionalFiles Include="**/*.dat-s;**/*.DAT-S;*.sdpa;*.mps;../Outside.dat-s" Accessibility="Public" />
            <AdditionalFiles Include="class.dat-s" Accessibility="Public" />
            <AdditionalFiles Include="../Linked.dat-s" Link="Shared/Renamed.dat-s" MirrorLowerTriangle="true" />
            """, Strictest);
        Array.ForEach(paths, path => app.With(path, QuickStartApp.Model));
        app.With("../Linked.dat-s", QuickStartApp.Model.Replace("0 1 1 2 -1", "0 1 2 1 -1")).With("Shop.mps", Shop);
        app.With("Program.cs", $$"""Console.WriteLine($"{{{string.Join(" + ", classes.Select(name => $"my_app.{name}.Solve().Width"))}}:F2} {my_app.Shop.Solve().Stühle:F2}");""");

        Assert.Empty(app.Build().Succeeded().Diagnostics());
        Assert.Equal("20.00 4.00", app.Run().Trim());
    }
}
