using MathNet.Numerics.LinearAlgebra;
using SdpToolkit.LinearAlgebra;

namespace SdpToolkit.Tests.LinearAlgebra.Sparse;

/// <summary>Makes the runtime's sparse matrices from the oracle's.</summary>
internal static class Compressed
{
    public static SparseMatrix From(Matrix<double> matrix) =>
        FromRows(matrix.ColumnCount, matrix.EnumerateRows().Select(row => row.EnumerateIndexed().Where(entry => entry.Item2 != 0)));

    public static SparseMatrix FromRows(int columnCount, IEnumerable<IEnumerable<(int Column, double Value)>> rows)
    {
        List<(int Column, double Value)> entries = [];
        List<int> starts = [0];
        foreach (var row in rows)
        {
            entries.AddRange(row);
            starts.Add(entries.Count);
        }

        return new SparseMatrix(columnCount, [.. starts], [.. entries.Select(entry => entry.Column)], [.. entries.Select(entry => entry.Value)]);
    }

    public static Matrix<double> Random(Random random, int rows, int columns, double density) =>
        Matrix<double>.Build.Dense(rows, columns, (_, _) => random.NextDouble() < density ? (2 * random.NextDouble()) - 1 : 0);
}
