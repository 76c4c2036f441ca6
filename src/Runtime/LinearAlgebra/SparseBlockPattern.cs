using SdpToolkit.LinearAlgebra.Sparse;

namespace SdpToolkit.LinearAlgebra;

/// <summary>
/// The fixed pattern of a sparse symmetric matrix and the order in which to eliminate it. The columns that fill in come last and form a dense tail.
/// Making one is cheap, so its cost can be compared with the dense path before any factor exists.
/// </summary>
internal sealed class SparseBlockPattern
{
    // Costs of a solve, in units of one entry of a dense triangle.
    private const double SparseEntryCost = 2.2;
    private const double TailColumnCost = 8;
    private const double ColumnCost = 25;

    /// <summary>Entry k lies at (rows[k], columns[k]) and at its mirror image. Each pair is given once, in either triangle.</summary>
    public SparseBlockPattern(int size, int[] rows, int[] columns)
    {
        EntryCount = rows.Length;
        var tree = new EliminationTree(GraphOf(size, rows, columns));
        (bool[] inTail, double cost) = ChooseTail(tree);
        int[] sequence = [.. Enumerable.Range(0, size).Where(column => !inTail[column]), .. Enumerable.Range(0, size).Where(column => inTail[column])];
        int[] place = EliminationTree.Invert(sequence);
        Order = Array.ConvertAll(sequence, column => tree.Order[column]);
        Position = EliminationTree.Invert(Order);
        Parent = Array.ConvertAll(sequence, column => tree.Parent[column] == EliminationTree.None ? size : place[tree.Parent[column]]);
        SparseSize = inTail.AsSpan().Count(false);
        RelativeCost = 2 * (cost + (ColumnCost * size)) / ((double)size * size);
        Entries = ListEntries(rows, columns);
    }

    public int Size => Order.Length;

    public int EntryCount { get; }

    /// <summary>The time to apply S^-1 to a square matrix, as a fraction of that of a dense product with it.</summary>
    public double RelativeCost { get; }

    /// <summary>The caller's index of each column in the order of elimination, in which everything below is numbered.</summary>
    public int[] Order { get; }

    /// <summary>The inverse of <see cref="Order"/>.</summary>
    public int[] Position { get; }

    /// <summary>The number of columns before the tail.</summary>
    public int SparseSize { get; }

    /// <summary>Both triangles, with the number of the caller's entry as the source.</summary>
    public IndexLists Entries { get; }

    private int[] Parent { get; }

    /// <summary>The factor's columns before the tail, each with its diagonal first and its rows ascending.</summary>
    public IndexLists ListFactorColumns()
    {
        List<int> rows = [], columns = [];
        int[] reachedFrom = new int[SparseSize];
        for (int row = 0; row < Size; row++)
        {
            if (row < SparseSize)
            {
                Reach(row, row);
            }

            // A row of the factor is the union of the paths up the tree from the matrix's entries in that row.
            foreach (int start in Entries[row])
            {
                for (int column = start; column < Math.Min(row, SparseSize) && reachedFrom[column] != row; column = Parent[column])
                {
                    Reach(row, column);
                }
            }
        }

        return IndexLists.Group(SparseSize, [.. columns], [.. rows]);

        void Reach(int row, int column)
        {
            reachedFrom[column] = row;
            rows.Add(row);
            columns.Add(column);
        }
    }

    private static SparseGraph GraphOf(int size, int[] rows, int[] columns)
    {
        IndexLists triangle = IndexLists.Group(size, rows, columns);
        return new SparseGraph(triangle.Starts, triangle.Indices);
    }

    /// <summary>Grows the tail down the tree, towards the subtree with the longest column, and keeps the cheapest size.</summary>
    private static (bool[] InTail, double Cost) ChooseTail(EliminationTree tree)
    {
        int size = tree.Parent.Length;
        long[] keys = new long[size];
        int[] longest = [.. tree.ColumnCounts];
        for (int column = 0; column < size; column++)
        {
            keys[column] = ((long)longest[column] << 32) + column;
            if (tree.Parent[column] is var parent and not EliminationTree.None)
            {
                longest[parent] = Math.Max(longest[parent], longest[column]);
            }
        }

        Array.Sort(keys);
        double cost = SparseEntryCost * tree.NonzeroCount, best = cost;
        int bestLength = 0;
        for (int length = 1; length <= size; length++)
        {
            cost += length + TailColumnCost - (SparseEntryCost * tree.ColumnCounts[(int)keys[^length]]);
            (best, bestLength) = cost < best ? (cost, length) : (best, bestLength);
        }

        bool[] inTail = new bool[size];
        foreach (long key in keys.AsSpan(size - bestLength))
        {
            inTail[(int)key] = true;
        }

        return (inTail, best);
    }

    private IndexLists ListEntries(int[] rows, int[] columns)
    {
        int[] mirrored = [.. Enumerable.Range(0, rows.Length).Where(entry => rows[entry] != columns[entry])];
        int[] lists = [.. rows, .. mirrored.Select(entry => columns[entry])], indices = [.. columns, .. mirrored.Select(entry => rows[entry])];
        IndexLists both = IndexLists.Group(Size, Array.ConvertAll(lists, index => Position[index]), Array.ConvertAll(indices, index => Position[index]));
        return both with { Sources = Array.ConvertAll(both.Sources, source => source < rows.Length ? source : mirrored[source - rows.Length]) };
    }
}
