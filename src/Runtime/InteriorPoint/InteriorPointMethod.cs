using SdpToolkit.LinearAlgebra;
using SdpToolkit.Modeling;
using SdpToolkit.Newton;
using SdpToolkit.Presolve;
using SdpToolkit.Solving;

namespace SdpToolkit.InteriorPoint;

/// <summary>
/// The primal-dual interior-point method for convex problems. The plain path is the quickest way to an optimum.
/// When it stalls, the homogeneous embedding starts afresh, and finds an optimum or a proof that there is none.
/// </summary>
internal sealed class InteriorPointMethod : IMethod
{
    private readonly SystemRows _rows;
    private readonly NewtonSystem _system;
    private readonly Team _team;
    private ConicForm? _form;
    private PathFollower? _follower;

    public InteriorPointMethod(ProblemData problem, SolverOptions options, Team team)
    {
        _team = team;
        _rows = new SystemRows(problem);
        int[][] cliques = Array.ConvertAll(problem.Blocks, block => Array.FindAll(block.First, variable => variable != MatrixBlock.None));
        _system = new NewtonSystem(new NewtonStructure(problem.Hessian, _rows.Matrix, _rows.IsEquality, cliques), options.HessianDensity, team);
        EstimatedBytes = _system.Bytes;
    }

    public long EstimatedBytes { get; }

    public MethodResult Solve(ProblemData data, SolveContext context)
    {
        Scaling scaling = Equilibration.Choose(data);
        _form ??= new ConicForm(data, _rows, _team);
        _follower ??= new PathFollower(_form, _system);
        _form.Load(scaling.Apply(data));
        context.Chose(_system.IsDense ? HessianDensity.Dense : HessianDensity.Sparse);
        context.Observer.Started(data.Blocks.Length, 0);

        var progress = new Progress(data, _form, scaling, context);
        SolveStatus status = _follower.Run(false, WarmStart(data, scaling, context.Start), progress, context);
        if (status is SolveStatus.NoProgress or SolveStatus.NumericalFailure && !progress.HasOptimum)
        {
            status = _follower.Run(true, null, progress, context);
        }

        return progress.Finish(status);
    }

    private static Iterate? WarmStart(ProblemData data, Scaling scaling, MethodStart start)
    {
        if (start is not { IsWarm: true, Point: { } point })
        {
            return null;
        }

        var scaled = new Iterate(data);
        scaling.Scale(point, scaled);
        return scaled;
    }
}
