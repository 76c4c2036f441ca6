namespace SdpToolkit.LinearAlgebra;

/// <summary>Work that a <see cref="Team"/> runs once for each index. A struct serves without allocation.</summary>
internal interface IJob
{
    /// <summary>Runs one part. The worker, below the team's size, may select scratch space but must not affect the result.</summary>
    void Run(int index, int worker);
}
