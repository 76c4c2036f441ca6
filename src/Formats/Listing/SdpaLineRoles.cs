namespace SdpToolkit.Formats;

/// <summary>Says what the lines of an SDPA file stand for. The lines must be asked for in order.</summary>
internal sealed class SdpaLineRoles
{
    private readonly SdpaScanner _scanner;
    private readonly SdpaHeader _header;
    private readonly bool _isDense;
    private readonly Dictionary<int, string> _headerRoles = [];
    private readonly TextRange[] _tokens = new TextRange[SparseEntryReader.FieldCount + 1];
    private bool _hasData;
    private (int Matrix, int Block, long Offset) _densePlace;

    public SdpaLineRoles(LineReader lines, ReadSettings settings)
    {
        _scanner = new SdpaScanner(lines, settings.Strict, comments: null);
        _header = new SdpaHeaderReader(_scanner, settings, new FindingLog(settings.FindingLimit)).Read();
        _isDense = settings.Format == ModelFormat.SdpaDense;
        foreach ((TextRange token, string role) in _header.CountTokens.Zip(["number of variables", "number of blocks"], (token, role) => (token, role)))
        {
            _headerRoles[token.Line] = $"{role}: {Show(token)}";
        }

        AddList(_header.SizeTokens, "block sizes");
        AddList(_header.CostTokens, "objective coefficients");
        _hasData = _header.IsComplete && _scanner.NextLine();
    }

    public string Describe(LineReader line)
    {
        if (_headerRoles.TryGetValue(line.Number, out string? role))
        {
            return role;
        }

        if (_hasData && _scanner.Lines.Number == line.Number)
        {
            role = _isDense ? DescribeDense() : DescribeEntry();
            _hasData = _scanner.NextLine();
            return role;
        }

        bool isUnread = !_header.IsComplete && line.Number > _scanner.Lines.Number;
        return isUnread ? "not read"
            : line.Text.Copy(line.Range(line.Start, line.End)).Any(c => c is '*' or '"' || char.IsLetterOrDigit(c)) ? "comment" : "";
    }

    private void AddList(List<TextRange> list, string role)
    {
        foreach (IGrouping<int, int> line in Enumerable.Range(1, list.Count).GroupBy(number => list[number - 1].Line))
        {
            _headerRoles[line.Key] = $"{role} {line.First()} to {line.Last()}";
        }
    }

    private string Show(TextRange token) => _scanner.Text.Quote(token).Trim('\'');

    private string DescribeEntry()
    {
        string Field(int k) => Show(_tokens[k]);
        return _scanner.NextTokens(_tokens) != SparseEntryReader.FieldCount
            ? "not an entry"
            : $"matrix {Field(0)}, block {Field(1)}: ({Field(2)}, {Field(3)}) = {Field(4)}";
    }

    private string DescribeDense()
    {
        (int matrix, int block, long offset) = _densePlace;
        int size = _header.SizeOf(block);
        if (matrix > _header.VariableCount || size == SdpaHeader.Unknown)
        {
            return "not read";
        }

        while (_scanner.NextToken(out _))
        {
            Advance();
        }

        (long row, long column) = _header.Sizes[block] < 0 ? (offset, offset) : (offset / size, offset % size);
        return $"matrix {matrix}, block {block + 1}: from ({row + 1}, {column + 1})";
    }

    private void Advance()
    {
        (int matrix, int block, long offset) = _densePlace;
        long size = _header.Sizes[block];
        _densePlace = offset + 1 < (size < 0 ? -size : size * size) ? (matrix, block, offset + 1)
            : block + 1 < _header.Sizes.Count ? (matrix, block + 1, 0)
            : (matrix + 1, 0, 0);
    }
}
