using SdpToolkit.Solving;

namespace SdpToolkit.Pennon;

/// <summary>The new multipliers and penalties after an inner problem.</summary>
internal sealed class OuterUpdate(AugmentedLagrangian lagrangian, SolveContext context)
{
    /// <summary>The penalties rest while the multipliers alone cut the error to this part in each iteration...</summary>
    private const double FastProgress = 0.3;

    /// <summary>...and the error is below this part of the barrier. Smaller penalties would then only cost accuracy.</summary>
    private const double RestingLevel = 0.01;

    /// <summary>No scalar multiplier stays below this part of the largest, times the error.</summary>
    private const double ScalarFloor = 0.1;

    private const double EasyPace = 1.5;

    private double _previousError = double.PositiveInfinity;

    public void Apply(RelativeErrors errors, double error, InnerResult inner)
    {
        using (context.Timers.Measure(Phase.MultiplierUpdate))
        {
            if (inner.LiftsMultipliers)
            {
                lagrangian.LiftMatrixMultipliers(errors);
            }

            lagrangian.UpdateMultipliers();
            lagrangian.Inequalities.Revive(ScalarFloor * Math.Min(1, error));
        }

        using var timing = context.Timers.Measure(Phase.PenaltyUpdate);
        bool rests = errors.Outer < RestingLevel * errors.Barrier && error < FastProgress * _previousError;
        _previousError = error;
        ShrinkPenalties(rests, inner.WasEasy ? EasyPace : 1);
    }

    private void ShrinkPenalties(bool rests, double pace)
    {
        (Penalty scalar, Penalty matrix) = (lagrangian.ScalarPenalty, lagrangian.MatrixPenalty);
        matrix.Target = matrix.Value;
        if (!rests)
        {
            matrix.Shrink(pace);
        }

        // P falls only as fast as the point allows, and p waits for it, or the scalar barriers would vanish too early.
        if (lagrangian.HasMatrices ? scalar.Progress < matrix.Progress || matrix.IsLeast : !rests)
        {
            scalar.Shrink(pace);
            scalar.Value = scalar.Target;
        }
    }
}
