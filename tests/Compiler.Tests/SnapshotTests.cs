using System.Globalization;

namespace SdpToolkit.Tests;

public class SnapshotTests
{
    static SnapshotTests() => VerifySourceGenerators.Initialize();

    [Fact]
    public Task Annotated() => Snapshot(new ModelFile("Models/Frame.dat-s", Models.Annotated));

    [Fact]
    public Task Mps() => Snapshot(new ModelFile("Shop.mps", Models.Shop, "Accessibility=public"));

    [Fact]
    public Task Invalid() => Snapshot(new ModelFile("Broken.dat-s", Models.WithLowerTriangle));

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public void The_code_is_the_same_in_every_culture(string culture)
    {
        static string[] Generate(CultureInfo culture)
        {
            ModelFile[] files = [new("items.dat-s", Models.Annotated), new("i/II.mps", Models.EveryMpsSection), new("big.sdpa", Models.RandomSdpa(600, new Random(1)))];
            var before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                return new TestBuild(files).Sources;
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }

        Assert.Equal(Generate(CultureInfo.InvariantCulture), Generate(new CultureInfo(culture)));
    }

    [Fact]
    public void The_code_depends_neither_on_line_ends_nor_on_where_the_project_lies()
    {
        string[] here = new TestBuild(new ModelFile("Models/Frame.dat-s", Models.Annotated)).Sources;
        string[] there = new TestBuild(new ModelFile("/else/Frame.dat-s", Models.Annotated.ReplaceLineEndings("\r\n"), @"SdpProjectPath=Models\Frame.dat-s")).Sources;

        Assert.Equal(here, there);
    }

    private static SettingsTask Snapshot(ModelFile file) => Verify(new TestBuild(file).Driver).UseDirectory("Snapshots");
}
