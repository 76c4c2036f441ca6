namespace SdpToolkit.Formats;

/// <summary>Fields separated by blanks. Which optional fields are left out follows from the words that are there.</summary>
internal sealed class FreeLayout(LineReader lines, MpsContext context) : IMpsLayout
{
    private readonly string text = lines.Text;
    private readonly TextRange[] words = new TextRange[MpsFields.Count + 1];

    public bool IsIndicator(TextRange word, MpsSection current)
    {
        bool isIndented = word.Start > lines.Start;
        int count = Split(word.Start, fewest: 1);
        if (isIndented && count > 1 && current is not (MpsSection.None or MpsSection.Name))
        {
            return false;
        }

        string keyword = context.Keyword(word);
        MpsSection section = MpsSections.Of(keyword, strict: false);
        if (section == MpsSection.None)
        {
            return !isIndented && !LooksLikeData(keyword, count, current);
        }

        // A name may be a keyword: RHS is the usual name of a right-hand side.
        return isIndented
            ? current != MpsSection.ObjectiveName && !(current == MpsSection.Cone && context.IsKnown(context.Columns, word))
            : section is MpsSection.Cone or MpsSection.Unsupported || !LooksLikeData(keyword, count, current);
    }

    public bool SplitData(MpsSection section, MpsFields fields)
    {
        (int first, int last) = MpsFields.UsedBy(section);
        int count = Split(lines.Start, section switch { MpsSection.Columns or MpsSection.Quadratic => 3, _ => last == 1 && first == 1 ? 1 : 2 });
        fields.Clear(lines.Range(words[count - 1].End, words[count - 1].End));
        bool lacksName = LacksName(section, count);
        for (int word = 0, field = first; word < count; word++, field++)
        {
            field += field == 1 && lacksName ? 1 : 0;
            if (field > last)
            {
                context.Log.Add(Catalogue.IllegalLine, words[word], $"{text.Quote(words[word])} is surplus on this line; start a comment with $, and keep to the fixed columns if names hold spaces");
                return false;
            }

            fields[field] = words[word];
        }

        return true;
    }

    public (TextRange Name, TextRange Type) SplitCone(TextRange keyword)
    {
        int count = Split(keyword.End, fewest: 2);
        TextRange none = lines.Range(lines.End, lines.End);
        bool lacksName = count == 0 || (count == 1 && (text.Spells(words[0], "QUAD") || text.Spells(words[0], "RQUAD")));
        if (lacksName)
        {
            return (none, count == 0 ? none : words[0]);
        }

        int nameWords = count > 2 && NumberParser.IsNumber(text.At(words[count - 2])) ? count - 2 : Math.Max(count - 1, 1);
        return (words[0].Through(words[nameWords - 1]), count > 1 ? words[count - 1] : none);
    }

    /// <summary>Splits the line into words, up to a trailing comment, which can start once the fewest words are there.</summary>
    private int Split(int start, int fewest)
    {
        int count = 0;
        for (TextRange word = lines.WordFrom(start); word.Length > 0 && count < words.Length; word = lines.WordFrom(word.End))
        {
            if (count >= fewest && text[word.Start] is '$' or '*' && !context.IsKnown(context.Rows, word) && !context.IsKnown(context.Columns, word))
            {
                break;
            }

            words[count++] = word;
        }

        return count;
    }

    /// <summary>Whether a line that starts in column 1 is a data line that lost its indentation.</summary>
    private bool LooksLikeData(string keyword, int count, MpsSection current) => current switch
    {
        MpsSection.ObjectiveSense => keyword is "MIN" or "MAX" or "MINIMIZE" or "MAXIMIZE",
        MpsSection.ObjectiveName => count == 1 && MpsSections.Of(keyword, strict: false) == MpsSection.None,
        MpsSection.Rows => keyword.Length == 1,
        MpsSection.Bounds => keyword.Length == 2 && count > 1,
        MpsSection.Cone => count == 1 && keyword != "ENDATA" && context.IsKnown(context.Columns, words[0]),
        MpsSection.None or MpsSection.Name => false,
        MpsSection.Skipped => count > 1 && MpsSections.Of(keyword, strict: false) == MpsSection.None,
        _ => count > 2 || (count == 2 && (NumberParser.IsNumber(text.At(words[1])) || text.Spells(words[0], "'MARKER'"))),
    };

    /// <summary>Whether field 2 is left out: the name of a set or of a marker.</summary>
    private bool LacksName(MpsSection section, int count) => section switch
    {
        MpsSection.Columns => count == 2 && text.Spells(words[0], "'MARKER'"),
        MpsSection.Rhs or MpsSection.Ranges => count % 2 == 0 && (context.IsKnown(context.Rows, words[0]) || NumberParser.IsNumber(text.At(words[1]))),
        MpsSection.Bounds => count == 2 || (count == 3 && BoundLacksSetName()),
        _ => false,
    };

    private bool BoundLacksSetName()
    {
        bool endsInColumn = context.IsKnown(context.Columns, words[2]);
        return MpsBounds.TakesValue(context.Keyword(words[0]))
            ? !endsInColumn || context.IsKnown(context.Columns, words[1])
            : !endsInColumn && NumberParser.IsNumber(text.At(words[2]));
    }
}
