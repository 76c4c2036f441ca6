namespace SdpToolkit.Formats;

/// <summary>The four header lines of an SDPA file. Its lists grow with the data, never on the word of a count.</summary>
internal sealed class SdpaHeader
{
    /// <summary>Stands for a count or a block size that the file failed to give. Nothing is checked against it.</summary>
    public const int Unknown = 0;

    public int VariableCount { get; set; }

    public int BlockCount { get; set; }

    /// <summary>The tokens of the two counts, as far as the file has them.</summary>
    public List<TextRange> CountTokens { get; } = [];

    /// <summary>The sizes as written: negative for a diagonal block.</summary>
    public List<int> Sizes { get; } = [];

    public List<TextRange> SizeTokens { get; } = [];

    public List<double> Cost { get; } = [];

    public List<TextRange> CostTokens { get; } = [];

    /// <summary>Whether the reader got to the end of the header, so that matrix data can follow.</summary>
    public bool IsComplete { get; set; }

    public int SizeOf(long block) => block < Sizes.Count ? Math.Abs(Sizes[(int)block]) : Unknown;
}
