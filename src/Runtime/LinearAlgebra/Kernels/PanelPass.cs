using System.Runtime.CompilerServices;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>
/// result = M D S^-1, where an absent matrix is the identity. The rows are independent: a panel of them is brought into the cache
/// in the order of elimination, and each sparse entry then acts on a few whole vectors.
/// </summary>
internal readonly unsafe struct PanelPass(Team team, int[] order, MatrixView? m, SparseMatrix? d, SparseTriangle? factor, MatrixView result, bool lowerOnly) : IJob
{
    /// <summary>The cheapest pass takes as long for each entry of the result as so many operations of a matrix product.</summary>
    private const double EntryCost = 60;

    private int Height => team.Kernels.PanelRows;

    public void Run()
    {
        Require.That(result.Columns == order.Length && (m is not { } source || (source.Rows == result.Rows && source.Columns == result.Columns)));
        team.Sharing(EntryCost * result.Rows * result.Columns).For(Split.Count(result.Rows, Height), this);
    }

    [MethodImpl(Compile.Hot)]
    public void Run(int index, int worker)
    {
        int size = order.Length, top = index * Height, rows = Math.Min(Height, result.Rows - top);
        double* panel = team.Serial(worker).Workspace.Pointer(Scratch.Panel, (d is null ? 1 : 2) * Height * size);
        Load(panel, top, rows);
        if (d is not null)
        {
            team.Kernels.CombineColumns(d, descending: false, panel, panel + (Height * size));
            panel += Height * size;
        }

        if (factor is not null)
        {
            team.Kernels.CombineColumns(factor.Forward, descending: false, panel, panel);
            SolveTail(factor.Tail, panel + (Height * factor.Backward.RowCount), rows);
            team.Kernels.CombineColumns(factor.Backward, descending: true, panel, panel);
        }

        fixed (double* target = result)
        {
            team.Kernels.StorePanel(panel, order, target + top, result.Stride, rows, lowerOnly ? top + rows : size);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Load(double* panel, int top, int rows)
    {
        if (m is { } source)
        {
            fixed (double* data = source)
            {
                team.Kernels.LoadPanel(data + top, source.Stride, rows, order, panel);
            }

            return;
        }

        new Span<double>(panel, Height * order.Length).Clear();
        for (int j = 0; j < order.Length; j++)
        {
            if ((uint)(order[j] - top) < (uint)rows)
            {
                panel[(Height * j) + order[j] - top] = 1;
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void SolveTail(in MatrixView tail, double* panel, int rows)
    {
        fixed (double* data = tail)
        {
            var x = new Strided(panel, 1, Height);
            TriangularSolver.SolveLeaf(team.Kernels, Strided.Of(data, tail).As(Shape.Upper), tail.Rows, x, rows);
            TriangularSolver.SolveLeaf(team.Kernels, Strided.Of(data, tail).As(Shape.Lower), tail.Rows, x, rows);
        }
    }
}
