// Times the rebuild of an app that embeds a model, beside that of an empty app, with the packed package.
// The models are generated ones, and the files named on the command line.
using System.Diagnostics;
using System.Text;
using SdpToolkit.Tests;
using static System.FormattableString;

const int Rounds = 5;

using var feed = new LocalFeed();
(string Name, ScratchProject App)[] apps =
[
    ("empty app", feed.Project("Empty", "").With("Program.cs", "Console.WriteLine();")),
    .. args.Select((path, i) => (Path.GetFileName(path), Embed($"File{i}", Path.GetExtension(path), File.ReadAllText(path)))),
    ("160,000 entries, 6 digits", Embed("Small", ".dat-s", RandomModel(160_000, "G6"))),
    ("1,600,000 entries, 6 digits", Embed("Tenfold", ".dat-s", RandomModel(1_600_000, "G6"))),
    ("1,000,000 entries, 6 digits", Embed("Short", ".dat-s", RandomModel(1_000_000, "G6"))),
    ("1,000,000 entries, 17 digits", Embed("Long", ".dat-s", RandomModel(1_000_000, "G17"))),
];

// The first build restores, and warms up the compiler server. Rounds take turns, so that a drift affects all alike.
Array.ForEach(apps, app => app.App.Build().Succeeded());
double[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(apps, app => Rebuild(app.App)))];
double[] medians = [.. apps.Select((_, i) => rounds.Select(round => round[i]).Order().ElementAt(Rounds / 2))];
Console.WriteLine("| Model | Rebuild (s) | Ratio |\n|---|---|---|");
for (int i = 0; i < apps.Length; i++)
{
    Console.WriteLine(Invariant($"| {apps[i].Name} | {medians[i]:F2} | {medians[i] / medians[0]:F2} |"));
}

ScratchProject Embed(string name, string extension, string text) =>
    feed.Project(name, feed.Reference() + $"""<AdditionalFiles Include="Model{extension}" />""")
        .With("Model" + extension, text)
        .With("Program.cs", $"Console.WriteLine({name}.Model.Problem.VariableCount);");

static double Rebuild(ScratchProject app)
{
    long start = Stopwatch.GetTimestamp();
    app.Build("--no-restore", "--no-incremental").Succeeded();
    return Stopwatch.GetElapsedTime(start).TotalSeconds;
}

// Scattered positions and distinct values, which pack worst: each variable has one entry in each of 100 rows.
static string RandomModel(int entries, string format)
{
    const int PerVariable = 100, Size = 300;
    var random = new Random(1);
    var text = new StringBuilder(Invariant($"{entries / PerVariable}\n1\n{Size}\n")).AppendJoin(' ', Enumerable.Repeat('1', entries / PerVariable)).Append('\n');
    for (int k = 0; k < entries; k++)
    {
        int row = (k % PerVariable * 3) + random.Next(1, 4);
        string value = (1 + (random.NextDouble() * 99)).ToString(format, System.Globalization.CultureInfo.InvariantCulture);
        text.Append(Invariant($"{(k / PerVariable) + 1} 1 {row} {random.Next(row, Size + 1)} {value}\n"));
    }

    return text.ToString();
}
