using System.Runtime.CompilerServices;
using SdpToolkit.LinearAlgebra;
using SdpToolkit.LinearAlgebra.Kernels;
using SdpToolkit.Modeling;

namespace SdpToolkit.Newton.Blocks;

/// <summary>
/// The matrices A_i of one linear block, arranged for products on their common pattern. A local vector has one entry
/// for each of the block's <see cref="Variables"/>.
/// </summary>
internal sealed class BlockMap
{
    /// <summary>A product on the pattern makes about this many times fewer operations a second than a dense one.</summary>
    private const double SparseSlowdown = 7;

    /// <summary>Below this size the bookkeeping of a sparse product costs more than a dense product.</summary>
    private const int SmallestSparse = 24;

    private readonly bool[] _isRankOne;
    private readonly double[] _gathered;
    private MatrixView _product;
    private double[] _images = [];

    /// <param name="block">A block without bilinear terms.</param>
    /// <param name="findRankOne">Whether to look for dense terms of rank one, which suits values that seldom change.</param>
    public BlockMap(MatrixBlock block, bool findRankOne = true)
    {
        Block = block;
        FirstTerm = block.TermCount > 0 && block.First[0] == MatrixBlock.None ? 1 : 0;
        Variables = block.First[FirstTerm..];
        _isRankOne = new bool[Variables.Length];
        List<RankOneTerm> rankOnes = [];
        List<(int, int)> ranges = [];
        for (int index = 0; index < Variables.Length; index++)
        {
            if (findRankOne && RankOneTerm.Find(block, FirstTerm + index, index) is { } term)
            {
                rankOnes.Add(term);
                _isRankOne[index] = true;
            }

            ranges.Add(Entries(index));
        }

        RankOnes = [.. rankOnes];
        Pattern = new BlockPattern(block.Size, block.Rows, block.Columns, ranges);
        IsSparse = Size >= SmallestSparse && SparseSlowdown * 2 * Pattern.Count < (double)Size * Size;
        _gathered = new double[Pattern.Count];
    }

    public MatrixBlock Block { get; private set; }

    public int Size => Block.Size;

    /// <summary>The variables that occur in the block, ascending.</summary>
    public int[] Variables { get; }

    /// <summary>The entries of all A_i but the <see cref="RankOnes"/>.</summary>
    public BlockPattern Pattern { get; }

    public RankOneTerm[] RankOnes { get; }

    /// <summary>Whether products follow the pattern.</summary>
    public bool IsSparse { get; }

    /// <summary>The cost of one product with a dense matrix, in the operations that a dense kernel makes in that time.</summary>
    public double ProductOperations => IsSparse ? SparseSlowdown * 4 * Pattern.Count * Size : 2.0 * Size * Size * Size;

    /// <summary>The number of entries of A_0, which come first in the block.</summary>
    public int ConstantCount => Block.Starts[FirstTerm];

    private int FirstTerm { get; }

    /// <summary>The entries that a local variable has on the pattern.</summary>
    [MethodImpl(Compile.Inline)]
    public (int Start, int End) Entries(int index) =>
        _isRankOne[index] ? default : (Block.Starts[FirstTerm + index], Block.Starts[FirstTerm + index + 1]);

    /// <summary>Takes new values of the same structure. It fails, and must be built anew, if a term has lost its rank of one.</summary>
    public bool TryUpdate(MatrixBlock block)
    {
        Block = block;
        foreach (RankOneTerm term in RankOnes)
        {
            if (!term.TryRead(block, FirstTerm + term.Index))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>all += weight * local, each entry at its variable.</summary>
    [MethodImpl(Compile.Hot)]
    public void Scatter(double weight, ReadOnlySpan<double> local, Span<double> all)
    {
        for (int index = 0; index < local.Length; index++)
        {
            all[Variables[index]] += weight * local[index];
        }
    }

    /// <summary>M += weight * A_0, in the lower triangle.</summary>
    [MethodImpl(Compile.Hot)]
    public void AddConstant(double weight, in MatrixView lower)
    {
        for (int entry = 0; entry < ConstantCount; entry++)
        {
            lower[Block.Columns[entry], Block.Rows[entry]] += weight * Block.Values[entry];
        }
    }

    /// <summary>&lt;A_0, M&gt;, from the lower triangle of M.</summary>
    [MethodImpl(Compile.Hot)]
    public double ConstantProduct(in MatrixView lower)
    {
        double sum = 0;
        for (int entry = 0; entry < ConstantCount; entry++)
        {
            int row = Block.Rows[entry], column = Block.Columns[entry];
            sum += (row == column ? 1 : 2) * Block.Values[entry] * lower[column, row];
        }

        return sum;
    }

    /// <summary>local_i = &lt;A_i, M&gt;, from the lower triangle of M.</summary>
    [MethodImpl(Compile.Hot)]
    public void Adjoint(Team team, in MatrixView lower, Span<double> local)
    {
        for (int position = 0; position < _gathered.Length; position++)
        {
            int row = Pattern.Rows[position], column = Pattern.Columns[position];
            _gathered[position] = (row == column ? 1 : 2) * lower[column, row];
        }

        Contract(local);
        foreach (RankOneTerm term in RankOnes)
        {
            Span<double> image = Images(Size)[..Size];
            MatrixVector.MultiplySymmetric(team, lower, term.Vector, image);
            local[term.Index] = term.Scale * Vectors.Dot(term.Vector, image);
        }
    }

    /// <summary>local_i = &lt;A_i, L' R&gt;. Only the entries of the product that lie on the pattern are needed.</summary>
    [MethodImpl(Compile.Hot)]
    public void Adjoint(Team team, in MatrixView left, in MatrixView right, Span<double> local)
    {
        if (IsSparse)
        {
            int parts = team.PartsFor(SparseSlowdown * 4 * Pattern.Count * left.Rows);
            team.For(parts, new PatternProducts(this, left, right, parts));
        }
        else
        {
            GatherDenseProduct(team, left, right);
        }

        Contract(local);
        foreach (RankOneTerm term in RankOnes)
        {
            Span<double> images = Images(left.Rows), first = images[..left.Rows], second = images[left.Rows..];
            images.Clear();
            MatrixVector.AddProduct(team, 1, left, term.Vector, first);
            MatrixVector.AddProduct(team, 1, right, term.Vector, second);
            local[term.Index] = term.Scale * Vectors.Dot(first, second);
        }
    }

    private Span<double> Images(int length)
    {
        _images = _images.Length > 0 ? _images : new double[2 * Size];
        return _images.AsSpan(0, 2 * length);
    }

    [MethodImpl(Compile.Hot)]
    private void GatherDenseProduct(Team team, in MatrixView left, in MatrixView right)
    {
        _product = _product.Rows > 0 ? _product : new MatrixView(Size, Size);
        Dense.Multiply(team, 1, left.Transposed, right, 0, _product);
        ReadOnlySpan<double> product = _product.Span;
        int[] rows = Pattern.Rows, columns = Pattern.Columns;
        for (int position = 0, size = Size; position < rows.Length; position++)
        {
            int row = rows[position], column = columns[position];
            _gathered[position] = product[column + (row * size)] + (row == column ? 0 : product[row + (column * size)]);
        }
    }

    /// <summary>Multiplies each A_i with what was gathered, where both triangles are already summed.</summary>
    [MethodImpl(Compile.Hot)]
    private void Contract(Span<double> local)
    {
        int[] positions = Pattern.PositionOf;
        double[] values = Block.Values, gathered = _gathered;
        for (int index = 0; index < local.Length; index++)
        {
            (int entry, int end) = Entries(index);
            if (end - entry > 16 && positions[end - 1] - positions[entry] == end - entry - 1)
            {
                local[index] = Vectors.Dot(values.AsSpan(entry..end), gathered.AsSpan(positions[entry], end - entry));
                continue;
            }

            double even = 0, odd = 0;
            for (; entry + 1 < end; entry += 2)
            {
                even += values[entry] * gathered[positions[entry]];
                odd += values[entry + 1] * gathered[positions[entry + 1]];
            }

            local[index] = even + odd + (entry < end ? values[entry] * gathered[positions[entry]] : 0);
        }
    }

    private readonly struct PatternProducts(BlockMap map, MatrixView left, MatrixView right, int parts) : IJob
    {
        [MethodImpl(Compile.Hot)]
        public void Run(int index, int worker)
        {
            (int start, int end) = Split.Range(map.Pattern.Count, parts, index, Split.Line);
            for (int position = start; position < end; position++)
            {
                int row = map.Pattern.Rows[position], column = map.Pattern.Columns[position];
                double sum = Vectors.Dot(left.Column(row), right.Column(column));
                map._gathered[position] = row == column ? sum : sum + Vectors.Dot(left.Column(column), right.Column(row));
            }
        }
    }
}
