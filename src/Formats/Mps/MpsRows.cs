namespace SdpToolkit.Formats;

/// <summary>Reads the sections that define the rows and their sides: ROWS, RHS and RANGES.</summary>
internal sealed class MpsRows(MpsContext context)
{
    private const char Free = 'N';

    private readonly List<Row> _rows = [];
    private readonly MpsSetFilter _sideSets = new(context, "right-hand side");
    private readonly MpsSetFilter _rangeSets = new(context, "range");

    /// <summary>The index of the objective among all rows, or -1.</summary>
    public int Objective { get; private set; } = -1;

    /// <summary>The rows that are not free, in their order.</summary>
    public IEnumerable<int> Constraints => Enumerable.Range(0, _rows.Count).Where(row => _rows[row].Type != Free);

    /// <summary>A right-hand side on the objective is its negated constant.</summary>
    public double Constant => Objective >= 0 && !context.Strict && _rows[Objective].Side is { } side ? 0 - side.Value : 0;

    public void Define(MpsFields fields)
    {
        string type = context.Keyword(fields.Code);
        if (type is not ("N" or "G" or "L" or "E"))
        {
            context.Log.Add(Catalogue.UnknownRowType, fields.Code, $"The row type is {context.Text.Quote(fields.Code)}, but must be N, G, L or E");
            type = "E";
        }

        if (context.Define(context.Rows, fields.Name) >= 0)
        {
            _rows.Add(new Row(type[0]));
        }
    }

    /// <summary>Picks the objective, once all rows are known: the free row that OBJNAME names, or else the first.</summary>
    public void ChooseObjective(TextRange? name)
    {
        Objective = name is { } given ? context.Rows.Find(context.Text.At(given)) : _rows.FindIndex(row => row.Type == Free);
        if (name is { } token && (Objective < 0 || _rows[Objective].Type != Free))
        {
            context.Log.Add(Catalogue.UnknownObjective, token, $"OBJNAME names {context.Text.Quote(token)}, which is not a row of type N");
            Objective = -1;
            return;
        }

        foreach (int row in Enumerable.Range(0, _rows.Count).Where(row => _rows[row].Type == Free && row != Objective))
        {
            string message =
                $"The free row {Wording.Quote(context.Rows.Names[row])} is left out; the objective is {Wording.Quote(context.Rows.Names[Objective])}";
            context.LeaveOut(context.Rows.Tokens[row], message);
        }
    }

    public void ReadSides(MpsFields fields, bool areRanges)
    {
        bool isUsed = (areRanges ? _rangeSets : _sideSets).Accepts(fields.Name);
        Read(fields.First, areRanges, isUsed);
        if (fields.HasSecond)
        {
            Read(fields.Second, areRanges, isUsed);
        }
    }

    public (double Lower, double Upper) Sides(int index)
    {
        Row row = _rows[index];
        double side = row.Side?.Value ?? 0;
        double width = row.Range is { } range ? Math.Abs(range.Value) : row.Type == 'E' ? 0 : double.PositiveInfinity;
        bool extendsDown = row.Type == 'L' || (row.Type == 'E' && row.Range?.Value < 0);
        double other = width >= MpsContext.Infinity ? (extendsDown ? double.NegativeInfinity : double.PositiveInfinity)
            : width == 0 ? side
            : extendsDown ? side - width : side + width;
        TextRange place = row.Side?.Token ?? context.Rows.Tokens[index];
        return context.CheckBounds(extendsDown ? other : side, extendsDown ? side : other, context.Rows, index, place);
    }

    private void Read((TextRange Name, TextRange Value) pair, bool isRange, bool isUsed)
    {
        int index = context.Resolve(context.Rows, pair.Name);
        double value;
        bool hasValue = index == Objective && !isRange ? context.TryReadValue(pair.Value, out value) : context.TryReadLimit(pair.Value, out value);
        if (index < 0 || !hasValue || !isUsed)
        {
            return;
        }

        Row row = _rows[index];
        string noun = isRange ? "range" : "right-hand side";
        if ((isRange ? row.Range : row.Side) is { } first && first.Value != value)
        {
            string message =
                $"The row {context.Text.Quote(pair.Name)} already has the {noun} {Wording.Number(first.Value)}, from line {first.Token.Line}";
            context.Log.Add(Catalogue.ConflictingValue, pair.Value, message, first.Token);
        }
        else if (index == Objective && (isRange || context.Strict))
        {
            context.LeaveOut(pair.Value, $"The {noun} of the objective {context.Text.Quote(pair.Name)} is ignored");
        }

        _rows[index] = isRange ? row with { Range = (value, pair.Value) } : row with { Side = (value, pair.Value) };
    }

    private readonly record struct Row(char Type, (double Value, TextRange Token)? Side = null, (double Value, TextRange Token)? Range = null);
}
