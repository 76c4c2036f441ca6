using SdpToolkit.LinearAlgebra;
using SdpToolkit.Modeling;

namespace SdpToolkit.Solving;

/// <summary>Checks proofs of infeasibility and unboundedness on the split problem. Bilinear terms admit neither.</summary>
internal static class Certificates
{
    /// <summary>A proof's residual, relative both to what it proves and to its own summands.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>Multipliers with A*(U) = 0 and &lt;A_0, U&gt; > 0, scaled to make that 1; null if these are none.</summary>
    public static Iterate? VerifyFarkas(ProblemData problem, Iterate multipliers, Indefiniteness indefiniteness)
    {
        if (problem.HasBilinearTerms)
        {
            return null;
        }

        var gradient = new LagrangianGradient(problem);
        var errors = new ConstraintErrors(problem, 0, indefiniteness);
        gradient.Evaluate(multipliers, objectiveWeight: 0);
        errors.Evaluate(multipliers, Tolerance);
        double residual = Math.Max(Vectors.MaxAbs(gradient.Values), errors.MultiplierViolation);
        double size = Vectors.MaxAbs(gradient.Sizes), proved = errors.DualValue;

        // At x = 0 the products are the summands of the dual value, which must be more than their rounding.
        bool holds = proved > 1e-13 * errors.AbsoluteProductSum && residual <= Tolerance * proved && (size == 0 || residual <= Tolerance * size);
        return holds ? multipliers.Copy(problem, 1 / proved) : null;
    }

    /// <summary>A direction that keeps every constraint and lowers the objective without end, with largest entry 1; or null.</summary>
    public static double[]? VerifyRay(ProblemData problem, double[] direction, Indefiniteness indefiniteness)
    {
        if (problem.HasBilinearTerms)
        {
            return null;
        }

        var recession = Homogeneous(problem);
        var ray = new Iterate(recession, allocateBlocks: false);
        double length = Vectors.MaxAbs(direction);
        Array.ConvertAll(direction, entry => entry / length).CopyTo(ray.X, 0);
        var errors = new ConstraintErrors(recession, 0, indefiniteness);
        errors.Evaluate(ray, Tolerance * Tolerance);
        double violation = Vectors.MaxAbs([errors.Equalities.Violation, errors.Inequalities.Violation, errors.Matrices.Violation]);

        double[] bent = new double[ray.X.Length];
        problem.Hessian.AddSymmetricProduct(ray.X, bent);
        double descent = -Vectors.Dot(problem.Cost, ray.X), curvature = Vectors.Dot(bent, ray.X), hessianNorm = Vectors.MaxAbs(problem.Hessian.Values);
        bool isConcave = curvature < -Tolerance * hessianNorm;
        bool falls = isConcave || (descent > 0 && Vectors.MaxAbs(bent) <= Tolerance * Math.Min(hessianNorm, descent));

        // A gain that is small beside the objective's coefficients could be bought with the violation alone.
        var (gain, largestGain) = isConcave ? (-curvature, hessianNorm) : (descent, Vectors.MaxAbs(problem.Cost));
        return falls && violation <= Tolerance * Math.Min(gain, errors.LargestSize * Math.Min(1, gain / largestGain)) ? ray.X : null;
    }

    /// <summary>The problem with zero for every constant of a constraint.</summary>
    private static ProblemData Homogeneous(ProblemData problem) => problem with
    {
        Lower = Homogeneous(problem.Lower),
        Upper = Homogeneous(problem.Upper),
        RowLower = Homogeneous(problem.RowLower),
        RowUpper = Homogeneous(problem.RowUpper),
        Blocks = Array.ConvertAll(problem.Blocks, block =>
            block.ConstantNorm() == 0 ? block : block with { Values = [.. new double[block.Starts[1]], .. block.Values.AsSpan(block.Starts[1])] }),
    };

    private static double[] Homogeneous(double[] sides) => Array.ConvertAll(sides, side => double.IsFinite(side) ? 0 : side);
}
