namespace SdpToolkit.LinearAlgebra;

/// <summary>Compressed lists of indices, each of which remembers the item that it came from.</summary>
internal sealed record IndexLists(int[] Starts, int[] Indices, int[] Sources)
{
    public ReadOnlySpan<int> this[int list] => Indices.AsSpan(Starts[list], Starts[list + 1] - Starts[list]);

    /// <summary>Puts indices[k] into the list lists[k], keeping their order.</summary>
    public static IndexLists Group(int listCount, int[] lists, int[] indices)
    {
        int[] starts = new int[listCount + 1], grouped = new int[lists.Length], sources = new int[lists.Length];
        foreach (int list in lists)
        {
            starts[list]++;
        }

        for (int list = 0; list < listCount; list++)
        {
            starts[list + 1] += starts[list];
        }

        for (int item = lists.Length - 1; item >= 0; item--)
        {
            int place = --starts[lists[item]];
            (grouped[place], sources[place]) = (indices[item], item);
        }

        return new IndexLists(starts, grouped, sources);
    }

    /// <summary>A matrix of zeros with a row for each list.</summary>
    public SparseMatrix ToMatrix(int columnCount) => new(columnCount, Starts, Indices, new double[Indices.Length]);
}
