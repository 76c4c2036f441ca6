using SdpToolkit.LinearAlgebra;

namespace SdpToolkit.Modeling;

/// <summary>Converts between compressed rows and lists of entries that are sorted by row and column.</summary>
internal static class Triplets
{
    public static IEnumerable<(int Row, int Column, double Value)> Of(SparseMatrix matrix) =>
        from row in Enumerable.Range(0, matrix.RowCount)
        from k in Enumerable.Range(matrix.Starts[row], matrix.Starts[row + 1] - matrix.Starts[row])
        select (row, matrix.Indices[k], matrix.Values[k]);

    public static SparseMatrix Compress(IReadOnlyList<(int Row, int Column, double Value)> sorted, int rowCount, int columnCount)
    {
        int[] starts = new int[rowCount + 1];
        for (int row = 0, k = 0; row < rowCount; starts[++row] = k)
        {
            while (k < sorted.Count && sorted[k].Row == row)
            {
                k++;
            }
        }

        return new SparseMatrix(columnCount, starts, [.. sorted.Select(entry => entry.Column)], [.. sorted.Select(entry => entry.Value)]);
    }
}
