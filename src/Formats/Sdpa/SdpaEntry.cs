namespace SdpToolkit.Formats;

/// <summary>One entry of a matrix, with indices from 0 and the line that gave it. Entries order by place, then by line.</summary>
internal readonly record struct SdpaEntry(int Block, int Variable, int Row, int Column, double Value, int LineStart, int Line)
{
    public static IComparer<SdpaEntry> OrderInBlock { get; } =
        Comparer<SdpaEntry>.Create((a, b) => a.ComparePlace(b) is var order and not 0 ? order : a.Line - b.Line);

    /// <summary>Compares the places of two entries of one block.</summary>
    public int ComparePlace(in SdpaEntry other) =>
        Variable != other.Variable ? Variable - other.Variable : Row != other.Row ? Row - other.Row : Column - other.Column;

    /// <summary>The entry as messages name it, with the file's numbering.</summary>
    public override string ToString() => Describe(Variable + 1, Block + 1, Row + 1, Column + 1);

    public static string Describe(long matrix, long block, long row, long column) => $"Entry ({row}, {column}) of matrix {matrix}, block {block}";
}
