namespace SdpToolkit.Generators.Naming;

/// <summary>Hands out the member names of one generated type, each once.</summary>
internal sealed class NameScope(params string[] reserved)
{
    private static readonly string[] Inherited =
        ["Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString"];

    private readonly HashSet<string> _taken = [.. reserved, .. Inherited];

    public bool IsFree(string name) => !_taken.Contains(name) && !IsAccessor(name);

    /// <summary>The wanted name if it is free. Otherwise the name followed by its kind, and by a number if need be.</summary>
    public string Take(string wanted, string kind)
    {
        string stem = IsAccessor(wanted) ? "_" + wanted : wanted;
        string name = IsFree(stem) ? stem : stem + kind;
        for (int number = 2; !_taken.Add(name); number++)
        {
            name = FormattableString.Invariant($"{stem}{kind}{number}");
        }

        return name;
    }

    // A property P reserves the names get_P and set_P.
    private static bool IsAccessor(string name) =>
        name.StartsWith("get_", StringComparison.Ordinal) || name.StartsWith("set_", StringComparison.Ordinal);
}
