using SdpToolkit.Formats.Options;
using SdpToolkit.Reporting;

namespace SdpToolkit.Solving;

/// <summary>Takes one solve from the presolved problem to its result.</summary>
internal sealed class Driver(PresolvedProblem presolved, Methods methods, RunClock clock)
{
    private readonly SolverOptions _options = new(presolved.Options);
    private readonly SolveCounters _counters = new();
    private readonly Arbiter _arbiter = new(presolved);
    private readonly RunReport _report = new(presolved);

    public SolveResult Solve(SolveResult? previous)
    {
        var start = StartMapper.Map(presolved, _options, previous);

        // Results hold their options, so a chain of warm starts would otherwise keep every one alive.
        _options.Start = null;
        var result = new SolveResult(presolved.Problem, presolved.Split, Decide(start), _counters, clock.Timings());
        _report.Finished(result);
        return result;
    }

    private Outcome Decide(MethodStart start)
    {
        if (Refusals.Shortage(presolved.Full, Refusals.LeastBytes(presolved.Full)) is { } shortage)
        {
            return _arbiter.OutOfMemory(OptionsFor(_options.Method == SolverMethod.Auto ? SolverMethod.Pennon : _options.Method), shortage);
        }

        var first = ChooseMethod();
        if (WithoutMethod(start, OptionsFor(first)) is { } early)
        {
            return early;
        }

        var outcome = Run(first, start with { Point = start.Point is null ? null : Reduce(start.Point) });
        return SecondMethod(outcome, start) is { } second ? RunAgain(second, outcome) : outcome;
    }

    private Outcome RunAgain(SolverMethod kind, Outcome first)
    {
        _report.FallingBack(first, kind);
        var second = Run(kind, MethodStart.Cold);
        var better = second.IsBetterThan(first) ? second : first;
        return second.IsInterrupted ? better with { Status = second.Status, Cause = null } : better;
    }

    private SolverMethod ChooseMethod()
    {
        using var timing = clock.Timers.Measure(Phase.Presolve);
        if (_options.Method == SolverMethod.InteriorPoint)
        {
            Refusals.RequireConvex(presolved);
        }

        return _options.Method != SolverMethod.Auto ? _options.Method
            : presolved.Reduced.Blocks.Length > 0 || !presolved.IsConvex ? SolverMethod.Pennon
            : SolverMethod.InteriorPoint;
    }

    /// <summary>The method to run from a cold start, if a convex problem is still open. An earlier result can be a poor start for new data.</summary>
    private SolverMethod? SecondMethod(Outcome first, MethodStart start) =>
        first.IsConclusive || first.IsInterrupted || _options.OuterIterationLimit == 0 || !presolved.IsConvex ? null
        : _options.Method == SolverMethod.Auto && first.Options.Method == SolverMethod.Pennon ? SolverMethod.InteriorPoint
        : start.IsWarm && first.Status is not (SolveStatus.IterationLimit or SolveStatus.OutOfMemory) ? first.Options.Method
        : null;

    /// <summary>The outcome where a given point is only to be judged, or where presolve has left nothing to do.</summary>
    private Outcome? WithoutMethod(MethodStart start, SolverOptions options)
    {
        var outcome = start is { HasX: true, Point: { } given } && options.OuterIterationLimit == 0 ? _arbiter.OfGivenPoint(given, options)
            : presolved.Reduction.Finding is { } finding ? _arbiter.OfFinding(finding, options)
            : presolved.Reduced.VariableCount == 0 ? _arbiter.OfEliminated(options)
            : null;
        if (outcome is not null)
        {
            _report.Observe(options).Started(presolved.Reduced.Blocks.Length, 0);
        }

        return outcome;
    }

    private Iterate Reduce(Iterate start)
    {
        var reduced = presolved.Reduction.Reduce(start);
        reduced.AllocateBlocks(presolved.Reduced);
        return reduced;
    }

    private Outcome Run(SolverMethod kind, MethodStart start)
    {
        var options = OptionsFor(kind);
        try
        {
            var method = Build(kind);
            double bytes = method.EstimatedBytes + (sizeof(double) * Refusals.JudgeEntries(presolved.Full));
            return Refusals.Shortage(presolved.Full, bytes) is { } shortage
                ? _arbiter.OutOfMemory(options, shortage)
                : _arbiter.OfRun(method.Solve(presolved.Reduced, Context(options, start)), options);
        }
        catch (OutOfMemoryException)
        {
            // An estimate cannot know what the rest of the process holds.
            methods.Release();
            return _arbiter.OutOfMemory(options, "An allocation failed.");
        }
    }

    private IMethod Build(SolverMethod kind)
    {
        using var timing = clock.Timers.Measure(Phase.Presolve);
        return methods.For(kind, presolved);
    }

    private RunContext Context(SolverOptions options, MethodStart start) => new(presolved, clock)
    {
        Options = options,
        Start = start,
        IsConvex = presolved.IsConvex,
        CostNorm = presolved.Judge.CostNorm,
        ConstantNorm = presolved.Judge.ConstantNorm,
        Counters = _counters,
        Timers = clock.Timers,
        Observer = _report.Observe(options),
    };

    /// <summary>A copy for one method, so that its choices do not bind the other.</summary>
    private SolverOptions OptionsFor(SolverMethod kind)
    {
        var options = new SolverOptions(_options);
        options.Values.Resolve(OptionId.Method, (int)kind);
        return options;
    }
}
