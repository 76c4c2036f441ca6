using SdpToolkit.Formats.Options;
using SdpToolkit.LinearAlgebra;

namespace SdpToolkit.Solving;

/// <summary>A point as measured on the user's problem.</summary>
/// <param name="Measures">Its measures, with the objective of the minimization and without penalties or precision.</param>
/// <param name="Excess">The largest ratio of a measure to its tolerance. Of two points the better has the smaller.</param>
/// <param name="LargestError">The largest of the relative measures that decide.</param>
internal readonly record struct Verdict(Measures Measures, double Excess, double LargestError)
{
    public bool IsOptimal => Excess <= 1;

    /// <summary>Whether the point is good enough for <see cref="SolveStatus.Suboptimal"/>.</summary>
    public bool IsUsable => LargestError <= 1e-3;
}

/// <summary>All that one run of a method gets beside the problem's numbers.</summary>
internal abstract class SolveContext
{
    /// <summary>
    /// The run's own copy, with Task and DIMACS Measures settled: the latter is No wherever the errors do not apply,
    /// and for Feasible Point the objective is zero.
    /// </summary>
    public required SolverOptions Options { get; init; }

    public required MethodStart Start { get; init; }

    public required bool IsConvex { get; init; }

    /// <summary>max |c| of the user's problem.</summary>
    public required double CostNorm { get; init; }

    /// <summary>max |A_0| of the user's problem, with bounds and rows as diagonal blocks.</summary>
    public required double ConstantNorm { get; init; }

    public required SolveCounters Counters { get; init; }

    public required PhaseTimers Timers { get; init; }

    public required IIterationObserver Observer { get; init; }

    /// <summary>The status to end with at once, if the token, the time limit or the monitor asks for it. Any thread may read it.</summary>
    public abstract SolveStatus? Interrupted { get; }

    /// <summary>Is cancelled once the token or the time limit has set <see cref="Interrupted"/>.</summary>
    protected virtual CancellationToken Alarm => default;

    /// <summary>Runs iterations that an interruption may leave in the middle of a kernel, with their workspace undefined.</summary>
    public SolveStatus RunInterruptibly(Team team, Func<SolveStatus> iterations)
    {
        team.Cancellation = Alarm;
        try
        {
            return iterations();
        }
        catch (OperationCanceledException stop) when (stop.CancellationToken == Alarm && Interrupted is { } status)
        {
            return status;
        }
        finally
        {
            team.Cancellation = default;
        }
    }

    public bool IsMonitorDue(int iteration) =>
        Options.Monitor is not null && iteration > 0 && Options.MonitorFrequency > 0 && iteration % Options.MonitorFrequency == 0;

    /// <summary>Shows an unscaled point to the user's monitor, whose wish to stop then appears in <see cref="Interrupted"/>.</summary>
    public abstract void Monitor(int iteration, Iterate point, in Measures measures);

    /// <summary>Measures an unscaled point on the user's problem. It costs about two factorizations of each block.</summary>
    public abstract Verdict Judge(Iterate point);

    /// <summary>Whether the driver would accept unscaled multipliers as a proof, given the best point. It allocates, so ask only on good evidence.</summary>
    public abstract bool ProvesInfeasible(Iterate multipliers, Iterate best);

    /// <summary>The same for an unscaled direction.</summary>
    public abstract bool ProvesUnbounded(double[] direction);

    /// <summary>Records what an Auto became.</summary>
    public void Chose(HessianDensity density) => Options.Values.Resolve(OptionId.HessianDensity, (int)density);

    public void Chose(LinesearchMode mode) => Options.Values.Resolve(OptionId.LinesearchMode, (int)mode);

    public void Chose(TransformConstraints treatment) => Options.Values.Resolve(OptionId.TransformConstraints, (int)treatment);
}
