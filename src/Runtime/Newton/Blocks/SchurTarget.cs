using System.Runtime.CompilerServices;
using SdpToolkit.LinearAlgebra;
using SdpToolkit.LinearAlgebra.Kernels;

namespace SdpToolkit.Newton.Blocks;

/// <summary>The lower triangle that a block's Schur complement is added to, and the place there of each local variable.</summary>
internal readonly struct SchurTarget(MatrixView lower, int[] places)
{
    [MethodImpl(Compile.Inline)]
    public void Add(int first, int second, double value)
    {
        int i = places[first], j = places[second];
        lower.Data[lower.Offset + Math.Max(i, j) + (Math.Min(i, j) * lower.Stride)] += value;
    }

    [MethodImpl(Compile.Inline)]
    public int PlaceOf(int index) => places[index];

    [MethodImpl(Compile.Inline)]
    public Span<double> Column(int index) => lower.Column(places[index]);
}
