using SdpToolkit.Formats;

namespace SdpToolkit.Tests.Formats;

public sealed class ModelCheckTests
{
    [Theory]
    [InlineData("2\n1\n1\n1 3\n1 1 1 1 1\n2 1 1 1 0", "SDP0230@4")]
    [InlineData("1\n2\n1 2\n1\n1 1 1 1 1", "SDP0231@3")]
    [InlineData("1\n1\n-2\n1\n1 1 1 1 1\n0 1 2 2 1", "SDP0232@3")]
    [InlineData("1\n2\n1 2\n1\n1 1 1 1 1\n0 2 1 1 -1\n0 2 1 2 2\n0 2 2 2 -1", "SDP0232@3")]
    [InlineData("1\n2\n1 2\n1\n1 1 1 1 1\n0 2 1 1 -1\n0 2 1 2 1\n0 2 2 2 -1", "")]
    [InlineData("1\n1\n1\n1\n1 1 1 1 2\n0 1 1 1 1e-13", "SDP0233@6")]
    [InlineData("1\n1\n1\n1\n1 1 1 1 1\n0 1 1 1 1e12", "")]
    [InlineData("1\n1\n2\n1\n1 1 1 1 1\n1 1 2 2 1\n1 1 1 2 0", "SDP0234@3")]
    [InlineData("1\n1\n4\n1\n1 1 1 3 1\n1 1 2 4 1", "SDP0235@3")]
    [InlineData("1\n1\n4\n1\n1 1 1 3 1\n1 1 2 4 1\n0 1 3 4 1", "")]
    [InlineData("* @parameter P entry 2 1 1 1\n2\n1\n1\n1 3\n1 1 1 1 1\n2 1 1 1 0", "")]
    [InlineData("* @parameter P matrix 0 1\n1\n1\n-2\n1\n1 1 1 1 1\n0 1 2 2 1", "")]
    public void A_suspect_SDPA_model_is_valid_and_reported(string text, string expected)
    {
        ParsedFile file = Reading.Sparse(text);
        Assert.Equal((true, expected), (file.IsValid, file.Findings()));
        Assert.Empty(Reading.Read(text, new(ModelFormat.SdpaSparse) { CheckModel = false }).Findings);
    }

    [Theory]
    [InlineData("RHS\n", " STOOL PROFIT -1\nRHS\n", "SDP0230@11")]
    [InlineData("RHS\n", " STOOL PROFIT 1\nRHS\n", "")]
    [InlineData("HOURS                3", "HOURS 3e13", "SDP0233@10")]
    public void A_suspect_MPS_model_is_reported(string old, string replacement, string expected) =>
        Assert.Equal(expected, Reading.Mps(Samples.Shop.With(old, replacement)).Findings());

    [Fact]
    public void An_empty_row_that_excludes_zero_cannot_hold() =>
        Assert.Equal("SDP0232@6", Reading.Mps(Samples.Shop.With("COLUMNS", " G  LOST\nCOLUMNS").With("ENDATA", " LIMIT LOST 1\nENDATA")).Findings());
}
