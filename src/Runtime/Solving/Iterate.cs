using SdpToolkit.Modeling;

namespace SdpToolkit.Solving;

/// <summary>
/// A point and its multipliers. At an optimum of a minimization the gradient of the objective equals
/// (Lower - Upper) + Rows' (RowLower - RowUpper) + the cone multipliers + [&lt;U, dA/dx_i&gt;], and each
/// multiplier lies in its cone. The multiplier of a missing bound is zero.
/// </summary>
internal sealed class Iterate(ProblemData problem)
{
    public double[] X { get; } = new double[problem.VariableCount];

    public double[] Lower { get; } = new double[problem.VariableCount];

    public double[] Upper { get; } = new double[problem.VariableCount];

    public double[] RowLower { get; } = new double[problem.Rows.RowCount];

    public double[] RowUpper { get; } = new double[problem.Rows.RowCount];

    /// <summary>For each cone, one multiplier for each of its variables.</summary>
    public double[][] Cones { get; } = Array.ConvertAll(problem.Cones, cone => new double[cone.Variables.Length]);

    /// <summary>For each block, U with both triangles (Size * Size numbers), or its diagonal for a diagonal block.</summary>
    public double[][] Blocks { get; } =
        Array.ConvertAll(problem.Blocks, block => new double[block.IsDiagonal ? block.Size : block.Size * block.Size]);

    /// <summary>Pennon's penalty for scalar inequalities (p), or zero when unknown.</summary>
    public double Penalty { get; set; }

    /// <summary>Pennon's penalty for matrix inequalities (P), or zero when unknown.</summary>
    public double MatrixPenalty { get; set; }
}
