using SdpToolkit.LinearAlgebra;
using SdpToolkit.Solving;

namespace SdpToolkit.InteriorPoint;

/// <summary>Notices when a run has for some time come no nearer to an optimum, nor to a proof that there is none.</summary>
internal sealed class StallWatch(StopCriteria criteria)
{
    /// <summary>A measure makes progress when it falls to this share of its record.</summary>
    private const double Improvement = 0.7;

    /// <summary>Below this, a residual or a relative gap can go on falling to no purpose.</summary>
    private const double Floor = 1e-10;

    private readonly double[] _records = new double[6];
    private readonly int _patience = criteria == StopCriteria.Soft ? 6 : 20;
    private int _idle;

    public void Reset() => Array.Fill(_records, double.PositiveInfinity);

    public bool HasStalled(PrimalDual point, Residuals residuals, in Verdict verdict)
    {
        ReadOnlySpan<double> measures =
        [
            verdict.Excess, Vectors.Norm(residuals.Primal), Vectors.Norm(residuals.Dual), point.Gap, residuals.FarkasError, residuals.RayError,
        ];
        _idle++;
        for (int i = 0; i < measures.Length; i++)
        {
            if (measures[i] < Improvement * _records[i] && _records[i] > Floor)
            {
                (_records[i], _idle) = (measures[i], 0);
            }
        }

        return _idle >= _patience;
    }
}
