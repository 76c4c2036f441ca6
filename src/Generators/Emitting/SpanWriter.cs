using SdpToolkit.Formats.Embedding;

namespace SdpToolkit.Generators.Emitting;

/// <summary>Writes the arrays of a small model as spans that a person can read.</summary>
internal sealed class SpanWriter(CodeWriter code) : IArrayWriter
{
    private const int ValuesPerLine = 16;

    public void Write(string name, int[] values) => Write("AddIntegers", name, Array.ConvertAll(values, Literals.Of));

    public void Write(string name, double[] values) => Write("AddNumbers", name, Array.ConvertAll(values, Literals.Of));

    public void Write(string name, string[] values) => Write("AddTexts", name, Array.ConvertAll(values, Literals.Of));

    private void Write(string method, string name, string[] literals)
    {
        string call = $"data.{method}(/* {name} */";
        if (literals.Length <= ValuesPerLine)
        {
            code.Line($"{call} [{string.Join(", ", literals)}]);");
            return;
        }

        code.Block(call, () => WriteLines(literals), "[", "]);");
    }

    private void WriteLines(string[] literals)
    {
        for (int start = 0; start < literals.Length; start += ValuesPerLine)
        {
            code.Line(string.Join(", ", literals, start, Math.Min(ValuesPerLine, literals.Length - start)) + ",");
        }
    }
}
