namespace SdpToolkit.Formats;

/// <summary>Reads the lines "matrix block row column value" of a sparse SDPA file.</summary>
internal sealed class SparseEntryReader(SdpaScanner scanner, SdpaHeader header, ReadSettings settings, FindingLog log)
{
    public const int FieldCount = 5;

    private readonly string _text = scanner.Text;
    private readonly NumberReader _numbers = new(scanner.Text, log, Catalogue.NotANumber);
    private readonly TextRange[] _tokens = new TextRange[FieldCount + 1];

    public void Read(EntrySorter entries)
    {
        bool hasLines = false;
        while (!log.IsFull && scanner.NextLine())
        {
            hasLines = true;
            if (!TryReadPlainEntry(entries) && HasFiveFields(scanner.NextTokens(_tokens)))
            {
                ReadEntry(entries);
            }
        }

        if (!hasLines && !log.IsFull)
        {
            log.Add(Catalogue.PrematureEnd, scanner.LineEnd, "The file ends before the entries of the matrices");
        }
    }

    /// <summary>Reports a second entry for one place. When both have the same value, its line can go.</summary>
    public void ReportDuplicate(SdpaEntry first, SdpaEntry second)
    {
        (TextRange firstRange, _) = Revisit(first);
        (TextRange range, TextEdit removal) = Revisit(second);
        bool isEqual = first.Value == second.Value;
        string values = isEqual ? "the same value" : $"the value {Wording.Number(first.Value)} instead of {Wording.Number(second.Value)}";
        log.Add(
            Catalogue.DuplicateEntry,
            range,
            $"{second} is given twice; line {first.Line} has it first, with {values}",
            firstRange,
            isEqual ? removal : null);
    }

    /// <summary>Reads the usual line, a valid entry with nothing but blanks around its numbers, in one pass.</summary>
    private bool TryReadPlainEntry(EntrySorter entries)
    {
        LineReader line = scanner.Lines;
        ReadOnlySpan<char> rest = _text.AsSpan(line.Start, line.End - line.Start);
        int position = 0;
        int matrix = NextIndex(rest, ref position), block = NextIndex(rest, ref position) - 1;
        int row = NextIndex(rest, ref position) - 1, column = NextIndex(rest, ref position) - 1;
        if (matrix < 0 || matrix > header.VariableCount || block < 0 || block >= header.Sizes.Count || row < 0)
        {
            return false;
        }

        int size = header.Sizes[block];
        bool isInPlace = size > 0 ? row <= column && column < size : row == column && column < -size;
        if (!isInPlace || !NumberParser.TryParse(rest.Slice(position).Trim(' '), out double value) || double.IsInfinity(value))
        {
            return false;
        }

        entries.Add(new SdpaEntry(block, matrix - 1, row, column, value, line.Start, line.Number));
        return true;
    }

    /// <summary>Up to nine digits between blanks; -1 for anything else.</summary>
    private static int NextIndex(ReadOnlySpan<char> line, ref int position)
    {
        const int MostDigits = 9;
        int end = position, value = 0;
        while (end < line.Length && line[end] == ' ')
        {
            end++;
        }

        int start = end;
        while (end < line.Length && (uint)(line[end] - '0') <= 9)
        {
            value = (value * 10) + (line[end++] - '0');
        }

        position = end + 1;
        return end > start && end - start <= MostDigits && end < line.Length && line[end] is ' ' or '\t' ? value : -1;
    }

    private (TextRange Range, TextEdit Removal) Revisit(SdpaEntry entry)
    {
        SdpaScanner line = scanner.From(entry.LineStart, entry.Line);
        line.NextLine();
        line.NextTokens(_tokens);
        int end = line.Position < line.Lines.End && _text[line.Position] != '=' ? line.Position : line.Lines.NextStart;
        return (_tokens[0].Through(_tokens[FieldCount - 1]), new TextEdit(entry.LineStart, end - entry.LineStart, ""));
    }

    private bool HasFiveFields(int count)
    {
        // With one index missing, 0 1 2 1,5 has five tokens too.
        if (count == FieldCount && !(Surplus.AreJoinedByComma(_text, _tokens[3], _tokens[4]) && !HasCommaBefore(3)))
        {
            return true;
        }

        if (!_numbers.TryReadInteger(_tokens[0], "matrix number", out _) || !_numbers.CheckLength(_tokens[count - 1]))
        {
            return false;
        }

        if (count < FieldCount && scanner.Lines.Trimmed(scanner.Position, scanner.Lines.End) is var rest && QuotedData.Fills(_text.At(rest)))
        {
            QuotedData.Report(_text, rest, log);
        }
        else if (count < FieldCount)
        {
            log.Add(
                Catalogue.ShortEntry,
                _tokens[0].Through(_tokens[count - 1]),
                $"An entry has 5 numbers (matrix, block, row, column, value), but this line has only {count}");
        }
        else if (Surplus.AreJoinedByComma(_text, _tokens[count - 2], _tokens[count - 1]))
        {
            Surplus.ReportDecimalComma(_text, _tokens[count - 2], _tokens[count - 1], log);
        }
        else
        {
            log.Add(
                Catalogue.SurplusData,
                _tokens[FieldCount],
                $"{_text.Quote(_tokens[FieldCount])} is surplus: an entry has 5 numbers (matrix, block, row, column, value)");
        }

        return false;
    }

    private bool HasCommaBefore(int field) => _text.IndexOf(',', _tokens[field - 1].End, _tokens[field].Start - _tokens[field - 1].End) >= 0;

    private void ReadEntry(EntrySorter entries)
    {
        bool hasMatrix = ReadIndex(0, "matrix number", 0, header.VariableCount, Catalogue.MatrixOutOfRange, out int matrix);
        bool hasBlock = ReadIndex(1, "block number", 1, header.BlockCount, Catalogue.BlockOutOfRange, out int block);
        int size = hasBlock ? header.SizeOf(block - 1) : SdpaHeader.Unknown;
        int highest = size == SdpaHeader.Unknown ? Limits.MatrixOrder : size;
        bool hasRow = ReadIndex(2, "row", 1, highest, Catalogue.RowOutOfRange, out int row);
        bool hasColumn = ReadIndex(3, "column", 1, highest, Catalogue.ColumnOutOfRange, out int column);
        bool hasValue = _numbers.TryReadFinite(_tokens[4], "value", out double value);
        if (hasMatrix && hasRow && hasColumn && size != SdpaHeader.Unknown && IsAllowedPlace(matrix, block, row, column) && hasValue)
        {
            (row, column) = (Math.Min(row, column), Math.Max(row, column));
            entries.Add(new SdpaEntry(block - 1, matrix - 1, row - 1, column - 1, value, scanner.Lines.Start, scanner.Lines.Number));
        }
    }

    private bool ReadIndex(int field, string role, int lowest, int highest, Rule outOfRange, out int index)
    {
        bool isInteger = _numbers.TryReadInteger(_tokens[field], role, out long value);
        bool isInRange = value >= lowest && value <= highest;
        if (isInteger && !isInRange)
        {
            ReportRange(field, role, lowest, highest, outOfRange);
        }

        index = (int)value;
        return isInteger && isInRange;
    }

    private void ReportRange(int field, string role, int lowest, int highest, Rule rule)
    {
        string demand = highest == Limits.MatrixOrder ? "lie within its block, counting from 1" : $"be between {lowest} and {highest}";
        log.Add(rule, _tokens[field], $"The {role} is {_text.Quote(_tokens[field])}, but must {demand}");
    }

    private bool IsAllowedPlace(int matrix, int block, int row, int column)
    {
        bool isAllowed = row == column || (header.Sizes[block - 1] > 0 && (row < column || settings.MirrorLowerTriangle));
        if (!isAllowed)
        {
            ReportPlace(matrix, block, row, column);
        }

        return isAllowed;
    }

    private void ReportPlace(int matrix, int block, int row, int column)
    {
        string entry = SdpaEntry.Describe(matrix, block, row, column);
        TextRange range = _tokens[2].Through(_tokens[3]);
        if (header.Sizes[block - 1] < 0)
        {
            log.Add(
                Catalogue.OffDiagonal,
                range,
                $"{entry} is off the diagonal, but the block is declared diagonal by its negative size",
                header.SizeTokens[block - 1]);
            return;
        }

        string gap = _text.Substring(_tokens[2].End, _tokens[3].Start - _tokens[2].End);
        var swap = new TextEdit(range.Start, range.Length, _text.Copy(_tokens[3]) + gap + _text.Copy(_tokens[2]));
        log.Add(Catalogue.LowerTriangle, range, $"{entry} is below the diagonal; write it as ({column}, {row})", fix: swap);
    }
}
