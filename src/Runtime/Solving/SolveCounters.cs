namespace SdpToolkit.Solving;

/// <summary>The work of one solve. A method only adds to it, since a second method may go on where the first stopped.</summary>
internal sealed class SolveCounters
{
    public int OuterIterations { get; set; }

    /// <summary>Newton steps.</summary>
    public int InnerIterations { get; set; }

    public int LinesearchSteps { get; set; }

    public int ValueEvaluations { get; set; }

    public int GradientEvaluations { get; set; }

    public int HessianEvaluations { get; set; }

    /// <summary>Factorizations of the Newton system.</summary>
    public int Factorizations { get; set; }

    /// <summary>Hessian-vector products of conjugate gradients.</summary>
    public int HessianProducts { get; set; }
}
