using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>The checks of sizes that stand between callers and unchecked pointers.</summary>
internal static class Require
{
    [MethodImpl(Compile.Inline)]
    public static void That([DoesNotReturnIf(false)] bool fits, [CallerArgumentExpression(nameof(fits))] string condition = "")
    {
        if (!fits)
        {
            Fail(condition);
        }
    }

    [DoesNotReturn]
    private static void Fail(string condition) => throw new ArgumentException("The dimensions do not satisfy " + condition);
}
