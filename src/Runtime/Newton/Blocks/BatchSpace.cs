using System.Runtime.CompilerServices;
using SdpToolkit.LinearAlgebra;
using SdpToolkit.LinearAlgebra.Kernels;

namespace SdpToolkit.Newton.Blocks;

/// <summary>One thread's buffers for <see cref="BatchedAssembly"/>, for matrices of up to so many pieces.</summary>
internal sealed class BatchSpace(BlockMap map, int mostPieces)
{
    public const int Lanes = 8;

    /// <summary>The matrices that are contracted before their results go to the target.</summary>
    public const int Chunk = 256;

    private readonly MatrixView _images = MatrixView.Aligned(2 * mostPieces * Lanes, map.Size);

    /// <summary>Both images of one piece, a column for each lane.</summary>
    public MatrixView Columns { get; } = MatrixView.Aligned(map.Size, 2 * Lanes);

    /// <summary>A column of lanes for each position of the pattern.</summary>
    public MatrixView Entries { get; } = MatrixView.Aligned(Lanes, map.Pattern.Count);

    /// <summary>A column of lanes for each matrix of a chunk.</summary>
    public MatrixView Sums { get; } = MatrixView.Aligned(Lanes, Math.Min(Chunk, map.Variables.Length));

    /// <summary>The transpose of the sums.</summary>
    public MatrixView Results { get; } = MatrixView.Aligned(Math.Min(Chunk, map.Variables.Length), Lanes);

    public Sandwich Sandwich => field ??= new Sandwich(map);

    /// <summary>A column for each index, with two vectors of lanes for each piece.</summary>
    [MethodImpl(Compile.Inline)]
    public MatrixView Images(int pieces) => new(_images.Data, _images.Offset, 2 * pieces * Lanes, map.Size, 2 * pieces * Lanes);
}
