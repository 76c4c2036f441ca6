using System.Runtime.CompilerServices;

[module: SkipLocalsInit]

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>How the kernels ask to be compiled.</summary>
internal static class Compile
{
    /// <summary>Optimized from the first call: many solves are over before tiered compilation would promote a method.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>Hot, and with all the registers to itself.</summary>
    public const MethodImplOptions Kernel = Hot | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
