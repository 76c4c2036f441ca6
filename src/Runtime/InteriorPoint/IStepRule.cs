namespace SdpToolkit.InteriorPoint;

/// <summary>Chooses a step from the factored system at the current point.</summary>
internal interface IStepRule
{
    /// <summary>The share of the way to the boundary to go, which is smaller when the predictor could not go far.</summary>
    static double CautiousShare(double predictorLength) => 0.9 + (0.09 * predictorLength);

    /// <summary>Comes before the first step from a starting point.</summary>
    void Reset();

    /// <summary>Writes the direction, and returns how far x and s, and how far z, are to move along it.</summary>
    (double Primal, double Dual) Choose(PrimalDual direction);
}
