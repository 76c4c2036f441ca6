namespace SdpToolkit.Formats;

/// <summary>Reads the CSECTION sections, one for each cone.</summary>
internal sealed class MpsCones(MpsContext context)
{
    private readonly MpsNames names = new("cone", "CSECTION", Catalogue.IllegalConeName, Catalogue.DuplicateCone, Catalogue.IllegalConeName);
    private readonly List<int> members = [];
    private Dictionary<int, TextRange> memberTokens = [];
    private TextRange name;
    private bool isRotated;
    private int lineCount;

    public List<MpsCone> Cones { get; } = [];

    public void Begin((TextRange Name, TextRange Type) header)
    {
        string type = context.Keyword(header.Type);
        if (type is not ("QUAD" or "RQUAD"))
        {
            context.Log.Add(Catalogue.UnknownConeType, header.Type, $"The cone type is {context.Text.Quote(header.Type)}, but must be QUAD or RQUAD");
        }

        context.Define(names, header.Name);
        (name, isRotated, lineCount, memberTokens) = (header.Name, type == "RQUAD", 0, []);
        members.Clear();
    }

    public void Read(MpsFields fields)
    {
        lineCount++;
        int column = context.Resolve(context.Columns, fields.Name);
        if (memberTokens.TryGetValue(column, out TextRange first))
        {
            string message = $"The column {context.Text.Quote(fields.Name)} is already in the cone {context.Text.Quote(name)}, on line {first.Line}";
            context.Log.Add(Catalogue.DuplicateConeMember, fields.Name, message, first);
        }
        else if (column >= 0)
        {
            memberTokens.Add(column, fields.Name);
            members.Add(column);
        }
    }

    public void End()
    {
        int fewest = isRotated ? 3 : 2;
        if (lineCount < fewest)
        {
            string cone = isRotated ? "rotated cone" : "cone";
            context.Log.Add(Catalogue.ConeTooSmall, name, $"The {cone} {context.Text.Quote(name)} has {Wording.Count(lineCount, "variable")}, but needs at least {fewest}");
        }

        Cones.Add(new MpsCone(context.Text.Copy(name), [.. members], isRotated));
    }
}
