namespace SdpToolkit.Formats;

/// <summary>Walks over the lines of an MPS file, from section to section.</summary>
internal sealed class MpsReader
{
    public const string FreeMark = " FREE";

    private readonly string text;
    private readonly LineReader lines;
    private readonly MpsContext context;
    private readonly IMpsLayout layout;
    private readonly MpsSectionOrder order;
    private readonly MpsContent content;
    private readonly MpsFields fields = new();
    private readonly List<string> comment = [];
    private MpsSection section;
    private TextRange keyword;
    private bool hasLines;
    private string name = "";

    private MpsReader(string text, ReadSettings settings, bool isFixed, CancellationToken cancellation)
    {
        this.text = text;
        lines = new LineReader(text, cancellation);
        context = new MpsContext(text, settings.Strict, new FindingLog(settings.FindingLimit));
        layout = isFixed ? new FixedLayout(lines, context) : new FreeLayout(lines, context);
        order = new MpsSectionOrder(context);
        content = new MpsContent(context);
    }

    private FindingLog Log => context.Log;

    /// <summary>
    /// Nearly every file can be split at blanks. One that cannot, because its names hold spaces, is read by
    /// columns. When neither works, the reading with fewer errors is the one that the author meant.
    /// </summary>
    public static ParsedFile Read(string text, ReadSettings settings, CancellationToken cancellation)
    {
        var first = new MpsReader(text, settings, isFixed: settings.Strict, cancellation);
        ParsedFile file = first.Read(settings.CheckModel);
        if (file.IsValid || settings.Strict)
        {
            return file;
        }

        var second = new MpsReader(text, settings, isFixed: true, cancellation);
        ParsedFile byColumns = second.Read(settings.CheckModel);
        return second.Log.ErrorCount < Math.Min(first.Log.ErrorCount, settings.FindingLimit) ? byColumns : file;
    }

    private ParsedFile Read(bool checkModel)
    {
        while (section != MpsSection.End && !Log.IsFull && NextLine() is { } word)
        {
            if (!layout.IsIndicator(word, section))
            {
                ReadData(word);
            }
            else if (!SkipTitle(word))
            {
                Open(word);
            }
        }

        content.End(section, keyword, hasLines);
        order.Close(lines.Number == 0 ? TextRange.FileStart : lines.Range(lines.End, lines.End));
        CheckTail();
        if (context.Strict && content.Hessian.HasEntries && order.Find(MpsSection.Cone) is { } cone)
        {
            Log.Add(Catalogue.QuadraticWithCones, cone, "Strict MPS does not allow both a quadratic objective and cones", order.Find(MpsSection.Quadratic));
        }

        MpsModel model = content.Build(name, string.Join("\n", comment), checkModel);
        return new ParsedFile(ModelFormat.Mps, null, model, Log.InTextOrder());
    }

    /// <summary>Moves to the next line that is neither blank nor a comment, and returns its first word.</summary>
    private TextRange? NextLine()
    {
        while (lines.Next())
        {
            TextRange word = lines.WordFrom(lines.Start);
            if (word.Length > 0 && !IsComment(word))
            {
                return word;
            }

            if (word.Length > 0 && section == MpsSection.None)
            {
                string remark = text.Substring(word.Start + 1, lines.End - word.Start - 1).TrimEnd();
                comment.Add(remark is [' ', ..] ? remark.Remove(0, 1) : remark);
            }
        }

        return null;
    }

    /// <summary>Only a lone marker starts an indented comment, since a name may start with one.</summary>
    private bool IsComment(TextRange word) => word.Start == lines.Start && text[word.Start] == '*'
        || (!context.Strict && text[word.Start] is '*' or '$' or '#' && (section == MpsSection.None || (word.Length == 1 && word.Start < lines.Start + 4)));

    /// <summary>Text directly above the NAME line is a title.</summary>
    private bool SkipTitle(TextRange word)
    {
        if (section != MpsSection.None || context.Strict || MpsSections.Of(context.Keyword(word), strict: false) != MpsSection.None)
        {
            return false;
        }

        LineReader ahead = lines.From(lines.NextStart, lines.Number + 1);
        TextRange next = default;
        while ((next.Length == 0 || text[next.Start] == '*') && ahead.Next())
        {
            next = ahead.WordFrom(ahead.Start);
        }

        bool isTitle = text.Spells(next, "NAME");
        if (isTitle)
        {
            TextRange title = lines.Trimmed(lines.Start, lines.End);
            comment.Add(text.Copy(title));
            Log.Add(Catalogue.TitleLine, title, "This line is read as a title; start it with * so that other programs read the file too");
        }

        return isTitle;
    }

    private void ReadData(TextRange word)
    {
        hasLines = true;
        if (section is MpsSection.None or MpsSection.Name)
        {
            Log.Add(Catalogue.IllegalLine, word, $"{text.Quote(word)} stands outside any section that takes data; a section's keyword starts in column 1");
        }
        else if (section != MpsSection.Skipped && layout.SplitData(section, fields))
        {
            content.Read(section, fields);
        }
    }

    private void Open(TextRange word)
    {
        content.End(section, keyword, hasLines);
        TextRange argument = lines.WordFrom(word.End);
        argument = argument.Length > 0 && text[argument.Start] is '$' or '*' && !context.Strict ? argument with { Length = 0 } : argument;
        (keyword, hasLines) = (word, false);
        section = IsQuadraticConstraint(argument) ? MpsSection.Skipped : order.Open(word);
        if (section == MpsSection.Name)
        {
            // COIN-OR's programs mark free format by a last word FREE.
            name = text.Copy(lines.Trimmed(word.End, lines.End));
            name = name.EndsWith(FreeMark, StringComparison.Ordinal) ? name.Remove(name.Length - FreeMark.Length).TrimEnd() : name;
        }
        else if (section == MpsSection.Quadratic)
        {
            content.Hessian.Keyword = context.Keyword(word);
        }
        else if (section == MpsSection.Cone)
        {
            content.Cones.Begin(layout.SplitCone(word));
        }
        else if (section is MpsSection.ObjectiveSense or MpsSection.ObjectiveName && argument.Length > 0)
        {
            ReadInlineSetting(argument);
        }
    }

    private void ReadInlineSetting(TextRange value)
    {
        if (context.Strict)
        {
            Log.Add(Catalogue.IllegalLine, value, $"Strict MPS wants {text.Quote(value)} on a line of its own, from column 5");
        }
        else
        {
            content.ReadSetting(section, value);
        }
    }

    private bool IsQuadraticConstraint(TextRange row)
    {
        bool isConstraint = !context.Strict && context.Keyword(keyword) is "QSECTION" or "QMATRIX" or "QUADOBJ"
            && context.IsKnown(context.Rows, row) && text.Copy(row) != content.ObjectiveName;
        if (isConstraint)
        {
            Log.Add(Catalogue.Unsupported, keyword.Through(row), $"Quadratic terms in the row {text.Quote(row)} are not supported; only the objective can have them");
        }
        else if (row.Length > 0 && context.Keyword(keyword) == "QSECTION" && !context.Strict)
        {
            context.Resolve(context.Rows, row);
        }

        return isConstraint;
    }

    /// <summary>Some programs append a second part, with the quadratic objective, after ENDATA.</summary>
    private void CheckTail()
    {
        TextRange? first = null;
        while (section == MpsSection.End && NextLine() is { } word)
        {
            first ??= word;
            if (!context.Strict && MpsSections.Of(context.Keyword(word), strict: false) is not (MpsSection.None or MpsSection.End))
            {
                Log.Add(Catalogue.SurplusData, word, $"The section {text.Quote(word)} stands after ENDATA; move its data above ENDATA, or remove it");
                return;
            }
        }

        if (first is { } tail)
        {
            context.LeaveOut(tail, "Text after ENDATA is ignored");
        }
    }
}
