using static SdpToolkit.LinearAlgebra.Sparse.Indexed;

namespace SdpToolkit.LinearAlgebra.Sparse;

/// <summary>
/// A left-looking supernodal factorization L S L' of a sparse symmetric matrix, in a fixed order and without
/// pivoting, which suits definite and quasi-definite matrices. Factoring and solving allocate nothing.
/// </summary>
internal sealed class SparseLdl
{
    /// <summary>Below this many products an update is cheaper by plain loops than through the kernels.</summary>
    private const int SmallUpdate = 600;

    /// <summary>The same for the solves, in columns of a panel.</summary>
    private const int NarrowPanel = 8;

    private readonly Supernodes _layout;
    private readonly Pivots _pivots;
    private readonly SignedCholesky _dense;
    private readonly int[] _places;
    private readonly double[] _factor;
    private readonly double[] _update;
    private readonly double[] _permuted;
    private readonly double[] _gathered;
    private readonly int[] _localRows;
    private readonly int[] _targets;

    /// <summary>The finished panels, each under the next panel that it updates.</summary>
    private readonly BucketLists _waiting;

    /// <summary>For each finished panel, the first of its rows that has not been used in an update.</summary>
    private readonly int[] _progress;

    /// <param name="pattern">The analysed pattern.</param>
    /// <param name="isNegative">The expected sign of each index's pivot.</param>
    /// <param name="team">The threads of the dense kernels.</param>
    public SparseLdl(LdlAnalysis pattern, bool[] isNegative, Team team)
    {
        _layout = new Supernodes(pattern.Graph, pattern.Tree, pattern.Stages ?? Array.ConvertAll(isNegative, negative => negative ? 1 : 0));
        _pivots = new Pivots(Array.ConvertAll(_layout.Order, index => isNegative[index]));
        _dense = new SignedCholesky(_pivots, team);
        _places = new int[pattern.Indices.Length];
        for (int row = 0; row < isNegative.Length; row++)
        {
            for (int k = pattern.Starts[row]; k < pattern.Starts[row + 1]; k++)
            {
                _places[k] = _layout.Locate(row, pattern.Indices[k]);
            }
        }

        _factor = new double[_layout.ValueCount];
        _update = new double[_layout.LargestPanel];
        _permuted = new double[isNegative.Length];
        _gathered = new double[_layout.LargestHeight];
        _localRows = new int[isNegative.Length];
        _targets = new int[_layout.LargestHeight];
        _waiting = new BucketLists(_layout.Count, _layout.Count);
        _progress = new int[_layout.Count];
    }

    /// <summary>How many pivots the last factorization replaced.</summary>
    public int RegularizedCount => _pivots.RegularizedCount;

    /// <summary>Factors the matrix plus a diagonal. False means wrong inertia or overflow, and leaves no usable factor.</summary>
    /// <param name="values">The entries, in the order of the pattern.</param>
    /// <param name="diagonal">What to add to the leading diagonal entries. It may be empty.</param>
    /// <param name="policy">What to do with bad pivots.</param>
    public bool Factor(ReadOnlySpan<double> values, ReadOnlySpan<double> diagonal, PivotPolicy policy)
    {
        Load(values, diagonal);
        _pivots.Reset(policy);
        _waiting.Clear();
        for (int node = 0; node < _layout.Count && !_pivots.HasFailed; node++)
        {
            ReadOnlySpan<int> rows = _layout.Rows(node);
            for (int i = 0; i < rows.Length; i++)
            {
                _localRows[rows[i]] = i;
            }

            for (int source = _waiting.First(node); source != BucketLists.None; source = _waiting.First(node))
            {
                _waiting.Remove(node, source);
                Update(node, source);
            }

            _dense.Factor(Panel(node), _layout.First(node));
            Advance(node, _layout.Width(node));
        }

        return _pivots.HasSucceeded;
    }

    /// <summary>Overwrites a right-hand side with the solution.</summary>
    public void Solve(Span<double> x)
    {
        Gather(x, _layout.Order, _permuted);
        for (int node = 0; node < _layout.Count; node++)
        {
            SolveForward(node);
        }

        for (int node = _layout.Count - 1; node >= 0; node--)
        {
            SolveBackward(node);
        }

        Scatter(_permuted, _layout.Order, x);
    }

    private MatrixView Panel(int node) =>
        new(_factor, _layout.Offset(node), _layout.Rows(node).Length, _layout.Width(node), _layout.Rows(node).Length);

    private void Load(ReadOnlySpan<double> values, ReadOnlySpan<double> diagonal)
    {
        Array.Clear(_factor);
        Scatter(values, _places, _factor);
        for (int node = 0, column = 0; node < _layout.Count; node++)
        {
            for (int j = 0; j < _layout.Width(node); j++, column++)
            {
                ref double entry = ref _factor[_layout.Offset(node) + (j * (_layout.Rows(node).Length + 1))];
                entry += _layout.Order[column] < diagonal.Length ? diagonal[_layout.Order[column]] : 0;
                _pivots.Magnitudes[column] = Math.Abs(entry);
            }
        }
    }

    private void Advance(int node, int row)
    {
        _progress[node] = row;
        if (row < _layout.Rows(node).Length)
        {
            _waiting.Add(_layout.Owner[_layout.Rows(node)[row]], node);
        }
    }

    /// <summary>Subtracts from a panel what an earlier panel contributes to it.</summary>
    private void Update(int node, int source)
    {
        int start = _progress[source], first = _layout.First(node), count = 0;
        ReadOnlySpan<int> rows = _layout.Rows(source)[start..];
        Span<int> targets = _targets.AsSpan(0, rows.Length);
        for (int i = 0; i < rows.Length; i++)
        {
            targets[i] = _localRows[rows[i]];
            count += targets[i] < _layout.Width(node) ? 1 : 0;
        }

        MatrixView columns = Panel(source).Slice(start, 0, rows.Length, _layout.Width(source));
        if (columns.Columns == 1 || (long)count * rows.Length * columns.Columns < SmallUpdate)
        {
            UpdateByColumns(columns, _layout.First(source), targets, count, node);
        }
        else
        {
            Span<double> squares = _gathered.AsSpan(0, count);
            Gather(_pivots.Magnitudes.AsSpan(first), targets[..count], squares);
            SignedCholesky.AddRowSquares(columns.Slice(0, 0, count, columns.Columns), squares);
            Scatter(squares, targets[..count], _pivots.Magnitudes.AsSpan(first));
            UpdateByKernels(columns, _layout.First(source), targets, count, Panel(node));
        }

        Advance(source, start + count);
    }

    private void UpdateByColumns(MatrixView columns, int first, ReadOnlySpan<int> targets, int count, int node)
    {
        MatrixView panel = Panel(node);
        for (int k = 0; k < columns.Columns; k++)
        {
            ReadOnlySpan<double> column = columns.Column(k);
            for (int j = 0; j < count; j++)
            {
                _pivots.Magnitudes[_layout.First(node) + targets[j]] += column[j] * column[j];
                ScatterAdd(-_pivots.Signs[first + k] * column[j], column[j..], targets[j..], panel.Column(targets[j]));
            }
        }
    }

    private void UpdateByKernels(MatrixView columns, int first, ReadOnlySpan<int> targets, int count, MatrixView panel)
    {
        if (targets[^1] - targets[0] == targets.Length - 1)
        {
            _dense.SubtractProduct(columns, first, panel.Slice(targets[0], targets[0], targets.Length, count));
            return;
        }

        var update = new MatrixView(_update, 0, targets.Length, count, targets.Length);
        _update.AsSpan(0, targets.Length * count).Clear();
        _dense.SubtractProduct(columns, first, update);
        for (int j = 0; j < count; j++)
        {
            ScatterAdd(1, update.Column(j)[j..], targets[j..], panel.Column(targets[j]));
        }
    }

    private void SolveForward(int node)
    {
        ReadOnlySpan<int> rows = _layout.Rows(node);
        if (_layout.Width(node) > NarrowPanel)
        {
            Span<double> local = Gather(_permuted, rows, _gathered);
            _dense.SolveForward(Panel(node), rows[0], local);
            Scatter(local, rows, _permuted);
            return;
        }

        for (int j = 0; j < _layout.Width(node); j++)
        {
            ReadOnlySpan<double> column = _factor.AsSpan(_layout.Offset(node) + (j * rows.Length), rows.Length);
            double value = _permuted[rows[j]] / column[j];
            ScatterAdd(-value, column[(j + 1)..], rows[(j + 1)..], _permuted);
            _permuted[rows[j]] = value * _pivots.Signs[rows[j]];
        }
    }

    private void SolveBackward(int node)
    {
        ReadOnlySpan<int> rows = _layout.Rows(node);
        if (_layout.Width(node) > NarrowPanel)
        {
            Span<double> local = Gather(_permuted, rows, _gathered);
            _dense.SolveBackward(Panel(node), local);
            Scatter(local, rows[.._layout.Width(node)], _permuted);
            return;
        }

        for (int j = _layout.Width(node) - 1; j >= 0; j--)
        {
            ReadOnlySpan<double> column = _factor.AsSpan(_layout.Offset(node) + (j * rows.Length), rows.Length);
            _permuted[rows[j]] = (_permuted[rows[j]] - GatherDot(column[(j + 1)..], rows[(j + 1)..], _permuted)) / column[j];
        }
    }
}
