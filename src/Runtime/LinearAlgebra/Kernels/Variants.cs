namespace SdpToolkit.LinearAlgebra.Kernels;

// Type arguments that select a variant of a kernel. Each gets its own machine code, without the branches of the others.
internal readonly struct Yes;

internal readonly struct No;

/// <summary>One vector, masked.</summary>
internal readonly struct One;

/// <summary>Two vectors, the last one masked.</summary>
internal readonly struct Two;

/// <summary>Three vectors, the last one masked.</summary>
internal readonly struct Three;

/// <summary>Three whole vectors.</summary>
internal readonly struct Full;
