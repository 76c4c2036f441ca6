namespace SdpToolkit.Solving;

/// <summary>Connects a running method with the user's problem, clock and monitor.</summary>
internal sealed class RunContext(PresolvedProblem presolved, RunClock clock) : SolveContext
{
    private readonly Iterate _restored = new(presolved.Full, allocateBlocks: false);

    public override SolveStatus? Interrupted => clock.Interrupted;

    protected override CancellationToken Alarm => clock.Alarm;

    public override void Monitor(int iteration, Iterate point, in Measures measures)
    {
        using var timing = Timers.Measure(Phase.Monitor);
        presolved.Reduction.Restore(point, _restored);
        var outcome = new Outcome(SolveStatus.Stopped, _restored.Copy(presolved.Full), measures, Options) { IsLocal = !IsConvex };
        var progress = new SolveProgress(iteration, new SolveResult(presolved.Problem, presolved.Split, outcome, Counters.Copy(), clock.Timings()));
        Options.Monitor?.Invoke(progress);
        clock.IsStopped |= progress.IsStopRequested;
    }

    public override bool ProvesInfeasible(Iterate multipliers, Iterate best) => presolved.ProveInfeasible(multipliers, best) is not null;

    public override bool ProvesUnbounded(double[] direction) => presolved.ProveUnbounded(direction) is not null;

    public override Verdict Judge(Iterate point)
    {
        presolved.Reduction.Restore(point, _restored);
        return presolved.Judge.Evaluate(_restored);
    }
}
