using SdpToolkit.Modeling;

namespace SdpToolkit;

/// <summary>An optimization problem. It never changes, so many threads can read and solve it at once.</summary>
public sealed class Problem
{
    internal Problem(ProblemData data, ProblemMetadata? metadata = null) => (Data, Metadata) = (data, metadata ?? ProblemMetadata.None);

    internal ProblemData Data { get; }

    internal ProblemMetadata Metadata { get; }
}
