using System.Text.RegularExpressions;
using SdpToolkit.Formats;

namespace SdpToolkit.Tests.Formats;

public sealed partial class CatalogueTests
{
    private static readonly string Root = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    [Fact]
    public void Ids_are_unique_and_well_formed()
    {
        Assert.Distinct(Catalogue.All.Select(rule => rule.Id));
        Assert.All(Catalogue.All, rule => Assert.Equal(rule.Id, Id().Match(rule.Id).Value));
    }

    [Fact]
    public void The_manual_has_one_row_for_each_id_with_its_severity_cause_and_remedy()
    {
        string[][] rows = [.. File.ReadLines(Path.Combine(Root, "docs", "diagnostics.md"))
            .Where(line => line.StartsWith("| SDP", StringComparison.Ordinal))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];
        Assert.Equal(Catalogue.All.Select(rule => $"{rule.Id} {rule.Severity}").Order(), rows.Select(row => $"{row[0]} {row[1]}"));
        Assert.All(rows, row => Assert.Equal(4, row.Length));
    }

    [Fact]
    public void Each_id_is_named_by_a_test()
    {
        HashSet<string> named = [.. Directory.EnumerateFiles(Path.Combine(Root, "tests"), "*Tests.cs", SearchOption.AllDirectories)
            .SelectMany(path => Id().Matches(File.ReadAllText(path)).Select(match => match.Value))];
        Assert.Equal([], Catalogue.All.Select(rule => rule.Id).Except(named));
    }

    private static string FindRoot(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "Toolkit.sln")) ? folder.FullName : FindRoot(folder.Parent);

    [GeneratedRegex(@"SDP\d{4}")]
    private static partial Regex Id();
}
