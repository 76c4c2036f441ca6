using System.Globalization;
using SdpToolkit.Formats;

namespace SdpToolkit.Tests.Formats;

public sealed class NumberParserTests
{
    [Theory]
    [InlineData("0")]
    [InlineData("-0.0")]
    [InlineData("+.5")]
    [InlineData("5.")]
    [InlineData("1e23")]
    [InlineData("9007199254740993")]
    [InlineData("9007199254740993.0000000000000000000000001")]
    [InlineData("9007199254740995")]
    [InlineData("2.2250738585072011e-308")]
    [InlineData("2.2250738585072014e-308")]
    [InlineData("2.4703282292062327e-324")]
    [InlineData("2.4703282292062328e-324")]
    [InlineData("1.7976931348623158e308")]
    [InlineData("1.7976931348623159e308")]
    [InlineData("1e-400")]
    [InlineData("0e999999")]
    [InlineData("1e999999")]
    [InlineData("0.000000000000000000000000000000000001e36")]
    public void Hard_cases_round_to_the_nearest_double(string text) => AssertAgrees(text);

    [Fact]
    public void Random_doubles_read_back_from_every_precision()
    {
        var random = new Random(1);
        for (int k = 0; k < 100_000; k++)
        {
            double value = BitConverter.Int64BitsToDouble(random.NextInt64(0, BitConverter.DoubleToInt64Bits(double.MaxValue)));
            AssertAgrees(value.ToString($"E{random.Next(25)}", CultureInfo.InvariantCulture));
        }
    }

    [Fact]
    public void Numbers_at_and_beside_the_middle_between_two_doubles_round_correctly()
    {
        var random = new Random(2);
        for (int k = 0; k < 10_000; k++)
        {
            int halvings = random.Next(60);
            var middle = new System.Numerics.BigInteger(random.NextInt64(1L << 53, 1L << 54) | 1) * System.Numerics.BigInteger.Pow(5, halvings);
            AssertAgrees(FormattableString.Invariant($"{middle + random.Next(-1, 2)}e-{halvings}"));
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("e5")]
    [InlineData("1e")]
    [InlineData("1e+")]
    [InlineData("1.2.3")]
    [InlineData("--1")]
    [InlineData("1-2")]
    [InlineData("0x10")]
    [InlineData("NaN")]
    [InlineData("١")]
    public void Other_text_is_no_number(string text) => Assert.False(NumberParser.IsNumber(text));

    private static void AssertAgrees(string text)
    {
        Assert.True(NumberParser.TryParse(text, out double value), text);
        Assert.True(BitConverter.DoubleToInt64Bits(double.Parse(text, CultureInfo.InvariantCulture)) == BitConverter.DoubleToInt64Bits(value), text);
    }
}
