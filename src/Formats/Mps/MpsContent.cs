namespace SdpToolkit.Formats;

/// <summary>Hands each data line to the reader of its section, and puts their results together as a model.</summary>
internal sealed class MpsContent
{
    private readonly MpsContext context;
    private readonly MpsRows rows;
    private readonly MpsColumns columns;
    private readonly MpsBounds bounds;
    private TextRange? sense;
    private TextRange? objectiveName;

    public MpsContent(MpsContext context)
    {
        this.context = context;
        rows = new MpsRows(context);
        columns = new MpsColumns(context);
        bounds = new MpsBounds(context, columns.Integers);
        Hessian = new MpsHessian(context);
        Cones = new MpsCones(context);
    }

    public MpsHessian Hessian { get; }

    public MpsCones Cones { get; }

    public string ObjectiveName => rows.Objective < 0 ? "" : context.Rows.Names[rows.Objective];

    public void Read(MpsSection section, MpsFields fields)
    {
        switch (section)
        {
            case MpsSection.ObjectiveSense or MpsSection.ObjectiveName:
                ReadSetting(section, fields.Name);
                break;
            case MpsSection.Rows:
                rows.Define(fields);
                break;
            case MpsSection.Columns:
                columns.Read(fields);
                break;
            case MpsSection.Rhs or MpsSection.Ranges:
                rows.ReadSides(fields, areRanges: section == MpsSection.Ranges);
                break;
            case MpsSection.Bounds:
                bounds.Read(fields);
                break;
            case MpsSection.Quadratic:
                Hessian.Read(fields);
                break;
            default:
                Cones.Read(fields);
                break;
        }
    }

    /// <summary>Takes the one value of OBJSENSE or OBJNAME.</summary>
    public void ReadSetting(MpsSection section, TextRange value)
    {
        ref TextRange? setting = ref section == MpsSection.ObjectiveSense ? ref sense : ref objectiveName;
        if (setting is { } first)
        {
            context.Log.Add(Catalogue.IllegalLine, value, $"The section takes one value, and has it on line {first.Line}", first);
            return;
        }

        if (section == MpsSection.ObjectiveSense && context.Keyword(value) is not ("MIN" or "MAX" or "MINIMIZE" or "MAXIMIZE"))
        {
            context.Log.Add(Catalogue.IllegalLine, value, $"The sense is {context.Text.Quote(value)}, but must be MIN, MAX, MINIMIZE or MAXIMIZE");
        }

        setting = value;
    }

    public void End(MpsSection section, TextRange keyword, bool hasLines)
    {
        if (section == MpsSection.Rows)
        {
            rows.ChooseObjective(objectiveName);
            columns.Begin();
            ReportEmpty(Catalogue.NoRows, "The ROWS section is empty, so there is neither an objective nor a constraint");
        }
        else if (section == MpsSection.Columns)
        {
            columns.End();
            ReportEmpty(Catalogue.MissingSection, "The COLUMNS section is empty, so there is no variable", context.Columns.Count == 0 && context.Log.ErrorCount == 0);
        }
        else if (section == MpsSection.Cone)
        {
            Cones.End();
        }

        void ReportEmpty(Rule rule, string message, bool isEmptyAnyway = false)
        {
            if (!hasLines || isEmptyAnyway)
            {
                context.Log.Add(rule, keyword, message);
            }
        }
    }

    public MpsModel Build(string name, string comment, bool checkModel)
    {
        int[] constraints = [.. rows.Constraints];
        (double[] cost, List<MpsEntry> coefficients) = SplitEntries(constraints);
        (double Lower, double Upper)[] limits = [.. Enumerable.Range(0, cost.Length).Select(bounds.Of)], sides = Array.ConvertAll(constraints, rows.Sides);
        var model = new MpsModel
        {
            Name = name,
            Comment = comment,
            Maximize = sense is { } given && context.Keyword(given) is "MAX" or "MAXIMIZE",
            ObjectiveName = ObjectiveName,
            ColumnNames = [.. context.Columns.Names],
            Cost = cost,
            Constant = rows.Constant,
            Hessian = Hessian.Build(),
            Lower = Array.ConvertAll(limits, limit => limit.Lower),
            Upper = Array.ConvertAll(limits, limit => limit.Upper),
            Integers = [.. columns.Integers.OrderBy(column => column)],
            RowNames = Array.ConvertAll(constraints, row => context.Rows.Names[row]),
            Rows = MpsEntry.Compress(coefficients, constraints.Length),
            RowLower = Array.ConvertAll(sides, side => side.Lower),
            RowUpper = Array.ConvertAll(sides, side => side.Upper),
            Cones = [.. Cones.Cones],
        };
        if (checkModel && context.Log.ErrorCount == 0)
        {
            new MpsChecks(model, context).Run(coefficients);
        }

        return model;
    }

    /// <summary>Separates the objective from the constraints, which are numbered anew without the free rows.</summary>
    private (double[] Cost, List<MpsEntry> Coefficients) SplitEntries(int[] constraints)
    {
        var numbers = new int?[context.Rows.Count];
        for (int k = 0; k < constraints.Length; k++)
        {
            numbers[constraints[k]] = k;
        }

        var cost = new double[context.Columns.Count];
        var coefficients = new List<MpsEntry>(columns.Entries.Count);
        foreach (MpsEntry entry in columns.Entries)
        {
            if (numbers[entry.Row] is { } row)
            {
                coefficients.Add(entry with { Row = row });
            }
            else if (entry.Row == rows.Objective)
            {
                cost[entry.Column] = entry.Value;
            }
        }

        return (cost, coefficients);
    }
}
