using SdpToolkit.LinearAlgebra.Sparse;

namespace SdpToolkit.Newton;

/// <summary>Forms the pattern of a sparse Newton system.</summary>
internal static class NewtonPattern
{
    /// <summary>Analyses the lower triangle, whose columns ascend. The columns of the kept rows come last, and are empty.</summary>
    public static LdlAnalysis Analyse(NewtonStructure structure, int[] keptRows, int[] condensedRows, int[]? stages)
    {
        int order = structure.VariableCount + keptRows.Length;
        var starts = new int[order + 1];
        int[] lastColumn = [.. Enumerable.Repeat(-1, order)];
        List<int> indices = [];
        ILookup<int, ReadOnlyMemory<int>> pieces = Pieces(structure, keptRows, condensedRows).ToLookup(piece => piece.Column, piece => piece.Rows);
        for (int column = 0; column < order; column++)
        {
            foreach (ReadOnlyMemory<int> piece in pieces[column])
            {
                foreach (int row in piece.Span)
                {
                    if (lastColumn[row] != column)
                    {
                        lastColumn[row] = column;
                        indices.Add(row);
                    }
                }
            }

            starts[column + 1] = indices.Count;
            indices.Sort(starts[column], indices.Count - starts[column], null);
        }

        return new LdlAnalysis(starts, [.. indices], stages);
    }

    private static IEnumerable<(int Column, ReadOnlyMemory<int> Rows)> Pieces(NewtonStructure structure, int[] keptRows, int[] condensedRows)
    {
        (int[] starts, int[] indices) = (structure.Hessian.Starts, structure.Hessian.Indices);
        for (int column = 0; column < structure.VariableCount; column++)
        {
            yield return (column, indices.AsMemory(starts[column]..starts[column + 1]));
        }

        foreach (int[] clique in structure.Cliques.Concat(condensedRows.Select(row => structure.RowVariables(row).ToArray())))
        {
            for (int k = 0; k < clique.Length; k++)
            {
                yield return (clique[k], clique.AsMemory(k));
            }
        }

        for (int kept = 0; kept < keptRows.Length; kept++)
        {
            int[] unknown = [structure.VariableCount + kept];
            foreach (int variable in structure.RowVariables(keptRows[kept]).ToArray())
            {
                yield return (variable, unknown);
            }
        }
    }
}
