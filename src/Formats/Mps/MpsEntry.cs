namespace SdpToolkit.Formats;

/// <summary>A coefficient of the constraints or of the Hessian, and the token that gave it.</summary>
internal readonly record struct MpsEntry(int Row, int Column, double Value, TextRange Token)
{
    /// <summary>Groups entries by row, keeping their order within a row.</summary>
    public static CompressedRows Compress(List<MpsEntry> entries, int rowCount)
    {
        var starts = new int[rowCount + 1];
        entries.ForEach(entry => starts[entry.Row + 1]++);
        for (int row = 0; row < rowCount; row++)
        {
            starts[row + 1] += starts[row];
        }

        var rows = new CompressedRows(starts, new int[entries.Count], new double[entries.Count]);
        var next = (int[])starts.Clone();
        foreach (MpsEntry entry in entries)
        {
            int k = next[entry.Row]++;
            (rows.Indices[k], rows.Values[k]) = (entry.Column, entry.Value);
        }

        return rows;
    }
}
