using SdpToolkit.LinearAlgebra;
using SdpToolkit.Modeling;
using SdpToolkit.Presolve;
using SdpToolkit.Solving;

namespace SdpToolkit.Pennon;

/// <summary>Decides when a run ends and why, and keeps its best point.</summary>
internal sealed class Referee(AugmentedLagrangian lagrangian, Gauge gauge, Scaling scaling, SolveContext context)
{
    /// <summary>Outer iterations without a better point that end a run: near an optimum under soft criteria, and otherwise.</summary>
    private const int ShortPatience = 8;
    private const int LongPatience = 25;
    private const double NearOptimum = 1e-4;

    /// <summary>Inner problems in a row that may fail without giving a better point.</summary>
    private const int MostFailures = 4;

    /// <summary>Multipliers count as a proof once they rule out all points this many times farther out than x.</summary>
    private const double InfeasibleRadius = 1e12;

    /// <summary>A run that has stalled offers them already at this radius. The driver then decides whether they prove anything.</summary>
    private const double SuspectRadius = 100;

    /// <summary>The objective counts as unbounded once it is this many times the size of the data and the start.</summary>
    private const double UnboundedRatio = 1e10;

    private readonly double _lowestObjective =
        -UnboundedRatio * (1 + Norms.Constants(lagrangian.Problem) + Vectors.MaxAbs(lagrangian.X)) * (1 + Vectors.MaxAbs(lagrangian.Slope));

    private Iterate _latest = new(lagrangian.Problem);
    private Iterate _best = new(lagrangian.Problem);
    private Measures _measures = new() { Objective = double.NaN };
    private Measures _bestMeasures;
    private double _bestError = double.PositiveInfinity;
    private int _staleIterations;
    private int _failures;

    /// <summary>The largest relative error at the latest review.</summary>
    public double LatestError { get; private set; }

    private SolverOptions Options => context.Options;

    /// <summary>The status with which to end in the middle of an inner problem, if any.</summary>
    public SolveStatus? Abort() =>
        context.Interrupted ?? (RulesOutPoints(InfeasibleRadius) ? SolveStatus.Infeasible : IsUnbounded() ? SolveStatus.Unbounded : null);

    /// <summary>Whether the point may already be what the user asked for.</summary>
    public bool IsPromising()
    {
        if (Options.Task != SolverTask.FeasiblePoint)
        {
            return gauge.Errors.Inner <= Options.StopTolerance2;
        }

        gauge.MeasureViolations();
        return gauge.Errors.Feasibility <= Options.StopToleranceFeasibility;
    }

    /// <summary>Measures and reports the point after an outer iteration. Returns the status if the run is over.</summary>
    public SolveStatus? Review(int iteration, InnerResult inner)
    {
        gauge.MeasureViolations();
        _measures = gauge.Report(_measures.Objective);
        context.Observer.OuterIteration(iteration, _measures, inner.Steps, inner.Outcome);
        bool isOptimal = Assess(iteration, inner);
        SolveStatus? stall = Stall(inner.Outcome);
        return isOptimal ? SolveStatus.Optimal
            : Abort() is { } abort ? abort
            : iteration >= Options.OuterIterationLimit ? SolveStatus.IterationLimit
            : stall is not null && _bestError > NearOptimum && RulesOutPoints(SuspectRadius) ? SolveStatus.Infeasible
            : stall;
    }

    /// <summary>Forgets the iterations without progress, when the run starts over.</summary>
    public void Forgive() => (_staleIterations, _failures) = (0, 0);

    public MethodResult Conclude(SolveStatus status)
    {
        if (status is not (SolveStatus.Infeasible or SolveStatus.Unbounded))
        {
            return new MethodResult(status, _best, _bestMeasures);
        }

        Store();
        return status == SolveStatus.Infeasible
            ? new MethodResult(status, _latest, _measures) { Farkas = _latest }
            : new MethodResult(status, _latest, _measures) { Ray = _latest.X };
    }

    public MethodResult Refuse()
    {
        lagrangian.X.CopyTo(_latest.X);
        scaling.Unscale(_latest, _latest);
        return new MethodResult(SolveStatus.UnusableStart, _latest, default);
    }

    /// <summary>Has the point judged if it stands a chance, shows it to the monitor, and keeps it if it is the best.</summary>
    private bool Assess(int iteration, InnerResult inner)
    {
        bool seeksFeasibility = Options.Task == SolverTask.FeasiblePoint, isMonitored = context.IsMonitorDue(iteration);
        LatestError = seeksFeasibility ? gauge.Errors.Feasibility : gauge.Errors.Largest;
        double chance = seeksFeasibility ? Options.StopToleranceFeasibility
            : Options.DimacsMeasures == DimacsMeasures.Check ? Options.StopTolerance2
            : Math.Max(1e-3, Options.StopTolerance2);
        bool isJudged = LatestError <= chance || !lagrangian.HasMatrices, isOptimal = false;
        if (isJudged || isMonitored || LatestError < _bestError || iteration == 0)
        {
            Store();
        }

        if (isJudged)
        {
            Verdict verdict = context.Judge(_latest);

            // On a convex problem the errors bound how far the objective can still move.
            double change = context.IsConvex ? Math.Min(_measures.RelativePrecision, 4 * gauge.Errors.Largest) : _measures.RelativePrecision;
            bool hasSettled = Math.Max(change, _measures.RelativeDualityGap) <= Options.StopTolerance1;

            // A stationary start of a nonconvex problem may be a saddle, which only an inner problem finds out.
            isOptimal = verdict.IsOptimal && (seeksFeasibility || (hasSettled && (context.IsConvex || iteration > 0)));
            LatestError = verdict.LargestError;
        }

        if (isMonitored)
        {
            context.Monitor(iteration, _latest, _measures);
        }

        bool hasImproved = LatestError < 0.9 * _bestError;
        _staleIterations = hasImproved ? 0 : _staleIterations + 1;
        _failures = hasImproved || inner.Outcome == InnerOutcome.Solved ? 0 : _failures + 1;
        if (isOptimal || LatestError < _bestError || iteration == 0)
        {
            (_best, _latest, _bestMeasures, _bestError) = (_latest, _best, _measures, LatestError);
        }

        return isOptimal;
    }

    private SolveStatus? Stall(InnerOutcome outcome)
    {
        if (_failures >= MostFailures)
        {
            return outcome switch
            {
                InnerOutcome.IterationLimit => SolveStatus.InnerIterationLimit,
                InnerOutcome.NoProgress => SolveStatus.InnerNoProgress,
                _ => SolveStatus.NumericalFailure,
            };
        }

        // A slow schedule of the penalties is the user's choice, and no lack of progress.
        int patience = Options.StopCriteria == StopCriteria.Soft && _bestError <= NearOptimum ? ShortPatience : LongPatience;
        return _staleIterations > patience * Math.Max(1, Options.PUpdateSpeed / 12) ? SolveStatus.NoProgress : null;
    }

    /// <summary>An objective that falls only as the bounds and rows are left behind shows nothing.</summary>
    private bool IsUnbounded() =>
        lagrangian.Objective < _lowestObjective && double.IsFinite(lagrangian.Objective)
        && lagrangian.ScalarViolation() <= 1e-6 * Vectors.MaxAbs(lagrangian.X) * Vectors.MaxAbs(scaling.Columns);

    /// <summary>By Farkas's lemma: the estimates combine the constraints into one that is violated and all but constant.</summary>
    private bool RulesOutPoints(double radius)
    {
        double violation = -lagrangian.Products.Sum, slope = 0;

        // The gradients of bilinear terms can vanish at a saddle, which only large multipliers make the point leave.
        double least = lagrangian.Problem.HasBilinearTerms ? 1e6 * (1 + Math.Abs(lagrangian.Objective)) : 1e-6 * lagrangian.Products.Shifted;
        if (!(violation > least) || gauge.Errors.Feasibility <= Options.StopToleranceFeasibility)
        {
            return false;
        }

        for (int j = 0; j < lagrangian.Slope.Length; j++)
        {
            slope = Math.Max(slope, Math.Abs(lagrangian.Slope[j] - lagrangian.Gradient[j]));
        }

        return violation > radius * slope * (1 + Vectors.MaxAbs(lagrangian.X));
    }

    private void Store()
    {
        lagrangian.Store(_latest);
        scaling.Unscale(_latest, _latest);
    }
}
