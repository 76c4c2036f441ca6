namespace SdpToolkit.Formats;

/// <summary>Says what the lines of an SDPA file stand for. The lines must be asked for in order.</summary>
internal sealed class SdpaLineRoles
{
    private readonly SdpaScanner scanner;
    private readonly SdpaHeader header;
    private readonly bool isDense;
    private readonly Dictionary<int, string> headerRoles = [];
    private readonly TextRange[] tokens = new TextRange[SparseEntryReader.FieldCount];
    private bool hasData;
    private (int Matrix, int Block, long Offset) densePlace;

    public SdpaLineRoles(LineReader lines, ReadSettings settings)
    {
        scanner = new SdpaScanner(lines, settings.Strict, comments: null);
        header = new SdpaHeaderReader(scanner, settings, new FindingLog(settings.FindingLimit)).Read();
        isDense = settings.Format == ModelFormat.SdpaDense;
        foreach ((TextRange token, string role) in header.CountTokens.Zip(["number of variables", "number of blocks"], (token, role) => (token, role)))
        {
            headerRoles[token.Line] = $"{role}: {lines.Text.Quote(token)}";
        }

        AddList(header.SizeTokens, "block sizes");
        AddList(header.CostTokens, "objective coefficients");
        hasData = header.IsComplete && scanner.NextLine();
    }

    public string Describe(LineReader line)
    {
        if (headerRoles.TryGetValue(line.Number, out string? role))
        {
            return role;
        }

        if (hasData && scanner.Lines.Number == line.Number)
        {
            role = isDense ? DescribeDense() : DescribeEntry();
            hasData = scanner.NextLine();
            return role;
        }

        bool isUnread = !header.IsComplete && line.Number > scanner.Lines.Number;
        return isUnread ? "not read" : line.Text.Copy(line.Range(line.Start, line.End)).Any(c => c is '*' or '"' || char.IsLetterOrDigit(c)) ? "comment" : "";
    }

    private void AddList(List<TextRange> list, string role)
    {
        foreach (IGrouping<int, int> line in Enumerable.Range(1, list.Count).GroupBy(number => list[number - 1].Line))
        {
            headerRoles[line.Key] = $"{role} {line.First()} to {line.Last()}";
        }
    }

    private string DescribeEntry()
    {
        string Field(int k) => scanner.Text.Quote(tokens[k]).Trim('\'');
        return scanner.NextTokens(tokens) < tokens.Length ? "incomplete entry" : $"matrix {Field(0)}, block {Field(1)}: ({Field(2)}, {Field(3)}) = {Field(4)}";
    }

    private string DescribeDense()
    {
        (int matrix, int block, long offset) = densePlace;
        int size = header.SizeOf(block);
        if (matrix > header.VariableCount || size == SdpaHeader.Unknown)
        {
            return "not read";
        }

        while (scanner.NextToken(out _))
        {
            Advance();
        }

        (long row, long column) = header.Sizes[block] < 0 ? (offset, offset) : (offset / size, offset % size);
        return $"matrix {matrix}, block {block + 1}: from ({row + 1}, {column + 1})";
    }

    private void Advance()
    {
        (int matrix, int block, long offset) = densePlace;
        long size = header.Sizes[block];
        densePlace = offset + 1 < (size < 0 ? -size : size * size) ? (matrix, block, offset + 1)
            : block + 1 < header.Sizes.Count ? (matrix, block + 1, 0)
            : (matrix + 1, 0, 0);
    }
}
