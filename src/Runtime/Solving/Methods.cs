using SdpToolkit.LinearAlgebra;
using SdpToolkit.Modeling;

namespace SdpToolkit.Solving;

/// <summary>Builds the methods, and keeps each for as long as the presolved problems have its structure.</summary>
internal sealed class Methods(Team team)
{
    private readonly IMethod?[] _built = new IMethod?[(int)SolverMethod.InteriorPoint + 1];
    private (ProblemData Problem, SolverTask Task, DimacsMeasures Dimacs)? _builtFor;

    public IMethod For(SolverMethod kind, PresolvedProblem presolved)
    {
        var (problem, options) = (presolved.Reduced, presolved.Options);
        if (_builtFor is not var (known, task, dimacs) || task != options.Task || dimacs != options.DimacsMeasures
            || !Structure.SamePattern(known, problem) || !Structure.SameSides(known, problem))
        {
            Release();
            _builtFor = (problem, options.Task, options.DimacsMeasures);
        }

        return _built[(int)kind] ??= kind == SolverMethod.Pennon
            ? new Pennon.PennonMethod(problem, options, team)
            : new InteriorPoint.InteriorPointMethod(problem, options, team);
    }

    /// <summary>Drops the methods, and with them their workspace.</summary>
    public void Release() => Array.Clear(_built);
}
