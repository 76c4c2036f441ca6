namespace SdpToolkit.Formats;

/// <summary>What the readers refuse to go beyond. docs/limits.md states the same numbers.</summary>
internal static class Limits
{
    /// <summary>The size of a file, also after unpacking. A string holds little more than a billion characters.</summary>
    public const int FileBytes = 1_000_000_000;

    /// <summary>The size of a stream that cannot seek, and so has to be held before it can be measured.</summary>
    public const int StreamBytes = 256 << 20;

    /// <summary>Room for the exact decimal expansion of any double in exponent notation.</summary>
    public const int TokenLength = 1024;

    /// <summary>Variables, blocks, rows and cones, each on their own.</summary>
    public const int Count = 10_000_000;

    /// <summary>The sum of all block sizes.</summary>
    public const int MatrixOrder = 100_000_000;

    /// <summary>Errors, warnings and notes of one file, each on their own.</summary>
    public const int Findings = 1000;
}
