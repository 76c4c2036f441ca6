using SdpToolkit.LinearAlgebra;
using SdpToolkit.Modeling;
using SdpToolkit.Presolve;
using SdpToolkit.Solving;

namespace SdpToolkit.InteriorPoint;

/// <summary>Judges and reports each iterate of a solve, keeps the best point and the best proofs, and says when to stop.</summary>
internal sealed class Progress(ProblemData problem, ConicForm form, Scaling scaling, SolveContext context)
{
    /// <summary>One more step is cheap and gains digits, so the run goes on to this share of the tolerances while it can.</summary>
    private const double Margin = 0.1;

    /// <summary>The error from which a proof is checked, and ends the run if it holds.</summary>
    private const double ProofTolerance = 1e-9;

    /// <summary>The error up to which a proof is worth checking when the run ends for another reason.</summary>
    private const double ProofHint = 1e-5;

    /// <summary>A point that grows this much in one step has moved along a direction without curvature.</summary>
    private const double Leap = 1e8;

    private readonly StallWatch _stall = new(context.Options.StopCriteria);
    private readonly SlackNoise _noise = new(problem);
    private readonly double[] _ray = new double[problem.VariableCount];
    private readonly Iterate _farkas = new(problem);
    private Iterate _current = new(problem);
    private Iterate _best = new(problem);
    private Verdict _bestVerdict = new(default, double.PositiveInfinity, double.PositiveInfinity);
    private double _farkasError = ProofHint;
    private double _rayError = double.PositiveInfinity;
    private bool _hasFarkas;
    private double _lastLength = double.PositiveInfinity;
    private bool _hasRay;
    private bool _isSuspect;
    private double _lastObjective;
    private int _iteration = -1;

    public double StepLength { get; set; }

    /// <summary>Whether the run has no objective, and is to end as optimal at any feasible point.</summary>
    public bool SeeksFeasibility { get; set; }

    /// <summary>Whether the multipliers have come some way towards a proof of infeasibility.</summary>
    public bool SuspectsInfeasibility => _isSuspect && !_bestVerdict.IsUsable;

    public bool HasOptimum => _bestVerdict.IsOptimal;

    public bool HasIterationsLeft => _iteration < context.Options.OuterIterationLimit;

    public void Restart() => _stall.Reset();

    /// <summary>Takes note of an iterate, and returns the reason to stop at it, if any.</summary>
    public SolveStatus? Record(PrimalDual point, Residuals residuals)
    {
        Export(point, _current);
        double barrier = point.Gap / Math.Max(1, form.Degree) / scaling.Objective;
        Verdict verdict = Report(context.Judge(_current), barrier);
        double doubt = _noise.At(_current, barrier) / (1 + context.ConstantNorm) / context.Options.StopToleranceFeasibility;
        verdict = verdict with { Excess = Math.Max(verdict.Excess, doubt) };
        KeepFarkas(point, residuals);
        if (!SeeksFeasibility)
        {
            KeepRay(residuals);
        }

        bool isPolished = verdict.Excess <= Margin || (HasOptimum && !(verdict.Excess < 0.5 * _bestVerdict.Excess));
        bool hasRunAway = _bestVerdict.IsUsable && doubt > 100 * _bestVerdict.Excess;
        if (_iteration == 0 || IsBest(verdict))
        {
            (_best, _current, _bestVerdict) = (_current, _best, verdict);
        }

        return isPolished || (SeeksFeasibility && IsFeasible(residuals)) ? SolveStatus.Optimal
            : _hasFarkas ? SolveStatus.Infeasible
            : _hasRay && !SeeksFeasibility ? SolveStatus.Unbounded
            : context.Interrupted is { } interruption ? interruption
            : !HasIterationsLeft ? SolveStatus.IterationLimit
            : hasRunAway || _stall.HasStalled(point, residuals, verdict) ? SolveStatus.NoProgress
            : null;
    }

    /// <summary>The status that the best point and the proofs support, given why the run ended.</summary>
    public SolveStatus Settle(SolveStatus reason)
    {
        bool gaveUp = reason is SolveStatus.IterationLimit or SolveStatus.NoProgress or SolveStatus.NumericalFailure;
        return HasOptimum ? SolveStatus.Optimal
            : !gaveUp || _bestVerdict.IsUsable ? reason
            : _farkasError < ProofHint ? SolveStatus.Infeasible
            : SuggestsRay(reason) ? SolveStatus.Unbounded
            : reason;
    }

    public MethodResult Result(SolveStatus status) => new(status, _best, _bestVerdict.Measures)
    {
        Farkas = status == SolveStatus.Infeasible ? _farkas : null,
        Ray = status == SolveStatus.Unbounded ? _ray : null,
    };

    /// <summary>A ray is best shown with a feasible point.</summary>
    private bool IsBest(in Verdict verdict) => SeeksFeasibility && (_hasRay || _rayError < ProofHint)
        ? verdict.Measures.Feasibility < _bestVerdict.Measures.Feasibility
        : verdict.Excess < _bestVerdict.Excess;

    /// <summary>A run that has stalled may hold a ray that its own measure has missed.</summary>
    private bool SuggestsRay(SolveStatus reason)
    {
        _hasRay = reason != SolveStatus.IterationLimit && context.ProvesUnbounded(_ray);
        return _hasRay || _rayError < ProofHint;
    }

    private bool IsFeasible(Residuals residuals) => Vectors.MaxAbs(residuals.Primal) <= context.Options.StopToleranceFeasibility;

    private void Export(PrimalDual point, Iterate iterate)
    {
        form.Export(point, iterate);
        scaling.Unscale(iterate, iterate);
    }

    private Verdict Report(Verdict verdict, double barrier)
    {
        double precision = ++_iteration > 0 ? Math.Abs(verdict.Measures.Objective - _lastObjective) : 0;
        verdict = verdict with { Measures = verdict.Measures with { Precision = precision } };
        _lastObjective = verdict.Measures.Objective;
        if (_iteration > 0)
        {
            context.Counters.OuterIterations++;
            context.Counters.InnerIterations++;
            context.Observer.InnerIteration(new InnerStep(1, _lastObjective, verdict.Measures.Optimality, StepLength) { Factorized = true });
        }

        context.Observer.OuterIteration(_iteration, verdict.Measures with { Penalty = barrier }, Math.Min(_iteration, 1), InnerOutcome.Solved);
        if (context.IsMonitorDue(_iteration))
        {
            context.Monitor(_iteration, _current, verdict.Measures);
        }

        return verdict;
    }

    private void KeepFarkas(PrimalDual point, Residuals residuals)
    {
        _isSuspect |= residuals.FarkasError < 1e-2 && !IsFeasible(residuals);
        if (residuals.FarkasError < Math.Max(_farkasError, ProofTolerance))
        {
            _farkasError = residuals.FarkasError;
            Export(point, _farkas);
            _hasFarkas = _farkasError <= ProofTolerance && context.ProvesInfeasible(_farkas, _best);
        }
    }

    private void KeepRay(Residuals residuals)
    {
        if (residuals.RayError < Math.Max(_rayError, ProofTolerance))
        {
            _rayError = residuals.RayError;
            _current.X.CopyTo(_ray, 0);
            _hasRay = _rayError <= ProofTolerance && context.ProvesUnbounded(_ray);
        }
        else if (double.IsPositiveInfinity(_rayError))
        {
            // Along a line that no constraint sees, the Newton system is singular and x runs away in either sense.
            Vectors.Scale(Vectors.Dot(problem.Cost, _current.X) > 0 ? -1 : 1, _current.X, _ray);
            double length = Vectors.MaxAbs(_ray);
            _hasRay = length > Leap * _lastLength && context.ProvesUnbounded(_ray);
            _lastLength = 1 + length;
        }
    }
}
