using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SdpToolkit.LinearAlgebra;
using SdpToolkit.LinearAlgebra.Kernels;

namespace SdpToolkit.Newton.Blocks;

/// <summary>
/// Assembles &lt;A_i, Z A_j X&gt; among matrices of few pieces, eight j at a time in the lanes of a vector. With
/// A_j = sum u v', the entry (p, q) of Z A_j X is sum (Z u)_p (X v)_q. It is formed only on the pattern of the
/// matrices that are still to come.
/// </summary>
internal sealed class BatchedAssembly
{
    private const int Lanes = 8;

    private readonly BlockMap _map;
    private readonly TermPieces _pieces;
    private readonly int[] _terms;
    private readonly int[] _ranks;
    private readonly int[] _positionCounts;
    private readonly int[] _positions;
    private Scratch?[] _scratch = [];

    /// <param name="map">The block.</param>
    /// <param name="pieces">Its matrices as pieces.</param>
    /// <param name="terms">The local variables to cover, in the order of work.</param>
    public BatchedAssembly(BlockMap map, TermPieces pieces, int[] terms)
    {
        (_map, _pieces, _terms) = (map, pieces, terms);
        _ranks = new int[Split.Count(terms.Length, Lanes)];
        _positionCounts = new int[_ranks.Length];
        _positions = new int[map.Pattern.Count];
        bool[] isListed = new bool[map.Pattern.Count];
        for (int place = terms.Length - 1, count = 0; place >= 0; place--)
        {
            (int start, int end) = map.Entries(terms[place]);
            foreach (int position in map.Pattern.PositionOf.AsSpan(start..end))
            {
                if (!isListed[position])
                {
                    isListed[position] = true;
                    _positions[count++] = position;
                }
            }

            int rank = pieces.CountOf(terms[place]);
            _ranks[place / Lanes] = Math.Max(_ranks[place / Lanes], rank);
            _positionCounts[place / Lanes] = count;

            // Weighted by how much slower than a dense kernel each part runs.
            Operations += (16.0 * (end - start) * map.Size) + (8.0 * (end - start) * place) + (12.0 * rank * count) + (64.0 * rank * map.Size) + (48.0 * place);
        }
    }

    /// <summary>The cost of one assembly, in the operations that a dense kernel makes in that time.</summary>
    public double Operations { get; }

    public void AddTo(Team team, double weight, in MatrixView z, in MatrixView x, in SchurTarget target)
    {
        _scratch = _scratch.Length >= team.Size ? _scratch : new Scratch?[team.Size];
        for (int worker = 0; worker < team.Sharing(Operations).Size && _ranks.Length > 0; worker++)
        {
            _scratch[worker] ??= new Scratch(_map, _ranks.Max());
        }

        team.Sharing(Operations).For(_ranks.Length, new Batch(this, weight, z, x, target));
    }

    /// <summary>Fills the lanes with Z u and X v, stored by index, then piece, then side.</summary>
    [MethodImpl(Compile.Hot)]
    private void FormImages(int batch, in MatrixView z, in MatrixView x, Scratch scratch)
    {
        int rank = _ranks[batch], step = 2 * rank * Lanes;
        Span<double> images = MemoryMarshal.Cast<Vector512<double>, double>(scratch.Images.AsSpan(0, 2 * rank * _map.Size));
        Span<double> sum = scratch.Sum;
        images.Clear();
        for (int lane = 0; lane < Math.Min(Lanes, _terms.Length - (batch * Lanes)); lane++)
        {
            int term = _terms[(batch * Lanes) + lane];
            for (int k = 0; k < _pieces.CountOf(term); k++)
            {
                TermPieces.Piece piece = _pieces.Pieces[_pieces.Starts[term] + k];
                ReadOnlySpan<double> unit = (piece.IsRow ? z : x).Column(piece.Unit);
                ReadOnlySpan<double> other = Multiply(piece.IsRow ? x : z, piece, sum, out double factor);
                int unitSlot = (((2 * k) + (piece.IsRow ? 0 : 1)) * Lanes) + lane, otherSlot = unitSlot ^ Lanes;
                for (int i = 0; i < unit.Length; i++, unitSlot += step, otherSlot += step)
                {
                    images[unitSlot] = unit[i];
                    images[otherSlot] = factor * other[i];
                }
            }
        }
    }

    /// <summary>M a, as a vector and a factor.</summary>
    [MethodImpl(Compile.Inline)]
    private Span<double> Multiply(in MatrixView m, in TermPieces.Piece piece, Span<double> sum, out double factor)
    {
        ReadOnlySpan<(int Index, int Entry)> members = _pieces.Members.AsSpan(piece.Start..piece.End);
        double[] values = _map.Block.Values;
        if (members.Length == 1)
        {
            factor = values[members[0].Entry];
            return m.Column(members[0].Index);
        }

        factor = 1;
        Vectors.Combine(values[members[0].Entry], m.Column(members[0].Index), values[members[1].Entry], m.Column(members[1].Index), sum);
        foreach ((int index, int entry) in members[2..])
        {
            Vectors.Axpy(values[entry], m.Column(index), sum);
        }

        return sum;
    }

    /// <summary>The entries (p, q) and (q, p) of Z A_j X, summed.</summary>
    [MethodImpl(Compile.Hot)]
    private void FormEntries(int batch, double weight, Scratch scratch)
    {
        int length = 2 * _ranks[batch];
        int[] rows = _map.Pattern.Rows, columns = _map.Pattern.Columns;
        Vector512<double>[] images = scratch.Images, entries = scratch.Entries;
        foreach (int position in _positions.AsSpan(0, _positionCounts[batch]))
        {
            ReadOnlySpan<Vector512<double>> row = images.AsSpan(rows[position] * length, length), column = images.AsSpan(columns[position] * length, length);
            Vector512<double> upper = default, lower = default;
            for (int k = 0; k + 1 < row.Length; k += 2)
            {
                upper = Vector512.MultiplyAddEstimate(row[k], column[k + 1], upper);
                lower = Vector512.MultiplyAddEstimate(column[k], row[k + 1], lower);
            }

            entries[position] = weight * (rows[position] == columns[position] ? upper : upper + lower);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Contract(int batch, Vector512<double>[] entries, in SchurTarget target)
    {
        int[] positions = _map.Pattern.PositionOf;
        double[] values = _map.Block.Values;
        ReadOnlySpan<int> terms = _terms.AsSpan(batch * Lanes);
        Span<double> lanes = stackalloc double[Lanes];
        for (int place = 0; place < terms.Length; place++)
        {
            (int entry, int end) = _map.Entries(terms[place]);
            Vector512<double> even = default, odd = default;
            for (; entry + 1 < end; entry += 2)
            {
                even = Vector512.MultiplyAddEstimate(Vector512.Create(values[entry]), entries[positions[entry]], even);
                odd = Vector512.MultiplyAddEstimate(Vector512.Create(values[entry + 1]), entries[positions[entry + 1]], odd);
            }

            (entry < end ? even + odd + (values[entry] * entries[positions[entry]]) : even + odd).CopyTo(lanes);
            for (int lane = 0, count = Math.Min(Lanes, place + 1); lane < count; lane++)
            {
                target.Add(terms[place], terms[lane], lanes[lane]);
            }
        }
    }

    private sealed class Scratch(BlockMap map, int rank)
    {
        public Vector512<double>[] Images { get; } = new Vector512<double>[2 * rank * map.Size];

        public Vector512<double>[] Entries { get; } = new Vector512<double>[map.Pattern.Count];

        public double[] Sum { get; } = new double[map.Size];
    }

    /// <summary>Each pair of variables belongs to one batch, so batches never write the same entry.</summary>
    private readonly struct Batch(BatchedAssembly assembly, double weight, MatrixView z, MatrixView x, SchurTarget target) : IJob
    {
        public void Run(int index, int worker)
        {
            Scratch scratch = assembly._scratch[worker]!;
            assembly.FormImages(index, z, x, scratch);
            assembly.FormEntries(index, weight, scratch);
            assembly.Contract(index, scratch.Entries, target);
        }
    }
}
