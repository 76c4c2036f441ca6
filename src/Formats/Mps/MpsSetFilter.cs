namespace SdpToolkit.Formats;

/// <summary>Lets the lines of a section's first set pass. A line without a set name continues the set before it.</summary>
internal sealed class MpsSetFilter(MpsContext context, string noun)
{
    private readonly HashSet<string> others = new(StringComparer.Ordinal);
    private string? first;
    private bool isInFirst = true;

    public bool Accepts(TextRange token)
    {
        if (token.Length == 0 && context.Strict)
        {
            context.Log.Add(Catalogue.IllegalLine, token, $"The line lacks the name of its {noun} set");
        }

        if (token.Length == 0 && first is not null)
        {
            return isInFirst;
        }

        string name = context.Text.Copy(token);
        first ??= name;
        isInFirst = name == first;
        if (!isInFirst && others.Add(name))
        {
            context.LeaveOut(token, $"The {noun} set {Wording.Quote(name)} is left out; only the first set is used");
        }

        return isInFirst;
    }
}
