using SdpToolkit.Newton;
using SdpToolkit.Solving;

namespace SdpToolkit.InteriorPoint;

/// <summary>Follows the central path of a scaled problem. It owns every array that an iteration touches.</summary>
internal sealed class PathFollower
{
    /// <summary>How often a step is halved when rounding has taken it outside the cones.</summary>
    private const int RetreatLimit = 6;

    private readonly ConicForm _form;
    private readonly PrimalDual _point;
    private readonly PrimalDual _direction;
    private readonly Residuals _residuals;
    private readonly DirectionSolver _solver;
    private readonly Starter _starter;
    private readonly MehrotraStep _mehrotra;
    private readonly HomogeneousStep _homogeneous;

    public PathFollower(ConicForm form, NewtonSystem system)
    {
        (_form, _point, _direction) = (form, form.NewPoint(), form.NewPoint());
        (PrimalDual first, PrimalDual second) = (form.NewPoint(), form.NewPoint());
        _residuals = new Residuals(form);
        _solver = new DirectionSolver(form, system, _point, _residuals);
        _starter = new Starter(form, _point, _residuals, _solver, first, second);
        _mehrotra = new MehrotraStep(form, _point, _residuals, _solver, first, second);
        _homogeneous = new HomogeneousStep(form, _point, _residuals, _solver, first, second);
    }

    /// <summary>Runs from a cold start, or from near a scaled point, until the progress says why to stop.</summary>
    public SolveStatus Run(bool isHomogeneous, Iterate? warmStart, Progress progress, SolveContext context)
    {
        IStepRule rule = isHomogeneous ? _homogeneous : _mehrotra;
        bool isInside = _starter.Start(warmStart, context);
        rule.Reset();
        progress.Restart();
        for (; isInside; isInside = Step(rule, progress, context))
        {
            _residuals.Evaluate(_point);
            if (progress.Record(_point, _residuals) is { } status)
            {
                return status;
            }
        }

        return context.Interrupted ?? SolveStatus.NumericalFailure;
    }

    /// <summary>Moves the point and linearizes the cones there. False if that fails or is interrupted.</summary>
    private bool Step(IStepRule rule, Progress progress, SolveContext context)
    {
        using PhaseTimers.Scope timer = context.Timers.Measure(Phase.InnerIterations);
        if (!_solver.Factor(context))
        {
            return false;
        }

        (double primal, double dual) = rule.Choose(_direction);
        _point.Add(_direction, primal, dual);
        for (int retreat = 0; retreat < RetreatLimit && context.Interrupted is null; retreat++)
        {
            if (_form.Linearize(_point))
            {
                progress.StepLength = Math.Min(primal, dual);
                return true;
            }

            (primal, dual) = (primal / 2, dual / 2);
            _point.Add(_direction, -primal, -dual);
        }

        return false;
    }
}
