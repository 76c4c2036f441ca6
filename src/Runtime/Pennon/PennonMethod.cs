using SdpToolkit.LinearAlgebra;
using SdpToolkit.Modeling;
using SdpToolkit.Presolve;
using SdpToolkit.Solving;

namespace SdpToolkit.Pennon;

/// <summary>
/// The augmented Lagrangian method of Kocvara and Stingl. Each outer iteration minimizes F in x, and then updates the
/// multipliers and the penalties.
/// </summary>
internal sealed class PennonMethod : IMethod
{
    private const int MostRestarts = 2;
    private const double RestartTightening = 16;

    private readonly Team _team;
    private readonly AugmentedLagrangian _lagrangian;
    private readonly NewtonEquation _equation;
    private readonly TransformConstraints _transform;

    public PennonMethod(ProblemData problem, SolverOptions options, Team team)
    {
        _team = team;
        _lagrangian = new AugmentedLagrangian(problem, splitsEqualities: options.TransformConstraints != TransformConstraints.No, team);
        _equation = new NewtonEquation(_lagrangian, options, team);
        _transform = options.TransformConstraints != TransformConstraints.Auto ? options.TransformConstraints
            : problem.RowLower.Zip(problem.RowUpper).Any(sides => sides.First == sides.Second) ? TransformConstraints.Equalities
            : TransformConstraints.No;
    }

    public long EstimatedBytes => (long)Math.Min(_equation.RequiredBytes + _lagrangian.Matrices.Bytes, long.MaxValue / 2);

    public MethodResult Solve(ProblemData data, SolveContext context)
    {
        Scaling scaling = Units.Choose(data);
        bool isAutomatic = context.Options.LinesearchMode == LinesearchMode.Auto;
        LinesearchMode mode = Announce(data, context);
        _lagrangian.Load(scaling.Apply(data), scaling, context);
        bool isUsable = Start.Place(_lagrangian, scaling, context, 1);
        var gauge = new Gauge(_lagrangian, scaling, context);
        var referee = new Referee(_lagrangian, gauge, scaling, context);
        if (!isUsable)
        {
            return referee.Refuse();
        }

        _equation.Start(context, gauge);
        var solver = new InnerSolver(_lagrangian, _equation, gauge, referee, context, mode, isAutomatic);
        return referee.Conclude(referee.Review(0, default) ?? context.RunInterruptibly(_team, () => Iterate(solver, referee, gauge, scaling, context)));
    }

    private SolveStatus Iterate(InnerSolver solver, Referee referee, Gauge gauge, Scaling scaling, SolveContext context)
    {
        var update = new OuterUpdate(_lagrangian, context);
        if (!context.Start.HasMatrixMultipliers)
        {
            Start.TrimMultipliers(_lagrangian);
        }

        for (int iteration = 1, restarts = 0; ; iteration++)
        {
            context.Counters.OuterIterations++;
            InnerResult inner = solver.Solve();
            if (referee.Review(iteration, inner) is not { } status)
            {
                update.Apply(gauge.Errors, referee.LatestError, inner);
            }
            else if (restarts < MostRestarts && iteration < context.Options.OuterIterationLimit && HasStrayed(status, gauge, context))
            {
                Start.Place(_lagrangian, scaling, context, Math.Pow(RestartTightening, ++restarts));
                gauge.MeasureViolations();
                referee.Forgive();
            }
            else
            {
                return status;
            }
        }
    }

    /// <summary>
    /// Soft penalties can let a bilinear problem stray to where no feasible point is near, or let its objective fall without
    /// end just outside the constraints.
    /// </summary>
    private bool HasStrayed(SolveStatus status, Gauge gauge, SolveContext context) =>
        status is SolveStatus.Infeasible or SolveStatus.Unbounded && _lagrangian.Problem.HasBilinearTerms
        && gauge.Errors.Feasibility > context.Options.StopToleranceFeasibility;

    /// <summary>Reports what each Auto became, and returns the line search.</summary>
    private LinesearchMode Announce(ProblemData data, SolveContext context)
    {
        LinesearchMode mode = context.Options.LinesearchMode != LinesearchMode.Auto ? context.Options.LinesearchMode
            : data.Hessian.Values.Length == 0 && !data.HasBilinearTerms ? LinesearchMode.Fullstep
            : LinesearchMode.Goldstein;
        context.Chose(mode);
        context.Chose(_transform);
        context.Chose(_equation.IsDense ? HessianDensity.Dense : HessianDensity.Sparse);
        int sparse = _lagrangian.Matrices.Blocks.Count(block => block.IsSparse);
        context.Observer.Started(_lagrangian.Matrices.Blocks.Length - sparse, sparse);
        return mode;
    }
}
