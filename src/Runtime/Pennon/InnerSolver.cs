using SdpToolkit.Solving;

namespace SdpToolkit.Pennon;

/// <param name="Steps">The Newton steps taken.</param>
/// <param name="Outcome">How it ended.</param>
/// <param name="LiftsMultipliers">Whether this or an earlier inner problem has shown that matrix multipliers fall too fast.</param>
internal readonly record struct InnerResult(int Steps, InnerOutcome Outcome, bool LiftsMultipliers, bool WasEasy);

/// <summary>
/// Minimizes F for fixed multipliers and penalties. With full steps on a convex problem it takes primal-dual steps, of
/// which one or two are usually enough. Descent steps serve the line searches, and take over when the others get stuck.
/// </summary>
internal sealed class InnerSolver(AugmentedLagrangian lagrangian, NewtonEquation equation)
{
    /// <summary>A primal-dual step this long can end an inner problem. The next one takes up what it has left.</summary>
    private const double LongStep = 0.7;

    /// <summary>A step below this has run into a constraint whose barrier is too weak.</summary>
    private const double ShortStep = 0.5;

    /// <summary>So many steps below this end the primal-dual steps.</summary>
    private const double TinyStep = 0.1;
    private const double MostTinySteps = 3;

    private const double MostPrimalDualSteps = 40;

    /// <summary>Steps in a row that may leave the gradient and F as they were.</summary>
    private const double MostIdleSteps = 6;

    /// <summary>A primal-dual inner problem ends at a gradient of this times Inner Stop Tolerance times the barrier.</summary>
    private const double BarrierAllowance = 1000;

    /// <summary>Conjugate gradients may leave this part of the current error.</summary>
    private const double SolveAccuracy = 0.1;

    /// <summary>A rescue multiplies P by this, and lifts the multipliers to this part of the largest, times the barrier.</summary>
    private const double RescueWidening = 2;
    private const double RescueFloor = 0.01;

    private const double SlopeAllowance = 0.05;
    private const double LiftStep = 0.5;
    private const double Finishing = 0.5;
    private const double StiffenGap = 3;
    private const double StiffenFactor = 4;
    private const double MidLift = 0.5;

    private readonly PrimalDualStep _primalDual = new(lagrangian, equation);
    private readonly DescentStep _descent = new(lagrangian, equation);
    private SolveContext _context = null!;
    private Gauge _gauge = null!;
    private Referee _referee = null!;
    private int _steps;
    private double _shortest;
    private double _tolerance;
    private bool _liftsMultipliers;

    private SolverOptions Options => _context.Options;

    private bool IsHeuristic => Options.InnerStopCriteria == InnerStopCriteria.Heuristic;

    public InnerResult Solve(SolveContext context, LinesearchMode mode, Gauge gauge, Referee referee)
    {
        using var timing = context.Timers.Measure(Phase.InnerIterations);
        _liftsMultipliers &= referee == _referee;
        (_context, _gauge, _referee, _steps, _shortest) = (context, gauge, referee, 0, 1);
        RelativeErrors errors = gauge.Errors;
        _tolerance = Math.Min(Options.InnerStopTolerance, Math.Max(10 * Options.InnerStopTolerance * Math.Min(errors.Barrier, errors.Outer), 0.1 * Options.StopTolerance2));
        InnerOutcome outcome = mode == LinesearchMode.Fullstep && context.IsConvex
            ? TakePrimalDualSteps() ?? Rescue()
            : TakeDescentSteps(mode, _tolerance);
        return new InnerResult(_steps, outcome, _liftsMultipliers, _shortest >= 1 && _steps <= 1);
    }

    /// <summary>Returns null if the steps get stuck.</summary>
    private InnerOutcome? TakePrimalDualSteps()
    {
        (int tiny, int idle, bool hasLifted, double least) = (0, 0, false, double.PositiveInfinity);
        while (_steps < Options.InnerIterationLimit)
        {
            double length = _primalDual.Take(_context, Accuracy());
            RelativeErrors errors = Record(length, lagrangian.Objective - lagrangian.Products.Sum);
            if (IsAccurate(length, errors) || IsOver())
            {
                return InnerOutcome.Solved;
            }

            (idle, least) = (length < 1 || errors.Optimality < 0.9 * least ? 0 : idle + 1, Math.Min(least, errors.Optimality));
            _liftsMultipliers |= length < LiftStep;
            if (length < MidLift && !hasLifted)
            {
                hasLifted = true;
                lagrangian.LiftMatrixMultipliers(errors);
            }

            if (length > 0 && length < ShortStep && Math.Abs(errors.Gap) > StiffenGap * errors.Barrier)
            {
                // The point would creep along the boundary towards an optimum that is far away for so weak a barrier.
                lagrangian.Stiffen(StiffenFactor);
            }
            else if (length < TinyStep)
            {
                tiny++;
            }

            if (length == 0 || tiny >= MostTinySteps || idle >= MostIdleSteps || _steps >= MostPrimalDualSteps)
            {
                return null;
            }
        }

        return InnerOutcome.IterationLimit;
    }

    private bool IsAccurate(double length, RelativeErrors errors)
    {
        // Once only the gradient is too large, new multipliers would just disturb its last digits.
        double allowance = errors.Outer <= Finishing * Options.StopTolerance2 ? 0 : BarrierAllowance * Options.InnerStopTolerance * errors.Barrier;
        allowance = allowance > 0 && length == 1 ? Math.Max(allowance, SlopeAllowance * 100 * Options.InnerStopTolerance * _gauge.Size(lagrangian.Slope)) : allowance;
        return IsHeuristic
            ? length >= LongStep && errors.Optimality <= Math.Max(allowance, Options.StopTolerance2)
            : length == 1 && errors.Optimality <= _tolerance;
    }

    /// <summary>Widens the domain and revives the weakest barriers, and then descends.</summary>
    private InnerOutcome Rescue()
    {
        double barrier = _gauge.Errors.Barrier;
        lagrangian.MatrixPenalty.Target = RescueWidening * lagrangian.MatrixPenalty.Value;
        lagrangian.Revive(RescueFloor * Math.Min(1, barrier));
        return TakeDescentSteps(LinesearchMode.Goldstein, IsHeuristic ? Math.Max(_tolerance, Math.Min(1, barrier)) : _tolerance);
    }

    private InnerOutcome TakeDescentSteps(LinesearchMode mode, double tolerance)
    {
        _descent.Start();
        (int idle, double least) = (0, double.PositiveInfinity);
        while (_steps < Options.InnerIterationLimit)
        {
            double before = _descent.Value, length = _descent.Take(_context, mode, Accuracy());
            RelativeErrors errors = Record(length, _descent.Value);
            if (!_context.IsConvex && _descent.ReturnIfRunningAway(_context))
            {
                (idle, least) = (0, double.PositiveInfinity);
                continue;
            }

            bool isStationary = errors.Optimality <= tolerance || _referee.IsPromising();
            if (_referee.Abort() is not null || (isStationary && !LeftSaddle()))
            {
                return InnerOutcome.Solved;
            }

            bool hasProgressed = errors.Optimality < 0.9 * least || before - _descent.Value > 1e-6 * lagrangian.Products.Shifted + (1e-13 * Math.Abs(before));
            (idle, least) = (hasProgressed ? 0 : idle + 1, Math.Min(least, errors.Optimality));
            if (!isStationary && (length == 0 || (IsHeuristic && idle >= MostIdleSteps / 2)))
            {
                return length == 0 ? InnerOutcome.LinesearchFailed : InnerOutcome.NoProgress;
            }
        }

        return InnerOutcome.IterationLimit;
    }

    private bool LeftSaddle() => !_context.IsConvex && Options.Task != SolverTask.FeasiblePoint && _descent.LeaveSaddle(_context) > 0;

    private bool IsOver() => _referee.IsPromising() || _referee.Abort() is not null;

    /// <summary>A residual of Newton's equation that does no harm at the current errors.</summary>
    private double Accuracy()
    {
        RelativeErrors errors = _gauge.Errors;
        return Math.Max(SolveAccuracy * Math.Min(errors.Barrier, errors.Inner), 0.1 * Options.StopTolerance2);
    }

    private RelativeErrors Record(double length, double value)
    {
        _context.Counters.InnerIterations++;
        _shortest = Math.Min(_shortest, length);
        _context.Observer.InnerIteration(new InnerStep(++_steps, _gauge.Unscaled(value), _gauge.Optimality, length)
        {
            Products = equation.Products,
            Factorized = equation.HasFactorized,
            Shift = equation.Shift,
        });
        return _gauge.Errors;
    }
}
