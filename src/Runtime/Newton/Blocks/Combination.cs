using System.Runtime.CompilerServices;
using SdpToolkit.LinearAlgebra;
using SdpToolkit.LinearAlgebra.Kernels;

namespace SdpToolkit.Newton.Blocks;

/// <summary>The symmetric matrix D = sum v_i A_i + shift * I of one block.</summary>
internal sealed class Combination(BlockMap map) : ISymmetricOperator
{
    private readonly double[] _weights = new double[map.RankOnes.Length];
    private readonly double[] _image = new double[map.RankOnes.Length > 0 ? map.Size : 0];
    private readonly (int[] Starts, int[] Rows, int[] Positions) _columns = map.IsSparse ? map.Pattern.ByColumn() : default;
    private readonly SparseMatrix _upper = new(map.Size, map.Pattern.RowStarts, map.Pattern.Columns, new double[map.Pattern.Count]);
    private MatrixView _dense;
    private bool _isDenseCurrent;

    public int Size => map.Size;

    /// <summary>The sum on the map's pattern, without the shift and the terms of rank one.</summary>
    public double[] Values => _upper.Values;

    public double Shift { get; private set; }

    /// <summary>Sets v from a vector over all variables.</summary>
    [MethodImpl(Compile.Hot)]
    public void Set(ReadOnlySpan<double> all, double shift = 0)
    {
        Reset(shift);
        for (int index = 0; index < map.Variables.Length; index++)
        {
            Add(index, all[map.Variables[index]]);
        }

        for (int k = 0; k < _weights.Length; k++)
        {
            _weights[k] = all[map.Variables[map.RankOnes[k].Index]] * map.RankOnes[k].Scale;
        }
    }

    /// <summary>Sets D to the matrix of one local variable, which must lie on the pattern.</summary>
    public void SetTerm(int index)
    {
        Reset(0);
        Add(index, 1);
    }

    /// <summary>M += weight * D, in the lower triangle.</summary>
    [MethodImpl(Compile.Hot)]
    public void AddTo(double weight, in MatrixView lower)
    {
        BlockPattern pattern = map.Pattern;
        for (int row = 0; row < Size; row++)
        {
            Span<double> column = lower.Column(row);
            for (int position = pattern.RowStarts[row]; position < pattern.RowStarts[row + 1]; position++)
            {
                column[pattern.Columns[position]] += weight * Values[position];
            }

            column[row] += weight * Shift;
            for (int k = 0; k < _weights.Length; k++)
            {
                double[] vector = map.RankOnes[k].Vector;
                Vectors.Axpy(weight * _weights[k] * vector[row], vector.AsSpan(row), column[row..]);
            }
        }
    }

    /// <summary>D in both triangles, valid until the next change.</summary>
    [MethodImpl(Compile.Hot)]
    public MatrixView ToDense(Team team)
    {
        if (!_isDenseCurrent)
        {
            _dense = _dense.Rows > 0 ? _dense : new MatrixView(Size, Size);
            _dense.Span.Clear();
            AddTo(1, _dense);
            Transposes.Mirror(team, _dense);
            _isDenseCurrent = true;
        }

        return _dense;
    }

    /// <summary>result = alpha M D + beta result. With beta = 0 the result is not read.</summary>
    [MethodImpl(Compile.Hot)]
    public void MultiplyRight(Team team, double alpha, in MatrixView m, double beta, in MatrixView result)
    {
        if (!map.IsSparse)
        {
            Dense.Multiply(team, alpha, m, ToDense(team), beta, result);
            return;
        }

        int parts = team.PartsFor(map.ProductOperations + (8.0 * Size * Size));
        team.For(parts, new ColumnSums(this, alpha, m, beta, result, parts));
        for (int k = 0; k < _weights.Length; k++)
        {
            Span<double> image = _image.AsSpan(0, m.Rows);
            image.Clear();
            MatrixVector.AddProduct(team, alpha * _weights[k], m, map.RankOnes[k].Vector, image);
            Dense.Multiply(team, 1, new MatrixView(_image, 0, m.Rows, 1, m.Rows), new MatrixView(map.RankOnes[k].Vector, 0, 1, Size, 1), 1, result);
        }
    }

    [MethodImpl(Compile.Hot)]
    public void Apply(ReadOnlySpan<double> x, Span<double> y)
    {
        Vectors.Scale(Shift, x, y);
        _upper.AddSymmetricProduct(x, y);
        for (int k = 0; k < _weights.Length; k++)
        {
            Vectors.Axpy(_weights[k] * Vectors.Dot(map.RankOnes[k].Vector, x), map.RankOnes[k].Vector, y);
        }
    }

    private void Reset(double shift)
    {
        (Shift, _isDenseCurrent) = (shift, false);
        Array.Clear(Values);
        Array.Clear(_weights);
    }

    [MethodImpl(Compile.Inline)]
    private void Add(int index, double weight)
    {
        int[] positions = map.Pattern.PositionOf;
        double[] values = map.Block.Values, sums = Values;
        for ((int entry, int end) = map.Entries(index); entry < end; entry++)
        {
            sums[positions[entry]] += weight * values[entry];
        }
    }

    private readonly struct ColumnSums(Combination d, double alpha, MatrixView m, double beta, MatrixView result, int parts) : IJob
    {
        [MethodImpl(Compile.Hot)]
        public void Run(int index, int worker)
        {
            (int[] starts, int[] rows, int[] positions) = d._columns;
            for ((int j, int end) = Split.Range(d.Size, parts, index, 1); j < end; j++)
            {
                Span<double> column = result.Column(j);
                Vectors.Combine(alpha * d.Shift, m.Column(j), beta, beta == 0 ? m.Column(j) : column, column);
                for (int slot = starts[j]; slot < starts[j + 1]; slot++)
                {
                    if (d.Values[positions[slot]] is var value and not 0)
                    {
                        Vectors.Axpy(alpha * value, m.Column(rows[slot]), column);
                    }
                }
            }
        }
    }
}
