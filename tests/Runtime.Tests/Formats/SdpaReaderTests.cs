using System.Globalization;
using SdpToolkit.Formats;

namespace SdpToolkit.Tests.Formats;

public sealed class SdpaReaderTests
{
    [Fact]
    public void A_clean_file_gives_its_numbers()
    {
        ParsedFile file = Reading.Sparse(Samples.Sparse);
        SdpaModel model = file.Sdpa!;
        Assert.Empty(file.Findings);
        Assert.Equal(("two blocks", 2, 10), (model.Comment, model.VariableCount, model.NonzeroCount));
        Assert.Equal([10, 20], model.Cost);
        Assert.Equal([(2, true), (2, false)], model.Blocks.Select(block => (block.Size, block.IsDiagonal)));
        Assert.Equal([SdpaBlock.Constant, 1], model.Blocks[1].Variables);
        Assert.Equal([0, 2, 5], model.Blocks[1].Starts);
        Assert.Equal([0, 1, 0, 0, 1], model.Blocks[1].Rows);
        Assert.Equal([0, 1, 0, 1, 1], model.Blocks[1].Columns);
        Assert.Equal([3, 4, 5, 2, 6], model.Blocks[1].Values);
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("\n", "\n\n ,,, \n")]
    [InlineData("\n", "\n* remark\n# remark\n")]
    [InlineData("\n", " * remark 1 2\n")]
    [InlineData(" ", "\t")]
    [InlineData(" ", ",")]
    [InlineData(" ", ";")]
    [InlineData(" ", "\u00A0")]
    [InlineData(" =", "=")]
    [InlineData("{-2, 2}", "(-2, 2) = bLOCKsTRUCT 2")]
    [InlineData("{-2, 2}", "-2\n+2")]
    [InlineData("10.0 20.0", "{+1D1,\n* wrapped\n.2e2} costs")]
    [InlineData("0 1 1 1 1.0\n0 1 2 2 1.5", "0 1 2 2 1.5\n0 1 (1,1) 1.")]
    [InlineData("2 2 2 2 6.0\n", "2 2 2 2 6.0\n\u001A")]
    [InlineData("\" two blocks", "My model, 2nd version")]
    public void Other_spellings_give_the_same_model(string old, string replacement) =>
        Assert.Equal(Reading.Sparse(Samples.Sparse).Numbers(), Reading.Sparse(Samples.Sparse.With(old, replacement)).Numbers());

    [Theory]
    [InlineData("2 =mdim", "two =mdim", "SDP0050@2", "two")]
    [InlineData("2 =mdim", "0 =mdim", "SDP0053@2", "0")]
    [InlineData("2 =nblocks", "-2", "SDP0054@3", "-2")]
    [InlineData("{-2, 2}", "-2 0", "SDP0055@4", "0")]
    [InlineData("{-2, 2}", "-2 2.5", "SDP0050@4", "2.5")]
    [InlineData("{-2, 2}", "-2", "SDP0056@4", "-2")]
    [InlineData("{-2, 2}", "-2 2 3", "SDP0200@4", "3")]
    [InlineData("10.0 20.0", "10.0", "SDP0057@5", "10.0")]
    [InlineData("10.0 20.0", "10.0 abc", "SDP0051@5", "abc")]
    [InlineData("10.0 20.0", "10 20 30", "SDP0200@5", "30")]
    [InlineData("10.0 20.0", "10,5 20,5", "SDP0201@5", "10,5")]
    [InlineData("0 1 2 2 1.5", "0 1 2.0 2 1.5", "SDP0050@7", "2.0")]
    [InlineData("0 1 2 2 1.5", "0 1 2 2 NaN", "SDP0051@7", "NaN")]
    [InlineData("0 1 2 2 1.5", "0 1 2 2 1e999", "SDP0051@7", "1e999")]
    [InlineData("0 1 2 2 1.5", "0 1 2 2 \u22121", "SDP0051@7", "\u22121")]
    [InlineData("0 1 2 2 1.5", "0 1 2 2", "SDP0058@7", "0 1 2 2")]
    [InlineData("0 1 2 2 1.5", "3 1 2 2 1.5", "SDP0059@7", "3")]
    [InlineData("0 1 2 2 1.5", "4294967296 1 2 2 1.5", "SDP0059@7", "4294967296")]
    [InlineData("0 1 2 2 1.5", "0 0 2 2 1.5", "SDP0060@7", "0")]
    [InlineData("0 1 2 2 1.5", "0 1 -1 2 1.5", "SDP0061@7", "-1")]
    [InlineData("0 1 2 2 1.5", "0 1 2 3 1.5", "SDP0062@7", "3")]
    [InlineData("2 2 1 2 2.0", "2 2 2 1 2.0", "SDP0063@14", "2 1")]
    [InlineData("0 1 2 2 1.5", "0 1 1 2 1.5", "SDP0064@7", "1 2")]
    [InlineData("0 1 2 2 1.5", "0 1 1 1 1.5", "SDP0065@7", "0 1 1 1 1.5")]
    [InlineData("0 1 2 2 1.5", "0 1 2 2 1.5 7", "SDP0200@7", "7")]
    [InlineData("0 1 2 2 1.5", "0 1 2 2 1.5 E3", "SDP0200@7", "E3")]
    [InlineData("0 1 2 2 1.5", "0 1 2 2 1,5", "SDP0201@7", "1,5")]
    [InlineData("0 1 2 2 1.5", "0;1;2;2;1,5", "SDP0201@7", "1,5")]
    [InlineData("0 1 2 2 1.5", "0 2 1 2,5", "SDP0201@7", "2,5")]
    [InlineData("6.0\n", "6.0\n*INTEGER\n*3\n", "SDP0205@17", "3")]
    [InlineData("6.0\n", "6.0\n*RANK1\n*1.5\n", "SDP0205@17", "1.5")]
    [InlineData("2 =mdim", "2000000000", "SDP0211@2", "2000000000")]
    [InlineData("{-2, 2}", "-2 99999999999999999999", "SDP0211@4", "99999999999999999999")]
    [InlineData("\" two blocks", "Title", "SDP0243@1", "Title")]
    [InlineData("1.5", "1\05", "SDP0005@7", "\0")]
    public void A_fault_gives_one_finding_at_its_token(string old, string replacement, string expected, string token)
    {
        string text = Samples.Sparse.With(old, replacement);
        ParsedFile file = Reading.Sparse(text);
        Assert.Equal(expected, file.Findings());
        TextRange range = file.Findings[0].Range;
        Assert.Equal(token, text.Copy(range));
        Assert.Equal(token, text.Split('\n')[range.Line - 1].Substring(range.Column - 1, range.Length));
    }

    [Theory]
    [InlineData(1, "number of variables")]
    [InlineData(2, "number of blocks")]
    [InlineData(3, "block sizes")]
    [InlineData(4, "objective")]
    [InlineData(5, "entries")]
    public void A_file_that_ends_early_names_the_missing_part(int lines, string part)
    {
        ParsedFile file = Reading.Sparse(string.Join('\n', Samples.Sparse.Split('\n').Take(lines)));
        Assert.Equal($"SDP0066@{lines}", file.Findings());
        Assert.Contains(part, file.Findings[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_title_above_a_broken_header_is_an_error() =>
        Assert.Equal("SDP0050@1", Reading.Sparse(Samples.Sparse.With("\" two", "two").With("2 =mdim\n", "")).Findings());

    [Fact]
    public void A_stray_zero_byte_does_not_make_a_short_text_UTF16() => Assert.Equal("SDP0005@2", Reading.Sparse("\n\0\n\0").Findings());

    [Fact]
    public void A_blank_file_is_empty() => Assert.Equal("SDP0004@1", Reading.Sparse(" \r\n\t\n").Findings());

    [Fact]
    public void All_errors_come_in_one_pass_and_the_dimensions_are_kept()
    {
        ParsedFile file = Reading.Sparse(Samples.Sparse.With("10.0 ", "x ") + "0 1 1 1 9\n5 7 1 1 y\n2 2 2 1 1\n");
        Assert.Equal("SDP0051@5 SDP0065@16 SDP0059@17 SDP0060@17 SDP0051@17 SDP0063@18", file.Findings());
        Assert.Equal(6, file.Findings[1].Related?.Line);
        Assert.Equal((2, 2), (file.Sdpa!.VariableCount, file.Sdpa.Blocks.Length));
    }

    [Fact]
    public void Mirroring_accepts_the_lower_triangle_unless_it_collides()
    {
        Assert.Equal(Reading.Sparse(Samples.Sparse).Numbers(), Reading.Sparse(Samples.Sparse.With("2 2 1 2", "2 2 2 1"), mirror: true).Numbers());
        Assert.Equal("SDP0065@16", Reading.Sparse(Samples.Sparse + "2 2 2 1 2.0\n", mirror: true).Findings());
    }

    [Fact]
    public void An_explicit_zero_is_kept_but_not_counted()
    {
        SdpaModel model = Reading.Sparse(Samples.Sparse + "1 2 1 2 0.0\n").Sdpa!;
        Assert.Equal((10, 6), (model.NonzeroCount, model.Blocks[1].Values.Length));
    }

    [Theory]
    [InlineData("3 4\n0 1 1 1 2", false)]
    [InlineData("{3 4}\n0 1 1 1 2", false)]
    [InlineData("{3 4\n0 1 1 1 2}", true)]
    [InlineData("1 1\n1 1 1 1 1", true)]
    [InlineData("3 4\n0.0 1.0 1.0 1.0 2.0", true)]
    public void A_short_objective_does_not_swallow_an_entry(string lines, bool isWrapped) =>
        Assert.Equal(isWrapped, Reading.Sparse($"7\n1\n1\n{lines}\n1 1 1 1 1.0\n").IsValid);

    [Theory]
    [InlineData("10.0 20.0", "10.0\n20.0", "SDP0057@5")]
    [InlineData("1.5\n", "1.5 * remark\n", "SDP0200@7")]
    [InlineData("1.5\n", "1.5\n* remark\n", "SDP0050@8")]
    [InlineData("\" two", "two", "SDP0050@1")]
    public void Strict_refuses_what_the_documents_do_not_describe(string old, string replacement, string expected)
    {
        Assert.Empty(Reading.Sparse(Samples.Sparse, strict: true).Findings);
        Assert.StartsWith(expected, Reading.Sparse(Samples.Sparse.With(old, replacement), strict: true).Findings(), StringComparison.Ordinal);
    }

    [Fact]
    public void Integer_and_rank_one_sections_are_kept()
    {
        SdpaModel model = Reading.Sparse(Samples.Sparse + "*INTEGER\n*2   \n* a remark\n*1\n*2\n*RANK1\n*2\n").Sdpa!;
        Assert.Equal([0, 1], model.Integers);
        Assert.Equal([1], model.RankOneBlocks);
    }

    [Fact]
    public void The_culture_changes_neither_numbers_nor_messages()
    {
        string faulty = Samples.Sparse.With("1.5", "-1.5") + "0 1 2 2 -2.5\n";
        (double, string) Read() => (Reading.Sparse(faulty).Sdpa!.Blocks[0].Values[1], Reading.Sparse(faulty).Findings[0].Message);
        (double, string) expected = Read();
        CultureInfo original = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "\u2212" } };
            Assert.Equal(expected, Read());
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void Reading_honours_cancellation()
    {
        using var source = new CancellationTokenSource();
        var lines = new LineReader(new string('\n', 5000), source.Token);
        lines.Next();
        source.Cancel();
        Assert.Throws<OperationCanceledException>(() => Enumerable.Range(0, 2000).Count(_ => lines.Next()));
        Assert.Throws<OperationCanceledException>(() => ModelReader.Read(Samples.Shop, new(ModelFormat.Mps), source.Token));
    }
}
