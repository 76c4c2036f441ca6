namespace SdpToolkit.Formats;

/// <summary>Splits SDPA text into data lines and their tokens, and hands the comment lines on.</summary>
internal sealed class SdpaScanner(LineReader lines, bool strict, SdpaComments? comments)
{
    private bool _hasSeenData;
    private bool _isHeld;
    private int _firstToken;

    public LineReader Lines => lines;

    public string Text => lines.Text;

    /// <summary>Where the search for the next token starts; after the last one, where a trailing comment starts.</summary>
    public int Position { get; private set; }

    /// <summary>The end of the last line that was read.</summary>
    public TextRange LineEnd => lines.Number == 0 ? TextRange.FileStart : lines.Range(lines.End, lines.End);

    /// <summary>Moves to the next line that has a token.</summary>
    public bool NextLine()
    {
        while (!_isHeld)
        {
            if (!lines.Next())
            {
                return false;
            }

            _firstToken = SkipSeparators(lines.Start);
            if (_firstToken < lines.End && !SkipComment())
            {
                break;
            }
        }

        (_isHeld, _hasSeenData, Position) = (false, true, _firstToken);
        return true;
    }

    /// <summary>Makes <see cref="NextLine"/> return the current line once more.</summary>
    public void Hold() => _isHeld = true;

    /// <summary>Goes back to the current line's first token.</summary>
    public void Rewind() => Position = _firstToken;

    /// <summary>Takes the current line as part of the leading comment.</summary>
    public TextRange SkipTitle()
    {
        TextRange title = lines.Trimmed(lines.Start, lines.End);
        comments?.AddTitle(title);
        _hasSeenData = false;
        return title;
    }

    public bool NextToken(out TextRange token)
    {
        string text = lines.Text;
        int start = SkipSeparators(Position), end = start, lineEnd = lines.End;
        if (start < lineEnd && (start == _firstToken || !StartsRemark(text[start])))
        {
            do
            {
                end++;
            }
            while (end < lineEnd && !EndsToken(text[end]));
        }

        Position = end;
        token = lines.Range(start, end);
        return end > start;
    }

    /// <summary>Fills a buffer with the next tokens of the line, and returns how many there were room and data for.</summary>
    public int NextTokens(TextRange[] tokens)
    {
        int count = 0;
        while (count < tokens.Length && NextToken(out tokens[count]))
        {
            count++;
        }

        return count;
    }

    /// <summary>A scanner that goes over the lines ahead without consuming them here.</summary>
    public SdpaScanner LookAhead() => _isHeld ? From(lines.Start, lines.Number) : From(lines.NextStart, lines.Number + 1);

    /// <summary>A scanner whose next line is the data line that starts at the given place.</summary>
    public SdpaScanner From(int start, int number) => new(lines.From(start, number), strict, null) { _hasSeenData = true };

    private bool SkipComment()
    {
        char marker = lines.Text[_firstToken];
        bool isComment = strict ? marker is '"' or '*' && _firstToken == lines.Start && !_hasSeenData : IsCommentMarker(marker);
        if (isComment)
        {
            comments?.Add(_firstToken, isLeading: !_hasSeenData);
        }

        return isComment;
    }

    private int SkipSeparators(int position)
    {
        string text = lines.Text;
        int lineEnd = lines.End;
        while (position < lineEnd && IsSeparator(text[position]))
        {
            position++;
        }

        return position;
    }

    private static bool IsCommentMarker(char c) => c is '"' or '*' or '#' or '%' or '!';

    private static bool IsDigitPointOrMinus(char c) => c is >= '-' and <= '9';

    private bool StartsRemark(char c) => !IsDigitPointOrMinus(c) && !strict && (c == '=' || IsCommentMarker(c));

    private bool EndsToken(char c) => !IsDigitPointOrMinus(c) && (IsSeparator(c) || (c == '=' && !strict));

    private bool IsSeparator(char c) => c == ' '
        || (!IsDigitPointOrMinus(c) && (c is '\t' or ',' or '(' or ')' or '{' or '}' || (!strict && (c == ';' || LineReader.IsBlank(c)))));
}
