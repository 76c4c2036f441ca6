using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis.CSharp;
using SdpToolkit.Formats;

namespace SdpToolkit.Generators.Emitting;

/// <summary>Spells values as C#, so that text from a file stays text and a number keeps every bit.</summary>
internal static class Literals
{
    public static string Of(int value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Of(string value) => SymbolDisplay.FormatLiteral(value, quote: true);

    public static string Of(double value)
    {
        if (double.IsInfinity(value))
        {
            return value > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity";
        }

        if (value == 0)
        {
            return BitConverter.DoubleToInt64Bits(value) == 0 ? "0" : "-0.0";
        }

        // Not "R": its digits depend on the runtime that hosts the compiler.
        string text = value.ToString("G15", CultureInfo.InvariantCulture);
        if (!NumberParser.TryParse(text.AsSpan(), out double parsed) || parsed != value)
        {
            text = value.ToString("G17", CultureInfo.InvariantCulture);
        }

        return text;
    }

    /// <summary>Text for one line of an XML comment. What would end the line, or is not allowed in XML, becomes a space.</summary>
    public static string Xml(string text)
    {
        var xml = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
            {
                xml.Append(text, i++, 2);
                continue;
            }

            xml.Append(text[i] switch
            {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                '\u2028' or '\u2029' or >= '\uFFFE' => " ",
                var c => char.IsControl(c) || char.IsSurrogate(c) ? " " : c.ToString(),
            });
        }

        return xml.ToString();
    }
}
