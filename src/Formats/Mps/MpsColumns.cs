namespace SdpToolkit.Formats;

/// <summary>Reads the COLUMNS section: the variables, their coefficients and the integer markers.</summary>
internal sealed class MpsColumns(MpsContext context)
{
    private readonly string text = context.Text;

    /// <summary>For each row, the index of its latest entry. Columns are contiguous, so this finds every duplicate.</summary>
    private int[] latest = [];
    private TextRange currentName;
    private int current = -1;
    private TextRange? openMarker;

    /// <summary>The coefficients of all rows, free ones too, column by column.</summary>
    public List<MpsEntry> Entries { get; } = [];

    public HashSet<int> Integers { get; } = [];

    public void Begin()
    {
        latest = new int[context.Rows.Count];
        latest.AsSpan().Fill(-1);
    }

    public void Read(MpsFields fields)
    {
        if (IsMarker(fields))
        {
            ReadMarker(fields.Second.Name.Length > 0 || context.Strict ? fields.Second.Name : fields.First.Value);
            return;
        }

        if (currentName.Line == 0 || !text.At(fields.Name).SequenceEqual(text.At(currentName)))
        {
            currentName = fields.Name;
            current = context.Define(context.Columns, fields.Name, "; the lines of a column must follow each other");
        }

        if (openMarker is not null && current >= 0)
        {
            Integers.Add(current);
        }

        Add(fields.First);
        if (fields.HasSecond)
        {
            Add(fields.Second);
        }
    }

    public void End()
    {
        if (openMarker is { } marker)
        {
            context.Log.Add(Catalogue.UnclosedMarker, marker, "The COLUMNS section ends without an 'INTEND' marker for this 'INTORG'");
        }
    }

    private bool IsMarker(MpsFields fields)
    {
        TextRange tag = fields.First.Name;
        return context.Strict
            ? text.At(tag).SequenceEqual("'MARKER'".AsSpan())
            : text.Spells(tag, "'MARKER'") || (text.Spells(tag, "MARKER") && !context.IsKnown(context.Rows, tag));
    }

    private void ReadMarker(TextRange type)
    {
        string keyword = context.Strict ? context.Keyword(type) : $"'{context.Keyword(type).Trim('\'')}'";
        if (keyword == "'INTORG'" && openMarker is { } open)
        {
            context.Log.Add(Catalogue.NestedMarker, type, $"The 'INTORG' marker on line {open.Line} has had no 'INTEND' yet", open);
        }
        else if (keyword == "'INTEND'" && openMarker is null)
        {
            context.Log.Add(Catalogue.UnopenedMarker, type, "This 'INTEND' marker has no 'INTORG' before it");
        }
        else if (keyword is "'INTORG'" or "'INTEND'")
        {
            openMarker = openMarker is null ? type : null;
        }
        else
        {
            context.Log.Add(Catalogue.UnknownMarker, type, $"The marker type is {Wording.Quote(text.Copy(type).Trim('\''))}, but must be 'INTORG' or 'INTEND', in single quotes");
        }
    }

    private void Add((TextRange Name, TextRange Value) pair)
    {
        int row = context.Resolve(context.Rows, pair.Name);
        if (!context.TryReadValue(pair.Value, out double value) || row < 0 || current < 0)
        {
            return;
        }

        if (latest[row] >= 0 && Entries[latest[row]] is var first && first.Column == current)
        {
            string message = $"The column {text.Quote(currentName)} already has a coefficient in row {text.Quote(pair.Name)}, on line {first.Token.Line}";
            context.Log.Add(Catalogue.DuplicateCoefficient, pair.Name.Through(pair.Value), message, first.Token);
            return;
        }

        latest[row] = Entries.Count;
        Entries.Add(new MpsEntry(row, current, value, pair.Value));
    }
}
