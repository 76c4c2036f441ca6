namespace SdpToolkit.Formats;

/// <summary>Reads the lines "matrix block row column value" of a sparse SDPA file.</summary>
internal sealed class SparseEntryReader(SdpaScanner scanner, SdpaHeader header, ReadSettings settings, FindingLog log)
{
    public const int FieldCount = 5;

    private readonly string text = scanner.Text;
    private readonly NumberReader numbers = new(scanner.Text, log, Catalogue.NotANumber);
    private readonly TextRange[] tokens = new TextRange[FieldCount + 1];

    public void Read(EntrySorter entries)
    {
        bool hasLines = false;
        while (!log.IsFull && scanner.NextLine())
        {
            hasLines = true;
            if (HasFiveFields(scanner.NextTokens(tokens)))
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
        log.Add(Catalogue.DuplicateEntry, range, $"{second} is given twice; line {first.Line} has it first, with {values}", firstRange, isEqual ? removal : null);
    }

    private (TextRange Range, TextEdit Removal) Revisit(SdpaEntry entry)
    {
        SdpaScanner line = scanner.From(entry.LineStart, entry.Line);
        line.NextLine();
        line.NextTokens(tokens);
        int end = line.Position < line.Lines.End && text[line.Position] != '=' ? line.Position : line.Lines.NextStart;
        return (tokens[0].Through(tokens[FieldCount - 1]), new TextEdit(entry.LineStart, end - entry.LineStart, ""));
    }

    private bool HasFiveFields(int count)
    {
        // With one index missing, 0 1 2 1,5 has five tokens too.
        if (count == FieldCount && !(Surplus.AreJoinedByComma(text, tokens[3], tokens[4]) && !HasCommaBefore(3)))
        {
            return true;
        }

        if (!numbers.TryReadInteger(tokens[0], "matrix number", out _) || !numbers.CheckLength(tokens[count - 1]))
        {
            return false;
        }

        if (count < FieldCount)
        {
            log.Add(Catalogue.ShortEntry, tokens[0].Through(tokens[count - 1]), $"An entry has 5 numbers (matrix, block, row, column, value), but this line has only {count}");
        }
        else if (Surplus.AreJoinedByComma(text, tokens[count - 2], tokens[count - 1]))
        {
            Surplus.ReportDecimalComma(text, tokens[count - 2], tokens[count - 1], log);
        }
        else
        {
            log.Add(Catalogue.SurplusData, tokens[FieldCount], $"{text.Quote(tokens[FieldCount])} is surplus: an entry has 5 numbers (matrix, block, row, column, value)");
        }

        return false;
    }

    private bool HasCommaBefore(int field) => text.IndexOf(',', tokens[field - 1].End, tokens[field].Start - tokens[field - 1].End) >= 0;

    private void ReadEntry(EntrySorter entries)
    {
        bool hasMatrix = ReadIndex(0, "matrix number", 0, header.VariableCount, Catalogue.MatrixOutOfRange, out int matrix);
        bool hasBlock = ReadIndex(1, "block number", 1, header.BlockCount, Catalogue.BlockOutOfRange, out int block);
        int size = hasBlock ? header.SizeOf(block - 1) : SdpaHeader.Unknown;
        int highest = size == SdpaHeader.Unknown ? Limits.MatrixOrder : size;
        bool hasRow = ReadIndex(2, "row", 1, highest, Catalogue.RowOutOfRange, out int row);
        bool hasColumn = ReadIndex(3, "column", 1, highest, Catalogue.ColumnOutOfRange, out int column);
        bool hasValue = numbers.TryReadFinite(tokens[4], "value", out double value);
        if (hasMatrix && hasRow && hasColumn && size != SdpaHeader.Unknown && IsAllowedPlace(matrix, block, row, column) && hasValue)
        {
            entries.Add(new SdpaEntry(block - 1, matrix - 1, Math.Min(row, column) - 1, Math.Max(row, column) - 1, value, scanner.Lines.Start, scanner.Lines.Number));
        }
    }

    private bool ReadIndex(int field, string role, int lowest, int highest, Rule outOfRange, out int index)
    {
        bool isInteger = numbers.TryReadInteger(tokens[field], role, out long value);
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
        log.Add(rule, tokens[field], $"The {role} is {text.Quote(tokens[field])}, but must {demand}");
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
        TextRange range = tokens[2].Through(tokens[3]);
        if (header.Sizes[block - 1] < 0)
        {
            log.Add(Catalogue.OffDiagonal, range, $"{entry} is off the diagonal, but the block is declared diagonal by its negative size", header.SizeTokens[block - 1]);
            return;
        }

        string gap = text.Substring(tokens[2].End, tokens[3].Start - tokens[2].End);
        var swap = new TextEdit(range.Start, range.Length, text.Copy(tokens[3]) + gap + text.Copy(tokens[2]));
        log.Add(Catalogue.LowerTriangle, range, $"{entry} is below the diagonal; write it as ({column}, {row})", fix: swap);
    }
}
