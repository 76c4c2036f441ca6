using SdpToolkit.Modeling;

namespace SdpToolkit.Solving;

/// <summary>
/// An algorithm, built once for the structure of a presolved problem and run with any values of that structure.
/// The structure covers the index arrays, which bounds and row sides are finite, and which rows are equalities.
/// </summary>
/// <remarks>
/// A presolved problem is an unscaled minimization with at least one variable. It has no fixed variable outside
/// a cone, no empty or free row, no constant block, and no diagonal block. A block of size 1 is bilinear,
/// or was so before a variable was fixed.
/// </remarks>
internal interface IMethod
{
    /// <summary>The memory that a run takes. Nothing of that size is allocated before the first run.</summary>
    long EstimatedBytes { get; }

    MethodResult Solve(ProblemData data, SolveContext context);
}

/// <summary>
/// The end of a run. The iterate is unscaled, and the method never writes it again. The driver judges it and settles
/// the status; of the measures it keeps the penalties and the precision.
/// </summary>
internal sealed record MethodResult(SolveStatus Status, Iterate Iterate, Measures Measures)
{
    /// <summary>With <see cref="SolveStatus.Unbounded"/>: a direction of descent that keeps every constraint, of any length.</summary>
    public double[]? Ray { get; init; }

    /// <summary>
    /// With <see cref="SolveStatus.Infeasible"/>: multipliers, of any length, that combine the constraints into
    /// "0 >= a positive number". Its x is not read.
    /// </summary>
    public Iterate? Farkas { get; init; }
}
