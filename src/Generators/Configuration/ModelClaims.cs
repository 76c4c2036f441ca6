using System.Collections.Immutable;
using SdpToolkit.Formats;
using SdpToolkit.Generators.Naming;

namespace SdpToolkit.Generators.Configuration;

/// <summary>What one model asks of its project: a name and, if it is very large, the assembly's room for strings.</summary>
internal sealed record Claim(string Path, ModelClass? Class, bool IsVeryLarge);

/// <summary>Settles the claims of a project's models. An edit seldom changes a claim, so it leaves the other models alone.</summary>
internal static class ModelClaims
{
    private const int VeryLargeLength = 4_000_000;

    public static Claim Of(ModelItem item, CancellationToken cancellation) =>
        new(item.File.Path, item.Class, item.File.GetText(cancellation)?.Length > VeryLargeLength);

    public static ModelItem Settle(ModelItem item, ImmutableArray<Claim> claims)
    {
        if (item.Class?.FullName is not { } name)
        {
            return item;
        }

        if (claims.FirstOrDefault(claim => Outranks(claim, item.File.Path, name)) is { } other)
        {
            return item with { Class = null, Error = Conflict(name, other) };
        }

        var earlier = claims.Where(claim => claim.Class is not null && string.CompareOrdinal(claim.Class.FullName, name) < 0).ToList();
        return item with
        {
            Class = item.Class with { Lookalikes = earlier.Count(claim => name.Equals(claim.Class!.FullName, StringComparison.OrdinalIgnoreCase)) },
            MayUseStrings = claims.Any(claim => claim.IsVeryLarge && claim.Path == item.File.Path) && !earlier.Any(claim => claim.IsVeryLarge),
        };
    }

    private static bool Outranks(Claim claim, string path, string name) =>
        claim.Class is { } other
        && (other.FullName == name ? string.CompareOrdinal(claim.Path, path) < 0 : other.FullName.StartsWith(name + ".", StringComparison.Ordinal));

    private static Finding Conflict(string name, Claim other) => new(
        Catalogue.NameConflict,
        TextRange.FileStart,
        $"This model's class would be {name}, which is also the {(other.Class!.FullName == name ? "class" : "namespace")} of {other.Path}. "
        + "Set ClassName or Namespace on one of the two AdditionalFiles items");
}
