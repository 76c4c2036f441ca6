using SdpToolkit.Formats;

namespace SdpToolkit.Tests.Formats;

public sealed class DenseSdpaTests
{
    [Fact]
    public void A_dense_file_gives_the_model_of_its_sparse_twin() =>
        Assert.Equal(Reading.Sparse(Samples.Sparse + "*INTEGER\n*1\n").Numbers(), Reading.Dense(Samples.Dense + "*INTEGER\n*1\n").Numbers());

    [Theory]
    [InlineData("{2, 6}", "{3, 6}", "SDP0202@8")]
    [InlineData("{2, 6}", "{2}", "SDP0066@8")]
    [InlineData("{2, 6}", "{2, 6, 7}", "SDP0200@8")]
    [InlineData("{0, 4}", "{0, four}", "SDP0051@6")]
    [InlineData("1.5", "1,5", "SDP0201@6")]
    public void A_fault_gives_one_finding(string old, string replacement, string expected) =>
        Assert.Equal(expected, Reading.Dense(Samples.Dense.With(old, replacement)).Findings());

    [Theory]
    [InlineData(Samples.Sparse, FileFormat.SdpaSparse, true)]
    [InlineData(Samples.Dense, FileFormat.SdpaDense, true)]
    [InlineData(Samples.Shop, FileFormat.Mps, true)]
    [InlineData(Samples.Sparse + "2 2 2 1 1\n", FileFormat.SdpaSparse, false)]
    [InlineData(Samples.Dense + "1\n", FileFormat.SdpaDense, false)]
    public void The_content_tells_the_format(string text, FileFormat format, bool isValid)
    {
        FileReport report = ProblemFile.CheckText(text);
        Assert.Equal((format, isValid), (report.Format, report.IsValid));
    }

    [Fact]
    public void A_file_with_two_meanings_needs_its_format_stated()
    {
        const string Text = "1\n1\n-5\n1\n0 1 1 1 2\n1 1 1 1 3\n";
        Assert.Equal("SDP0203@1", Reading.Read(Text, new(ModelFormat.Sdpa)).Findings());
        Assert.NotEqual(Reading.Sparse(Text).Numbers(), Reading.Dense(Text).Numbers());
    }

    [Theory]
    [InlineData("a.dat-s", "SdpaSparse")]
    [InlineData("dir.mps/A.SDPA.GZ", "SdpaSparse")]
    [InlineData("a.b.QPS", "Mps")]
    [InlineData("a.dat.gz", "Sdpa")]
    [InlineData("dir.mps/a", "Unknown")]
    [InlineData("", "Unknown")]
    public void The_extension_tells_the_format(string path, string expected) => Assert.Equal(expected, ReadSettings.FormatOf(path).ToString());
}
