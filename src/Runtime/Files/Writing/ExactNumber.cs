using System.Globalization;

namespace SdpToolkit.Files;

/// <summary>Spells doubles with the fewest digits that read back to the same bits.</summary>
internal static class ExactNumber
{
    public static string Format(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>Equality that tells a negative zero from zero.</summary>
    public static bool AreSame(double first, double second) => BitConverter.DoubleToInt64Bits(first) == BitConverter.DoubleToInt64Bits(second);

    public static void WriteExact(this TextWriter writer, double value)
    {
        Span<char> buffer = stackalloc char[32];
        value.TryFormat(buffer, out int length, "R", CultureInfo.InvariantCulture);
        writer.Write(buffer[..length]);
    }

    /// <summary>Writes a line of four indices and a value, as SDPA entries and CSDP solutions have them.</summary>
    public static void WriteEntry(this TextWriter writer, int first, int block, int row, int column, double value)
    {
        Span<char> buffer = stackalloc char[80];
        buffer.TryWrite(CultureInfo.InvariantCulture, $"{first} {block} {row} {column} {value:R}", out int length);
        writer.WriteLine(buffer[..length]);
    }

    /// <summary>The usual spelling when it fits a width, and otherwise the shortest.</summary>
    public static string FormatWithin(double value, int width)
    {
        string usual = Format(value);
        if (usual.Length <= width)
        {
            return usual;
        }

        string[] parts = usual.TrimStart('-').Split('E');
        int point = parts[0].IndexOf('.', StringComparison.Ordinal), length = parts[0].Length;
        string padded = parts[0].Replace(".", "", StringComparison.Ordinal).TrimStart('0'), digits = padded.TrimEnd('0');
        int exponent = (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0)
            - (point < 0 ? 0 : length - point - 1) + padded.Length - digits.Length;
        string[] spellings =
        [
            parts.Length > 1 ? usual.TrimStart('-') : parts[0].TrimStart('0'),
            FormattableString.Invariant($"{digits}E{exponent}"),
            FormattableString.Invariant($".{digits}E{exponent + digits.Length}"),
            FormattableString.Invariant($"{digits.Insert(1, ".")}E{exponent + digits.Length - 1}"),
        ];
        string shortest = (value < 0 ? "-" : "") + spellings.MinBy(spelling => spelling.Length);
        return shortest.Length <= width ? shortest : usual;
    }
}
