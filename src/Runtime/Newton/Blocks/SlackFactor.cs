using SdpToolkit.LinearAlgebra;

namespace SdpToolkit.Newton.Blocks;

/// <summary>The Cholesky factor of a block's shifted slack S = D - A_0, where D is a <see cref="Combination"/>.</summary>
internal abstract class SlackFactor
{
    /// <summary>Below this size an ordering cannot repay its own cost.</summary>
    private const int SmallestSparse = 64;

    /// <summary>The cost of <see cref="SolveRight"/>, in the operations that a dense kernel makes in that time.</summary>
    public abstract double SolveOperations { get; }

    /// <summary>The sparse factor where that is faster, and else the dense one. Neither allocates a matrix before it is used.</summary>
    public static SlackFactor For(BlockMap map) =>
        map.Size >= SmallestSparse && map.IsSparse && map.RankOnes.Length == 0 && map.ConstantCount < map.Size * (map.Size / 16.0)
        && new SparseSlackFactor(map) is var sparse && sparse.SolveOperations < 1.6 * Math.Pow(map.Size, 3)
            ? sparse
            : new DenseSlackFactor(map);

    /// <summary>Returns false, and leaves the factor undefined, if S is not positive definite.</summary>
    public abstract bool Factor(Team team, Combination sum);

    /// <summary>S^-1 in both triangles, valid until the next factorization.</summary>
    public abstract MatrixView Inverse(Team team);

    /// <summary>result = M S^-1. The two must differ. Once <see cref="Inverse"/> was called, several threads may call this at once.</summary>
    public abstract void SolveRight(Team team, in MatrixView m, in MatrixView result);

    /// <summary>y = S^-1 x.</summary>
    public abstract void Solve(Team team, ReadOnlySpan<double> x, Span<double> y);

    /// <summary>The largest t up to the limit for which S + t D is positive semidefinite, from below.</summary>
    public abstract double StepBound(Team team, Combination direction, double limit);
}
