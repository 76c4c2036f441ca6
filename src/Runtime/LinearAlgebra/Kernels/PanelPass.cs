using System.Runtime.CompilerServices;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>
/// result = M D S^-1, where an absent matrix is the identity. The rows are independent: a panel of them is brought into the cache
/// in the order of elimination, and each sparse entry then acts on a few whole vectors. M and the result may be given transposed,
/// and a result that is marked as a triangle is written only on and below its diagonal, give or take a panel.
/// </summary>
internal readonly unsafe struct PanelPass(Team team, SparseBlockPattern pattern, Operand? m, SparseMatrix? d, SparseTriangle? factor, Operand result) : IJob
{
    /// <summary>The cheapest pass takes as long for each entry of the result as so many operations of a matrix product.</summary>
    private const double EntryCost = 30;

    private int Height => team.Kernels.PanelRows;

    public void Run()
    {
        Require.That(result.Columns == pattern.Size && (m is not { } source || (source.Rows == result.Rows && source.Columns == result.Columns)));
        team.Sharing(EntryCost * result.Rows * result.Columns).ForNeighbours(Split.Count(result.Rows, Height), this);
    }

    [MethodImpl(Compile.Hot)]
    public void Run(int index, int worker)
    {
        int size = pattern.Size, top = index * Height, rows = Math.Min(Height, result.Rows - top);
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
            SolveTail(factor.Tail, panel + (Height * pattern.SparseSize), rows);
            team.Kernels.CombineColumns(factor.Backward, descending: true, panel, panel);
        }

        Store(panel, top, rows);
    }

    [MethodImpl(Compile.Hot)]
    private void Load(double* panel, int top, int rows)
    {
        if (m is not { } source)
        {
            new Span<double>(panel, Height * pattern.Size).Clear();
            for (int i = 0; i < rows; i++)
            {
                panel[(Height * pattern.Position[top + i]) + i] = 1;
            }

            return;
        }

        fixed (double* data = source.View)
        {
            if (source.IsTransposed)
            {
                team.Kernels.LoadPanelTransposed(Strided.Of(data, source).At(top, 0), source.View.Stride, rows, pattern.Position, panel);
            }
            else
            {
                team.Kernels.LoadPanel(data + top, source.View.Stride, rows, pattern.Order, panel);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Store(double* panel, int top, int rows)
    {
        fixed (double* data = result.View)
        {
            if (result.IsTransposed)
            {
                team.Kernels.StorePanelTransposed(panel, pattern.Position, Strided.Of(data, result).At(top, 0), result.View.Stride, result.IsTriangle ? top : 0, rows);
            }
            else
            {
                team.Kernels.StorePanel(panel, pattern.Order, data + top, result.View.Stride, rows, result.IsTriangle ? top + rows : pattern.Size);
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
