namespace SdpToolkit.Formats;

/// <summary>
/// What the entries of a block that can be nonzero say about it. Its memory follows the number of entries,
/// not the size that the header claims.
/// </summary>
internal sealed class BlockPattern
{
    /// <summary>Larger constant blocks are judged by their diagonal alone, so that checking stays linear in the file.</summary>
    private const int LargestFactorized = 100;
    private const double Tolerance = 1e-9;

    private readonly SdpaBlock _block;
    private readonly HashSet<int> _varyingDiagonal = [];

    /// <summary>A union-find forest over the rows. A row that is no key is a root.</summary>
    private readonly Dictionary<int, int> _parents = [];
    private readonly bool _hasInput;

    public BlockPattern(SdpaBlock block, int index, InputPlaces inputs)
    {
        _block = block;
        for (int term = 0; term < block.Variables.Length; term++)
        {
            int variable = block.Variables[term];
            bool hasData = false;
            for (int k = block.Starts[term]; k < block.Starts[term + 1]; k++)
            {
                bool isInput = inputs.Covers(index, variable, block.Rows[k], block.Columns[k]);
                if (isInput || block.Values[k] != 0)
                {
                    (hasData, IsEmpty, _hasInput) = (true, false, _hasInput || isInput);
                    Add(block.Rows[k], block.Columns[k], varies: isInput || variable != SdpaBlock.Constant);
                }
            }

            if (hasData && variable != SdpaBlock.Constant)
            {
                Variables.Add(variable);
            }
        }
    }

    public bool IsEmpty { get; } = true;

    public List<int> Variables { get; } = [];

    private int ConstantCount => _block.FindTerm(SdpaBlock.Constant) == 0 ? _block.Starts[1] : 0;

    /// <summary>The number of groups of rows that no entry connects.</summary>
    public int CountParts() => _block.Size - _parents.Count;

    /// <summary>A row whose diagonal entry is negative whatever the variables and the inputs are.</summary>
    public int? FindNegativeDiagonal() => Enumerable.Range(0, ConstantCount)
        .Where(k => _block.Rows[k] == _block.Columns[k] && _block.Values[k] > 0 && !_varyingDiagonal.Contains(_block.Rows[k]))
        .Select(k => (int?)_block.Rows[k])
        .FirstOrDefault();

    /// <summary>Tries Gaussian elimination on -A_0, shifted a little so that a singular matrix passes.</summary>
    public bool IsConstantAndIndefinite()
    {
        if (Variables.Count > 0 || _hasInput || _parents.Count == 0 || _block.Size > LargestFactorized)
        {
            return false;
        }

        int size = _block.Size;
        double scale = _block.Values.Max(value => Math.Abs(value));
        var upper = new double[size * size];
        for (int k = 0; k < ConstantCount; k++)
        {
            upper[(_block.Rows[k] * size) + _block.Columns[k]] = -_block.Values[k] / scale;
        }

        for (int step = 0; step < size; step++)
        {
            double pivot = upper[(step * size) + step] + Tolerance;
            if (!(pivot > 0))
            {
                return true;
            }

            for (int row = step + 1; row < size; row++)
            {
                double factor = upper[(step * size) + row] / pivot;
                for (int column = row; factor != 0 && column < size; column++)
                {
                    upper[(row * size) + column] -= factor * upper[(step * size) + column];
                }
            }
        }

        return false;
    }

    private void Add(int row, int column, bool varies)
    {
        if (row == column && varies)
        {
            _varyingDiagonal.Add(row);
        }
        else if (row != column && CountParts() > 1 && (Root(row), Root(column)) is var (first, second) && first != second)
        {
            _parents.Add(second, first);
        }
    }

    private int Root(int row)
    {
        while (_parents.TryGetValue(row, out int parent))
        {
            row = _parents[row] = _parents.TryGetValue(parent, out int grandparent) ? grandparent : parent;
        }

        return row;
    }
}
