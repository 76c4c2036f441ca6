using SdpToolkit.LinearAlgebra.Sparse;
using SdpToolkit.Modeling;

namespace SdpToolkit.Presolve;

/// <summary>An independent diagonal part of one of the user's blocks.</summary>
/// <param name="Positions">Its rows and columns in that block, ascending.</param>
/// <param name="Pattern">Its terms. Each value is the entry's position in that block's values, unless the part is the whole.</param>
/// <param name="IsWhole">Whether the part is the block itself.</param>
internal sealed record BlockPart(int[] Positions, MatrixBlock Pattern, bool IsWhole)
{
    /// <summary>Whether the part is a linear inequality.</summary>
    public bool IsRow => Positions.Length == 1 && !Pattern.IsBilinear;

    /// <summary>The parts of a block: the connected components of its pattern, if detection is on or the block is diagonal.</summary>
    public static BlockPart[] Find(MatrixBlock block, bool detect)
    {
        var positions = detect || block.IsDiagonal ? Components(block) : [[.. Enumerable.Range(0, block.Size)]];
        if (positions.Count == 1 && !block.IsDiagonal)
        {
            return [new BlockPart([.. positions[0]], block, IsWhole: true)];
        }

        var owners = new TermCollector[block.Size];
        int[] local = new int[block.Size];
        foreach (var part in positions)
        {
            var terms = new TermCollector(part.Count);
            for (int i = 0; i < part.Count; i++)
            {
                (owners[part[i]], local[part[i]]) = (terms, i);
            }
        }

        for (int term = 0; term < block.TermCount; term++)
        {
            for (int k = block.Starts[term]; k < block.Starts[term + 1]; k++)
            {
                owners[block.Rows[k]].Add(block.First[term], block.Second[term], local[block.Rows[k]], local[block.Columns[k]], k);
            }
        }

        return [.. positions.Select(part => new BlockPart([.. part], owners[part[0]].ToBlock(), IsWhole: false))];
    }

    /// <summary>The part with the values of a block of the same pattern.</summary>
    public MatrixBlock Of(MatrixBlock block) =>
        IsWhole ? block : Pattern with { Values = Array.ConvertAll(Pattern.Values, source => block.Values[(int)source]) };

    private static List<List<int>> Components(MatrixBlock block)
    {
        int[] parents = [.. Enumerable.Range(0, block.Size)];
        for (int k = 0; k < block.Rows.Length; k++)
        {
            parents[DisjointSets.Find(parents, block.Columns[k])] = DisjointSets.Find(parents, block.Rows[k]);
        }

        var components = new List<List<int>>();
        var byRoot = new List<int>?[block.Size];
        for (int i = 0; i < block.Size; i++)
        {
            ref var component = ref byRoot[DisjointSets.Find(parents, i)];
            if (component is null)
            {
                components.Add(component = []);
            }

            component.Add(i);
        }

        return components;
    }
}
