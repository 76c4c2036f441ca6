using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.IncrementalStepRunReason;

namespace SdpToolkit.Tests;

public class IncrementalTests
{
    private readonly ModelFile first = new("First.dat-s", Models.TwoBlocks);
    private readonly GeneratorDriver driver;

    public IncrementalTests() =>
        driver = TestBuild.CreateDriver(first, new("Second.mps", Models.Shop), new("Broken.dat-s", "")).RunGenerators(TestBuild.Empty);

    [Fact]
    public void Editing_csharp_runs_no_step_again() =>
        AssertSteps([Cached, Cached, Cached], driver.RunGenerators(TestBuild.Empty.AddSyntaxTrees(TestBuild.Parse("class Added;"))));

    [Fact]
    public void Editing_one_model_runs_only_its_steps() =>
        AssertSteps([Modified, Cached, Cached], driver.ReplaceAdditionalText(first, new ModelFile("First.dat-s", Models.Annotated)).RunGenerators(TestBuild.Empty));

    [Fact]
    public void Adding_a_model_leaves_the_others_alone() =>
        AssertSteps([Cached, Cached, Cached, New], driver.AddAdditionalTexts([new ModelFile("Third.dat-s", Models.TwoBlocks)]).RunGenerators(TestBuild.Empty));

    [Fact]
    public void Reloading_equal_project_options_runs_no_step_again() =>
        AssertSteps([Cached, Cached, Cached], driver.WithUpdatedAnalyzerConfigOptions(new ProjectOptions()).RunGenerators(TestBuild.Empty));

    [Fact]
    public void Cancellation_stops_the_reader_itself()
    {
        using var cancellation = new CancellationTokenSource();
        int requests = 0;
        void CancelWhenAskedForParsing()
        {
            // The first request is for the file's length.
            if (++requests == 2)
            {
                cancellation.Cancel();
            }
        }

        var file = new ModelFile("M.dat-s", Models.TwoBlocks) { OnRead = CancelWhenAskedForParsing };

        var thrown = Assert.ThrowsAny<OperationCanceledException>(() => TestBuild.CreateDriver(file).RunGenerators(TestBuild.Empty, cancellation.Token));
        Assert.Contains("ModelReader.Read", thrown.StackTrace);
    }

    private static void AssertSteps(IncrementalStepRunReason[] expected, GeneratorDriver driver)
    {
        var result = driver.GetRunResult().Results[0];
        Assert.All(
            [result.TrackedSteps["Read"], result.TrackedSteps["Emit"], result.TrackedOutputSteps[WellKnownGeneratorOutputs.SourceOutput]],
            steps => Assert.Equal(expected, steps.SelectMany(step => step.Outputs).Select(output => output.Reason)));
    }
}
