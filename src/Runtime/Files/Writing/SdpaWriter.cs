using SdpToolkit.Formats;

namespace SdpToolkit.Files;

/// <summary>Writes a model as sparse or dense SDPA.</summary>
internal sealed class SdpaWriter
{
    private readonly SdpaModel _model;
    private readonly bool _isDense;

    public SdpaWriter(SdpaModel model, bool isDense)
    {
        (_model, _isDense) = (model, isDense);
        double numbers = (model.VariableCount + 1.0) * model.Blocks.Sum(block => block.IsDiagonal ? block.Size : (double)block.Size * block.Size);
        if (isDense && numbers * "0, ".Length > Limits.FileBytes)
        {
            throw new NotSupportedException(
                $"The problem cannot be written as dense SDPA: its {Wording.Number(numbers)} numbers "
                + $"would exceed the limit of {Limits.FileBytes} bytes on reading.");
        }
    }

    public void Write(TextWriter writer)
    {
        WriteHeader(writer);
        if (_isDense)
        {
            WriteDense(writer);
        }
        else
        {
            WriteSparse(writer);
        }

        WriteSection(writer, "INTEGER", _model.Integers);
        WriteSection(writer, "RANK1", _model.RankOneBlocks);
    }

    private void WriteHeader(TextWriter writer)
    {
        foreach (string line in ProblemWriter.CommentLines(_model.Comment))
        {
            writer.WriteLine($"* {(SdpaComments.IsDirective(line) ? "- " : "")}{line}".TrimEnd());
        }

        foreach (Annotation annotation in _model.Annotations)
        {
            writer.WriteLine($"* {annotation}");
        }

        writer.WriteLine($"{_model.VariableCount} = variables");
        writer.WriteLine($"{_model.Blocks.Length} = blocks");
        writer.WriteLine(string.Join(' ', _model.Blocks.Select(block => block.IsDiagonal ? $"-{block.Size}" : $"{block.Size}")));
        writer.WriteLine(string.Join(' ', _model.Cost.Select(ExactNumber.Format)));
    }

    private void WriteSparse(TextWriter writer)
    {
        var terms = _model.Blocks.SelectMany((block, index) => block.Variables.Select((variable, term) => (variable, index, term))).Order();
        foreach ((int variable, int index, int term) in terms)
        {
            SdpaBlock block = _model.Blocks[index];
            for (int k = block.Starts[term]; k < block.Starts[term + 1]; k++)
            {
                writer.WriteEntry(variable + 1, index + 1, block.Rows[k] + 1, block.Columns[k] + 1, block.Values[k]);
            }
        }

        if (_model.Blocks.All(block => block.Values.Length == 0))
        {
            // A file without any entry counts as cut short.
            writer.WriteEntry(0, 1, 1, 1, 0);
        }
    }

    private void WriteDense(TextWriter writer)
    {
        for (int variable = SdpaBlock.Constant; variable < _model.VariableCount; variable++)
        {
            writer.WriteLine('{');
            foreach (SdpaBlock block in _model.Blocks)
            {
                WriteDenseBlock(writer, block, block.FindTerm(variable));
            }

            writer.WriteLine('}');
        }
    }

    private static void WriteDenseBlock(TextWriter writer, SdpaBlock block, int term)
    {
        double At(int row, int column) =>
            term >= 0 && block.FindEntry(term, Math.Min(row, column), Math.Max(row, column)) is var k and >= 0 ? block.Values[k] : 0;
        int rowCount = block.IsDiagonal ? 1 : block.Size;
        for (int row = 0; row < rowCount; row++)
        {
            writer.Write(row == 0 && !block.IsDiagonal ? "{ {" : "  {");
            for (int column = 0; column < block.Size; column++)
            {
                writer.Write(column == 0 ? "" : ", ");
                writer.WriteExact(At(block.IsDiagonal ? column : row, column));
            }

            writer.WriteLine(block.IsDiagonal ? "}" : row + 1 < rowCount ? "}," : "} }");
        }
    }

    private static void WriteSection(TextWriter writer, string name, int[] indices)
    {
        if (indices.Length > 0)
        {
            writer.WriteLine($"*{name}");
            Array.ForEach(indices, index => writer.WriteLine($"*{index + 1}"));
        }
    }
}
