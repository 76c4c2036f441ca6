namespace SdpToolkit.Formats;

/// <summary>Reads the counts, the block sizes and the objective, which sparse and dense files have in common.</summary>
internal sealed class SdpaHeaderReader(SdpaScanner scanner, ReadSettings settings, FindingLog log)
{
    private readonly string _text = scanner.Text;
    private readonly NumberReader _numbers = new(scanner.Text, log, Catalogue.NotANumber);
    private readonly SdpaHeader _header = new();
    private long _order;

    public SdpaHeader Read()
    {
        SkipTitle();
        return ReadLines();
    }

    private SdpaHeader ReadLines()
    {
        if (ReadCount("number of variables", Catalogue.BadVariableCount) is not { } variableCount)
        {
            return _header;
        }

        _header.VariableCount = variableCount;
        if (ReadCount("number of blocks", Catalogue.BadBlockCount) is { } blockCount)
        {
            _header.BlockCount = blockCount;
            _header.IsComplete = ReadSizes() && ReadCost();
        }

        return _header;
    }

    /// <summary>A first line without a number is a title, if a faultless header follows it.</summary>
    private void SkipTitle()
    {
        if (settings.Strict || !scanner.NextLine())
        {
            return;
        }

        scanner.NextToken(out TextRange first);
        var trial = new FindingLog(limit: 0);
        if (first.Length <= Limits.TokenLength && !NumberParser.IsNumber(_text.At(first))
            && new SdpaHeaderReader(scanner.LookAhead(), settings, trial).ReadLines().IsComplete && trial.ErrorCount == 0)
        {
            log.Add(
                Catalogue.TitleLine,
                scanner.SkipTitle(),
                "This line is read as a title; start it with * so that other programs read the file too");
        }
        else
        {
            scanner.Hold();
        }
    }

    private bool NextLine(string part)
    {
        bool hasLine = scanner.NextLine();
        if (!hasLine)
        {
            log.Add(Catalogue.PrematureEnd, scanner.LineEnd, $"The file ends before the {part}");
        }

        return hasLine;
    }

    /// <summary>Returns null when reading cannot go on.</summary>
    private int? ReadCount(string role, Rule invalid)
    {
        if (!NextLine(role))
        {
            return null;
        }

        scanner.NextToken(out TextRange token);
        _header.CountTokens.Add(token);
        if (!_numbers.TryReadInteger(token, role, out long count))
        {
            // The line may be stray text, and then every later line would be taken for the wrong one.
            return null;
        }

        if (count > Limits.Count)
        {
            log.Add(Catalogue.DimensionTooLarge, token, $"The {role} is {_text.Quote(token)}, beyond the limit of {Limits.Count}");
            return null;
        }

        if (count < 1)
        {
            log.Add(invalid, token, $"The {role} is {_text.Quote(token)}, but must be at least 1");
        }

        return (int)Math.Max(count, SdpaHeader.Unknown);
    }

    private bool ReadSizes()
    {
        if (!NextLine("block sizes"))
        {
            return false;
        }

        var list = new NumberList("block size", _header.BlockCount, _header.SizeTokens, Catalogue.TooFewBlockSizes, AddSize);
        ReadList(list, () => LineFits(list, NumberParser.IsInteger));
        _header.BlockCount = _header.BlockCount == SdpaHeader.Unknown ? _header.Sizes.Count : _header.BlockCount;
        return _order <= Limits.MatrixOrder && !log.IsFull;
    }

    private void AddSize(TextRange token)
    {
        if (_numbers.TryReadInteger(token, "block size", out long size) && size == 0)
        {
            log.Add(
                Catalogue.ZeroBlockSize,
                token,
                $"The size of block {_header.Sizes.Count + 1} is 0, but must be positive, or negative for a diagonal block");
        }

        size = NumberParser.IsInteger(_text.At(token)) && _order <= Limits.MatrixOrder ? size : SdpaHeader.Unknown;
        _order += Math.Abs(size);
        if (size != SdpaHeader.Unknown && _order > Limits.MatrixOrder)
        {
            log.Add(
                Catalogue.DimensionTooLarge,
                token,
                $"With the size {_text.Quote(token)}, the block sizes add up to more than the limit of {Limits.MatrixOrder}");
            size = SdpaHeader.Unknown;
        }

        _header.Sizes.Add((int)size);
    }

    private bool ReadCost()
    {
        if (!NextLine("objective"))
        {
            return false;
        }

        int start = scanner.Lines.Start;
        var list = new NumberList("objective coefficient", _header.VariableCount, _header.CostTokens, Catalogue.TooFewCosts, AddCost);
        ReadList(list, () => LineFits(list, NumberParser.IsNumber) && !(LooksLikeEntry() && !IsInsideBraces(start)));
        _header.VariableCount = _header.VariableCount == SdpaHeader.Unknown ? _header.Cost.Count : _header.VariableCount;
        return true;
    }

    private void AddCost(TextRange token)
    {
        _numbers.TryReadFinite(token, "objective coefficient", out double cost);
        _header.Cost.Add(cost);
    }

    private void ReadList(NumberList list, Func<bool> lineContinuesList)
    {
        ReadLineOf(list);
        while (list.Missing > 0 && !settings.Strict && !log.IsFull && scanner.NextLine())
        {
            if (!lineContinuesList())
            {
                scanner.Hold();
                break;
            }

            scanner.Rewind();
            ReadLineOf(list);
        }

        if (list.Missing > 0 && !log.IsFull)
        {
            string advice = settings.Strict ? " on this line" : "; if the list goes on in the next line, enclose it in { }";
            TextRange last = list.Tokens[list.Tokens.Count - 1];
            log.Add(list.TooFew, last, $"Expected {Wording.Count(list.Expected, list.Noun)} but found only {list.Tokens.Count}{advice}");
        }
    }

    private void ReadLineOf(NumberList list)
    {
        int first = list.Tokens.Count;
        while (!log.IsFull && scanner.NextToken(out TextRange token))
        {
            bool isFilled = list.Expected == SdpaHeader.Unknown ? list.Tokens.Count > 0 : list.Missing == 0;
            if (isFilled && !NumberParser.IsNumber(_text.At(token)))
            {
                return;
            }

            if (isFilled && list.Expected != SdpaHeader.Unknown)
            {
                Surplus.Report(_text, [.. list.Tokens.Skip(first), token], $"the header asks for {Wording.Count(list.Expected, list.Noun)}", log);
                return;
            }

            list.Add(token);
            list.Tokens.Add(token);
        }
    }

    /// <summary>Whether the current line starts with numbers, and with no more of them than the list lacks.</summary>
    private bool LineFits(NumberList list, TokenTest isElement)
    {
        int count = 0;
        while (scanner.NextToken(out TextRange token) && NumberParser.IsNumber(_text.At(token)))
        {
            if (!isElement(_text.At(token)) || ++count > list.Missing)
            {
                return false;
            }
        }

        return count > 0;
    }

    /// <summary>
    /// An objective that is five numbers short must not swallow the first entry. A line that only repeats the
    /// last coefficient, such as 1 1 1 1 1 among other ones, is no reason for doubt.
    /// </summary>
    private bool LooksLikeEntry()
    {
        var tokens = new TextRange[SparseEntryReader.FieldCount + 1];
        scanner.Rewind();
        if (settings.Format != ModelFormat.SdpaSparse || scanner.NextTokens(tokens) != SparseEntryReader.FieldCount)
        {
            return false;
        }

        long Field(int k) => NumberParser.TryParseInteger(_text.At(tokens[k]), out long value) ? value : -1;
        bool IsIndex(int k, long count) => Field(k) >= 1 && Field(k) <= count;
        string last = _text.Copy(_header.CostTokens[_header.Cost.Count - 1]);
        return Field(0) >= 0 && Field(0) <= _header.VariableCount && IsIndex(1, _header.BlockCount)
            && IsIndex(2, _header.SizeOf(Field(1) - 1)) && IsIndex(3, _header.SizeOf(Field(1) - 1))
            && !tokens.Take(SparseEntryReader.FieldCount).All(token => _text.Spells(token, last));
    }

    /// <summary>Whether the list that starts at a place opens with a brace, which its last line so far did not close.</summary>
    private bool IsInsideBraces(int start)
    {
        int end = _header.CostTokens[_header.Cost.Count - 1].End;
        return _text.AsSpan(start, _header.CostTokens[0].Start - start).IndexOfAny('{', '(') >= 0
            && _text.AsSpan(end, scanner.Lines.Start - end).IndexOfAny('}', ')') < 0;
    }

    private delegate bool TokenTest(ReadOnlySpan<char> token);

    private sealed record NumberList(string Noun, int Expected, List<TextRange> Tokens, Rule TooFew, Action<TextRange> Add)
    {
        public int Missing => Math.Max(Expected - Tokens.Count, 0);
    }
}
