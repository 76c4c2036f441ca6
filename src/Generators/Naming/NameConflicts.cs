using System.Collections.Immutable;
using SdpToolkit.Formats;
using SdpToolkit.Generators.Configuration;

namespace SdpToolkit.Generators.Naming;

/// <summary>The name that one model asks for.</summary>
internal sealed record NameClaim(string Path, ModelClass? Class);

/// <summary>Takes the class from a model whose name another model needs for its class or its namespace.</summary>
internal static class NameConflicts
{
    public static ModelItem Resolve(ModelItem item, ImmutableArray<NameClaim> claims)
    {
        if (item.Class?.FullName is not { } name)
        {
            return item;
        }

        if (claims.FirstOrDefault(claim => Outranks(claim, item.File.Path, name)) is not { } other)
        {
            int lookalikes = claims.Count(claim =>
                name.Equals(claim.Class?.FullName, StringComparison.OrdinalIgnoreCase) && string.CompareOrdinal(claim.Class!.FullName, name) < 0);
            return item with { Class = item.Class with { Lookalikes = lookalikes } };
        }

        string role = other.Class!.FullName == name ? "class" : "namespace";
        string message = $"This model's class would be {name}, which is also the {role} of {other.Path}. "
            + "Set ClassName or Namespace on one of the two AdditionalFiles items";
        return item with { Class = null, Error = new Finding(Catalogue.NameConflict, TextRange.FileStart, message) };
    }

    private static bool Outranks(NameClaim claim, string path, string name) =>
        claim.Class is { } other
        && (other.FullName == name ? string.CompareOrdinal(claim.Path, path) < 0 : other.FullName.StartsWith(name + ".", StringComparison.Ordinal));
}
