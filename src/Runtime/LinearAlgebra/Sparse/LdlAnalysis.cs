namespace SdpToolkit.LinearAlgebra.Sparse;

/// <summary>The ordering of a symmetric pattern, and the price of its <see cref="SparseLdl"/> before any of that is allocated.</summary>
internal sealed class LdlAnalysis
{
    /// <summary>Takes one triangle in compressed rows or columns, with each entry once. The diagonal is optional.</summary>
    /// <param name="starts">Where each row's indices start.</param>
    /// <param name="indices">The indices.</param>
    /// <param name="stages">If given, an index is eliminated after its neighbours of lower stages.</param>
    public LdlAnalysis(int[] starts, int[] indices, int[]? stages = null)
    {
        (Starts, Indices, Stages) = (starts, indices, stages);
        Graph = new SparseGraph(starts, indices);
        Tree = new EliminationTree(Graph, MinimumDegree.Order(Graph, stages));
    }

    public int[] Starts { get; }

    public int[] Indices { get; }

    public int[]? Stages { get; }

    public SparseGraph Graph { get; }

    public EliminationTree Tree { get; }

    /// <summary>The panels, the index arrays of the pattern and its graph, and the vectors of the factorization.</summary>
    public long Bytes => (sizeof(double) * Supernodes.CountValues(Tree)) + (16L * Indices.Length) + (96L * Graph.NodeCount);
}
