namespace SdpToolkit.LinearAlgebra.Sparse;

/// <summary>What a factorization does with a pivot that lacks its expected sign.</summary>
internal enum PivotPolicy
{
    /// <summary>Blames rounding or a singular matrix, and puts a small pivot of the expected sign in its place.</summary>
    Regularize,

    /// <summary>Keeps it, and fails unless the number of negative pivots turns out as expected and no positive one vanishes.</summary>
    CheckInertia,
}

/// <summary>Chooses the pivots of a factorization L S L', where S is a diagonal of signs.</summary>
/// <param name="isNegative">The expected sign of each column's pivot.</param>
internal sealed class Pivots(bool[] isNegative)
{
    /// <summary>A pivot this small beside the terms that it was summed from is rounding noise.</summary>
    private const double NoiseLevel = 4e-16;

    /// <summary>The size of a replaced pivot, beside those terms.</summary>
    private const double ReplacementLevel = 1e-8;

    /// <summary>Regularizing lifts every pivot by this much of those terms: one that is mostly noise would blow up the later columns.</summary>
    private const double LiftLevel = 1e-14;

    private readonly int _expectedNegatives = isNegative.Count(negative => negative);
    private PivotPolicy _policy;
    private int _negatives;

    /// <summary>The diagonal of S.</summary>
    public double[] Signs { get; } = new double[isNegative.Length];

    /// <summary>For each column, the sum of the sizes of its pivot's terms. The factorization keeps it up.</summary>
    public double[] Magnitudes { get; } = new double[isNegative.Length];

    /// <summary>How many pivots were replaced, or owe most of their size to the lift.</summary>
    public int RegularizedCount { get; private set; }

    /// <summary>Whether there is no point in going on.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>Whether the finished factorization can be used.</summary>
    public bool HasSucceeded => !HasFailed && _negatives == _expectedNegatives;

    public bool ExpectsDefinite => _expectedNegatives == 0;

    public void Reset(PivotPolicy policy) => (_policy, _negatives, RegularizedCount, HasFailed) = (policy, 0, 0, false);

    /// <summary>What the policy adds to the size of a column's pivot.</summary>
    public double Lift(int column) => _policy == PivotPolicy.Regularize ? LiftLevel * Magnitudes[column] : 0;

    /// <summary>Takes over a plain Cholesky factor of the lifted matrix. False if one of its pivots should have been replaced.</summary>
    public bool TryAdopt(MatrixView factor)
    {
        for (int column = 0; column < factor.Columns; column++)
        {
            double pivot = factor[column, column] * factor[column, column];
            if (pivot <= NoiseLevel * Magnitudes[column])
            {
                return false;
            }

            Accept(column, pivot - Lift(column));
        }

        return HasSucceeded;
    }

    /// <summary>Settles a column's sign, and returns its diagonal entry of L.</summary>
    public double Accept(int column, double pivot)
    {
        double expected = isNegative[column] ? -1 : 1, magnitude = Magnitudes[column];
        bool isStrict = _policy == PivotPolicy.CheckInertia;
        RegularizedCount += (isStrict ? Math.Abs(pivot) : expected * pivot) <= (isStrict ? NoiseLevel : LiftLevel) * magnitude ? 1 : 0;
        pivot += expected * Lift(column);
        if ((isStrict ? Math.Abs(pivot) : expected * pivot) <= NoiseLevel * magnitude)
        {
            // Dependent constraints make negative pivots vanish, which says nothing of the inertia that matters.
            HasFailed |= isStrict && expected > 0;
            pivot = expected * Math.Max(Math.Abs(pivot), ReplacementLevel * (magnitude > 0 ? magnitude : 1));
        }

        Signs[column] = pivot < 0 ? -1 : 1;
        _negatives += pivot < 0 ? 1 : 0;
        HasFailed |= _negatives > _expectedNegatives || !double.IsFinite(pivot);
        return Math.Sqrt(Math.Abs(pivot));
    }
}
