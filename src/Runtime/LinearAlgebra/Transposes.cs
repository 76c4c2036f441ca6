using System.Runtime.CompilerServices;
using SdpToolkit.LinearAlgebra.Kernels;

namespace SdpToolkit.LinearAlgebra;

/// <summary>Operations that move entries across the diagonal, in blocks that fit the first-level cache.</summary>
internal static unsafe class Transposes
{
    private const int Block = 32;

    /// <summary>Moving an entry takes as long as so many operations of a matrix product.</summary>
    private const double EntryCost = 8;

    /// <summary>target = source'. The two must not overlap.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Copy(Team team, in MatrixView source, in MatrixView target)
    {
        Require.That(source.Rows == target.Columns && source.Columns == target.Rows);
        fixed (double* from = source, to = target)
        {
            var job = new CopyStrips(team.Kernels, Strided.Of(from, source), Strided.Of(to, target), source.Rows, source.Columns);
            team.Sharing(EntryCost * source.Rows * source.Columns).For(Split.Count(source.Rows, Block), job);
        }
    }

    /// <summary>Copies the lower triangle to the upper one.</summary>
    public static void Mirror(Team team, in MatrixView a) => MakeSymmetric(team, a, null);

    /// <summary>A = scale (A + A').</summary>
    public static void Symmetrize(Team team, double scale, in MatrixView a) => MakeSymmetric(team, a, scale);

    [MethodImpl(Compile.Hot)]
    private static void MakeSymmetric(Team team, in MatrixView a, double? scale)
    {
        Require.That(a.Rows == a.Columns);
        fixed (double* data = a)
        {
            team.Sharing(EntryCost * a.Rows * a.Rows).For(Split.Count(a.Rows, Block), new SymmetricStrips(team, Strided.Of(data, a), a.Rows, scale));
        }
    }

    private readonly struct CopyStrips(KernelSet kernels, Strided source, Strided target, int rows, int columns) : IJob
    {
        [MethodImpl(Compile.Hot)]
        public void Run(int index, int worker)
        {
            int i = index * Block;
            kernels.Transpose(source.At(i, 0), source.ColumnStep, target.At(0, i), target.ColumnStep, Math.Min(Block, rows - i), columns);
        }
    }

    private readonly struct SymmetricStrips(Team team, Strided a, int size, double? scale) : IJob
    {
        [MethodImpl(Compile.Hot)]
        public void Run(int index, int worker)
        {
            int j = index * Block, columns = Math.Min(Block, size - j);
            for (int i = j; i < size; i += Block)
            {
                int rows = Math.Min(Block, size - i);
                if (scale is { } factor)
                {
                    double* buffer = team.Serial(worker).Workspace.Pointer(Scratch.PackedRight, rows * columns);
                    team.Kernels.AddTranspose(factor, a.At(j, i), a.At(i, j), a.ColumnStep, rows, columns, buffer);
                }

                if (i > j)
                {
                    team.Kernels.Transpose(a.At(i, j), a.ColumnStep, a.At(j, i), a.ColumnStep, rows, columns);
                }
                else if (scale is null)
                {
                    team.Kernels.Mirror(a.At(j, j), a.ColumnStep, rows);
                }
            }
        }
    }
}
