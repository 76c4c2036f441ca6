using System.Runtime.CompilerServices;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>The arithmetic of dividing a range into parts.</summary>
internal static class Split
{
    /// <summary>The doubles in a cache line, and a multiple of every vector's length and every tile's width.</summary>
    public const int Line = 8;

    /// <summary>The number of parts of at most the given length.</summary>
    [MethodImpl(Compile.Inline)]
    public static int Count(int length, int longest) => (length + longest - 1) / longest;

    [MethodImpl(Compile.Inline)]
    public static int RoundUp(int length, int unit) => Count(length, unit) * unit;

    /// <summary>Where a recursion halves a range: on a multiple of three lines if it is long, which keeps the tiles full.</summary>
    [MethodImpl(Compile.Inline)]
    public static int Middle(int length) => length > 24 * Line ? ((length / 2) + 12) / 24 * 24 : RoundUp(length / 2, Line);

    /// <summary>One of nearly equal parts that start on multiples of the unit.</summary>
    [MethodImpl(Compile.Inline)]
    public static (int Start, int End) Range(int length, int parts, int index, int unit)
    {
        long units = Count(length, unit);
        return ((int)(units * index / parts) * unit, Math.Min(length, (int)(units * (index + 1) / parts) * unit));
    }
}
