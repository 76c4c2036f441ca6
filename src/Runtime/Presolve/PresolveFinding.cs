namespace SdpToolkit.Presolve;

internal enum FindingKind
{
    /// <summary>A variable's lower bound is above its upper bound.</summary>
    CrossedBounds,

    /// <summary>A row's lower side is above its upper side.</summary>
    CrossedSides,

    /// <summary>Within the variables' bounds a row stays below its lower side.</summary>
    RowTooLow,

    RowTooHigh,

    /// <summary>A block without free variables is not positive semidefinite.</summary>
    ConstantBlock,

    /// <summary>A variable is in no constraint, and the objective falls without end as it rises.</summary>
    RisingVariable,

    FallingVariable,
}

/// <summary>Presolve's proof that a problem has no optimum. The index is a variable, a row or a block of the split problem.</summary>
internal sealed record PresolveFinding(FindingKind Kind, int Index)
{
    public bool IsUnbounded => Kind is FindingKind.RisingVariable or FindingKind.FallingVariable;
}
