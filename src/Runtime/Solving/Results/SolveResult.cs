namespace SdpToolkit;

/// <summary>The outcome of a solve.</summary>
public sealed class SolveResult
{
    /// <summary>What the status means.</summary>
    public string Message { get; } = "";
}

/// <summary>The state of a running solve.</summary>
public sealed class SolveProgress;

/// <summary>A point to start from.</summary>
public sealed class StartingPoint;

/// <summary>Solves a problem again and again.</summary>
public sealed class Solver;
