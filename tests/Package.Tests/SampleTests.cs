namespace SdpToolkit.Tests;

/// <summary>CSDP gave the expected values of the files, and alternating projections the correlation matrix.</summary>
public class SampleTests
{
    [Theory]
    [InlineData("QuickStart", QuickStartApp.Answer, "Optimal: 4.2500 with a width of at least 4")]
    [InlineData("LovaszTheta", "Optimal: theta = 3.3177, and the formula for odd cycles gives 3.3177", "trace 1.0000 and sum 3.3177")]
    [InlineData("NearestCorrelation", "Optimal: the nearest correlation matrix is 0.5074 away", "0.508", "0.272", "0.438")]
    [InlineData("TrussDesign", "0.0: Optimal, compliance 40.10", "0.5: Optimal, compliance 44.21", "1.0: Optimal, compliance 48.52", "1.5: Optimal, compliance 53.03")]
    [InlineData("OutputFeedback", "The open loop is unstable", "Optimal (local): decay rate 0.275", "The closed loop is stable")]
    public void A_sample_prints_its_answer(string sample, params string[] expected)
    {
        string output = Command.RunApp(Path.Combine(AppContext.BaseDirectory, sample + ".dll"));

        Assert.All(expected, text => Assert.Contains(text, output));
    }
}
