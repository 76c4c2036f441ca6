namespace SdpToolkit.Formats;

/// <summary>Fields in fixed columns, so that names may hold spaces.</summary>
internal sealed class FixedLayout(LineReader lines, MpsContext context) : IMpsLayout
{
    /// <summary>Columns 72 to 80 once held card numbers.</summary>
    private const int LastDataColumn = 71;
    private const int LastColumn = 80;

    private static readonly (int First, int Last)[] Columns = [(2, 3), (5, 12), (15, 22), (25, 36), (40, 47), (50, 61)];

    public bool IsIndicator(TextRange word, MpsSection current) => word.Start == lines.Start;

    public bool SplitData(MpsSection section, MpsFields fields)
    {
        (int first, int last) = MpsFields.UsedBy(section);
        fields.Clear(lines.Range(lines.End, lines.End));
        int column = 1;
        for (int field = first; field <= last && !StartsComment(field, column); field++)
        {
            if (!IsBlank(column, Columns[field].First - 1))
            {
                return false;
            }

            fields[field] = Field(field);
            column = Columns[field].Last + 1;
        }

        if (StartsComment(MpsFields.Count, column))
        {
            return true;
        }

        if (Cut(LastColumn + 1, lines.End - lines.Start) is { Length: > 0 } beyond)
        {
            context.LeaveOut(beyond, $"Text beyond column {LastColumn} is ignored");
        }

        return IsBlank(column, LastDataColumn);
    }

    public (TextRange Name, TextRange Type) SplitCone(TextRange keyword) => (Field(2), Field(4));

    private TextRange Field(int field) => Cut(Columns[field].First, Columns[field].Last);

    private TextRange Cut(int firstColumn, int lastColumn) => lines.Trimmed(lines.Start + firstColumn - 1, lines.Start + lastColumn);

    /// <summary>A trailing comment can stand where the second pair would, or after the last field.</summary>
    private bool StartsComment(int field, int column)
    {
        if (context.Strict || field is not (4 or MpsFields.Count))
        {
            return false;
        }

        TextRange rest = Cut(column, lines.End - lines.Start);
        return rest.Length > 0 && lines.Text[rest.Start] is '$' or '*'
            && !(field == 4 && (context.IsKnown(context.Rows, Field(4)) || context.IsKnown(context.Columns, Field(4))));
    }

    private bool IsBlank(int firstColumn, int lastColumn)
    {
        TextRange stray = Cut(firstColumn, lastColumn);
        if (stray.Length > 0)
        {
            string message =
                $"{lines.Text.Quote(stray)} in column {stray.Column} lies outside this section's fields; "
                + "fixed format has them in columns 2-3, 5-12, 15-22, 25-36, 40-47 and 50-61";
            context.Log.Add(Catalogue.IllegalLine, stray, message);
        }

        return stray.Length == 0;
    }
}
