using SdpToolkit.Presolve;
using SdpToolkit.Reporting;

namespace SdpToolkit.Solving;

/// <summary>Settles the status of every way a solve can end. No claim of a method stands without its check here.</summary>
internal sealed class Arbiter(PresolvedProblem presolved)
{
    public Outcome OfRun(MethodResult run, SolverOptions options)
    {
        var outcome = Judged(run.Status, presolved.Restore(run.Iterate), options);
        outcome = outcome with
        {
            Measures = outcome.Measures with
            {
                Precision = run.Measures.Precision,
                Penalty = run.Iterate.Penalty,
                MatrixPenalty = run.Iterate.MatrixPenalty,
            },
        };
        return outcome.Status switch
        {
            SolveStatus.Infeasible => run.Farkas is not null && presolved.ProveInfeasible(run.Farkas, run.Iterate) is { } farkas
                ? outcome with { Farkas = farkas }
                : outcome with { Status = SolveStatus.MaybeInfeasible },
            SolveStatus.Unbounded => run.Ray is not null && presolved.ProveUnbounded(run.Ray) is { } ray
                ? outcome with { Ray = ray }
                : outcome with { Status = SolveStatus.MaybeUnbounded },
            _ => outcome,
        };
    }

    public Outcome OfGivenPoint(Iterate point, SolverOptions options) => Judged(SolveStatus.IterationLimit, point, options);

    /// <summary>Presolve has fixed every variable.</summary>
    public Outcome OfEliminated(SolverOptions options) => Judged(SolveStatus.Optimal, FixedPoint(), options);

    public Outcome OfFinding(PresolveFinding finding, SolverOptions options)
    {
        var point = FixedPoint();
        var status = finding.IsUnbounded ? SolveStatus.Unbounded : SolveStatus.Infeasible;
        var outcome = new Outcome(status, point, presolved.Judge.Evaluate(point).Measures, options) { Cause = FindingText.Describe(finding, presolved) };
        if (!finding.IsUnbounded)
        {
            return outcome with { Farkas = presolved.Certificates.VerifyFarkas(presolved.Reduction.Prove(finding)) };
        }

        double[] ray = new double[point.X.Length];
        ray[finding.Index] = finding.Kind == FindingKind.RisingVariable ? 1 : -1;
        return outcome with { Ray = ray };
    }

    public Outcome OutOfMemory(SolverOptions options, string cause)
    {
        const double Unknown = double.NaN;
        var measures = new Measures
        {
            Objective = Unknown,
            Optimality = Unknown,
            DualityGap = Unknown,
            InequalityFeasibility = Unknown,
            InequalityComplementarity = Unknown,
        };
        return new Outcome(SolveStatus.OutOfMemory, new Iterate(presolved.Full, allocateBlocks: false), measures, options) { Cause = cause };
    }

    private static SolveStatus Settle(SolveStatus claim, Verdict verdict, StopCriteria criteria) => claim switch
    {
        SolveStatus.Stopped or SolveStatus.Cancelled or SolveStatus.TimeLimit => claim,
        _ when verdict.IsOptimal => SolveStatus.Optimal,
        SolveStatus.Infeasible or SolveStatus.Unbounded or SolveStatus.MaybeInfeasible or SolveStatus.MaybeUnbounded => claim,
        SolveStatus.IterationLimit or SolveStatus.UnusableStart or SolveStatus.OutOfMemory => claim,
        _ when verdict.IsUsable && criteria == StopCriteria.Soft => SolveStatus.Suboptimal,
        SolveStatus.Optimal or SolveStatus.Suboptimal => SolveStatus.NoProgress,
        _ => claim,
    };

    private Outcome Judged(SolveStatus claim, Iterate point, SolverOptions options)
    {
        // Without an objective, zero multipliers make every feasible point a KKT point.
        var judged = options.Task == SolverTask.FeasiblePoint ? WithoutMultipliers(point) : point;
        var verdict = presolved.Judge.Evaluate(judged);
        return new Outcome(Settle(claim, verdict, options.StopCriteria), judged, verdict.Measures, options)
        {
            Excess = verdict.Excess,
            IsLocal = !presolved.IsConvex,
        };
    }

    private Iterate WithoutMultipliers(Iterate point)
    {
        var bare = new Iterate(presolved.Full, allocateBlocks: false);
        point.X.CopyTo(bare.X, 0);
        return bare;
    }

    /// <summary>The fixed variables at their values, and the others at zero.</summary>
    private Iterate FixedPoint() => presolved.Restore(new Iterate(presolved.Reduced, allocateBlocks: false));
}
