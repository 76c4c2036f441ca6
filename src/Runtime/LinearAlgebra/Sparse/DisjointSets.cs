namespace SdpToolkit.LinearAlgebra.Sparse;

/// <summary>Sets kept as a forest in an array of parents, where a root is its own parent.</summary>
internal static class DisjointSets
{
    /// <summary>The root of an item's set. Halves the path on the way.</summary>
    public static int Find(int[] parents, int item)
    {
        while (parents[item] != item)
        {
            item = parents[item] = parents[parents[item]];
        }

        return item;
    }
}
