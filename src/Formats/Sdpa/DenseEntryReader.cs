namespace SdpToolkit.Formats;

/// <summary>Reads the matrices of a dense SDPA file: each block row by row, and a diagonal block as its diagonal.</summary>
internal sealed class DenseEntryReader(SdpaScanner scanner, SdpaHeader header, Annotation[] annotations, FindingLog log)
{
    private const int TokensSearchedForCommas = 64;

    private readonly string _text = scanner.Text;
    private readonly NumberReader _numbers = new(scanner.Text, log, Catalogue.NotANumber);
    private readonly List<(double Value, TextRange Token)> _square = [];
    private readonly InputPlaces _inputs = new(annotations);
    private readonly int _earlierErrors = log.ErrorCount;

    private bool HasFailed => log.ErrorCount > _earlierErrors;

    public void Read(EntrySorter entries)
    {
        // Only a token's position tells its meaning, so nothing can be judged unless the count is right.
        if (HasRightCount())
        {
            ReadMatrices(entries);
        }

        while (!log.IsFull && scanner.NextLine())
        {
            // The comments that are left may hold an *INTEGER section, or the missing numbers in quotes.
        }
    }

    private void ReadMatrices(EntrySorter entries)
    {
        scanner.NextLine();
        for (int variable = SdpaBlock.Constant; variable < header.VariableCount && !log.IsFull; variable++)
        {
            for (int block = 0; block < header.BlockCount; block++)
            {
                ReadBlock(variable, block, entries);
            }
        }
    }

    private bool HasRightCount()
    {
        double expected = (header.VariableCount + 1.0) * header.Sizes.Sum(size => size < 0 ? -size : (double)size * size);
        string expectation = $"the header asks for {Wording.Number(expected)} numbers in {header.VariableCount + 1} dense matrices";
        SdpaScanner ahead = scanner.LookAhead();
        long found = 0;
        while (!log.IsFull && ahead.NextLine())
        {
            while (!log.IsFull && ahead.NextToken(out TextRange token))
            {
                if (_numbers.TryReadFinite(token, "entry", out _) && ++found > expected && !HasFailed)
                {
                    ReportSurplus(token, expectation);
                    return false;
                }
            }
        }

        if (found < expected && !HasFailed)
        {
            log.Add(Catalogue.PrematureEnd, ahead.LineEnd, $"The file ends after {Wording.Count(found, "number")} of matrix data: {expectation}");
        }

        return !HasFailed && !log.IsFull;
    }

    private void ReportSurplus(TextRange token, string expectation)
    {
        var tokens = new TextRange[TokensSearchedForCommas];
        for (SdpaScanner ahead = scanner.LookAhead(); ahead.NextLine();)
        {
            if (Surplus.TryReportDecimalComma(_text, tokens.AsSpan(0, ahead.NextTokens(tokens)), log))
            {
                return;
            }
        }

        Surplus.Report(_text, [token], expectation, log);
    }

    private void ReadBlock(int variable, int block, EntrySorter entries)
    {
        int size = header.SizeOf(block);
        bool isDiagonal = header.Sizes[block] < 0;
        _square.Clear();
        for (int row = 0; row < size; row++)
        {
            for (int column = isDiagonal ? row : 0; column < (isDiagonal ? row + 1 : size); column++)
            {
                TextRange token = NextToken();
                _numbers.TryReadFinite(token, "entry", out double value);
                _square.Add((value, token));
                var entry = new SdpaEntry(block, variable, row, column, value, scanner.Lines.Start, token.Line);
                if (column < row)
                {
                    CheckSymmetry(entry, token, _square[(column * size) + row]);
                }
                else if (value != 0 || _inputs.Covers(block, variable, row, column))
                {
                    entries.Add(entry);
                }
            }
        }
    }

    private void CheckSymmetry(SdpaEntry lower, TextRange token, (double Value, TextRange Token) upper)
    {
        if (lower.Value != upper.Value && !log.IsFull)
        {
            string mirror = $"({lower.Column + 1}, {lower.Row + 1}) on line {upper.Token.Line} is {_text.Quote(upper.Token)}";
            log.Add(Catalogue.NotSymmetric, token, $"{lower} is {_text.Quote(token)}, but {mirror}; the matrix must be symmetric", upper.Token);
        }
    }

    private TextRange NextToken()
    {
        if (!scanner.NextToken(out TextRange token))
        {
            scanner.NextLine();
            scanner.NextToken(out token);
        }

        return token;
    }
}
