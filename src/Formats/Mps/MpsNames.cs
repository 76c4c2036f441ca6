namespace SdpToolkit.Formats;

/// <summary>The names of the rows, the columns or the cones in their order, with the rules for misusing one.</summary>
internal sealed class MpsNames(string noun, string section, Rule illegal, Rule duplicate, Rule unknown)
{
    private readonly Dictionary<string, int> _indices = new(StringComparer.Ordinal);

    public string Noun => noun;

    public string Section => section;

    public Rule Illegal => illegal;

    public Rule Duplicate => duplicate;

    public Rule Unknown => unknown;

    public List<string> Names { get; } = [];

    /// <summary>Where each name is defined.</summary>
    public List<TextRange> Tokens { get; } = [];

    public int Count => Names.Count;

    /// <summary>Whether the defining section had to be skipped, so that an unknown name proves nothing.</summary>
    public bool IsIncomplete { get; set; }

    public int Find(ReadOnlySpan<char> name) =>
#if NET
        _indices.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out int index) ? index : -1;
#else
        _indices.TryGetValue(name.ToString(), out int index) ? index : -1;
#endif

    public int Add(string name, TextRange token)
    {
        _indices.Add(name, Count);
        Names.Add(name);
        Tokens.Add(token);
        return Count - 1;
    }
}
