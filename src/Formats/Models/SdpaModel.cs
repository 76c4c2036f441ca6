namespace SdpToolkit.Formats;

/// <summary>
/// Minimize c'x subject to sum x_i A_i - A_0 >= 0. All indices count from 0. When the file has errors, the model
/// holds what could be read, and <see cref="Cost"/> may be shorter than <see cref="VariableCount"/>.
/// </summary>
internal sealed record SdpaModel
{
    /// <summary>The leading comment without its markers and annotations, with LF between lines.</summary>
    public string Comment { get; init; } = "";

    public int VariableCount { get; init; }

    public double[] Cost { get; init; } = [];

    public SdpaBlock[] Blocks { get; init; } = [];

    /// <summary>The valid annotations, in the file's order.</summary>
    public Annotation[] Annotations { get; init; } = [];

    /// <summary>The variables of the *INTEGER section, ascending.</summary>
    public int[] Integers { get; init; } = [];

    /// <summary>The blocks of the *RANK1 section, ascending.</summary>
    public int[] RankOneBlocks { get; init; } = [];

    /// <summary>The entries of all matrices, without explicit zeros.</summary>
    public int NonzeroCount => Blocks.Sum(block => block.Values.Count(value => value != 0));
}

/// <summary>
/// One block, as a list of terms: A_0 first, then the variables in ascending order. Term t belongs to Variables[t]
/// and owns the entries from Starts[t] up to Starts[t + 1]: its upper triangle by row and then column, with the
/// file's explicit zeros.
/// </summary>
internal sealed record SdpaBlock(int Size, bool IsDiagonal, int[] Variables, int[] Starts, int[] Rows, int[] Columns, double[] Values)
{
    /// <summary>Stands for A_0 among the variables, so that the file's matrix number is always the variable + 1.</summary>
    public const int Constant = -1;

    /// <summary>The term of a variable or of <see cref="Constant"/>; negative when it has no entries.</summary>
    public int FindTerm(int variable) => Array.BinarySearch(Variables, variable);

    /// <summary>The index in <see cref="Values"/> of a term's entry; negative when there is none.</summary>
    public int FindEntry(int term, int row, int column)
    {
        int low = Starts[term], high = Starts[term + 1] - 1;
        while (low <= high)
        {
            int middle = low + ((high - low) / 2);
            int order = (Rows[middle], Columns[middle]).CompareTo((row, column));
            if (order == 0)
            {
                return middle;
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return -1;
    }
}
