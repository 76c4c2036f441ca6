namespace SdpToolkit.LinearAlgebra.Sparse;

/// <summary>The candidates of a minimum degree ordering. A node is one only when its neighbours of earlier stages are gone.</summary>
internal sealed class DegreeQueue
{
    private const int None = BucketLists.None;

    private readonly SparseGraph _graph;
    private readonly int[] _stages;
    private readonly BucketLists _byDegree;
    private readonly int[] _filedUnder;
    private readonly int[] _awaited;
    private int _lowest;

    /// <param name="graph">The graph.</param>
    /// <param name="stages">Each node's stage.</param>
    public DegreeQueue(SparseGraph graph, int[] stages)
    {
        (_graph, _stages) = (graph, stages);
        _byDegree = new BucketLists(graph.NodeCount, graph.NodeCount);
        _filedUnder = Array.ConvertAll(stages, _ => None);
        _awaited = new int[graph.NodeCount];
        for (int node = 0; node < graph.NodeCount; node++)
        {
            CountAwaited(node, 1);
        }
    }

    public bool IsWaiting(int node) => _awaited[node] > 0;

    /// <summary>Makes a node a candidate, unless it is waiting.</summary>
    public void Offer(int node, int degree)
    {
        if (!IsWaiting(node))
        {
            _byDegree.Add(_filedUnder[node] = degree, node);
            _lowest = Math.Min(_lowest, degree);
        }
    }

    public void Withdraw(int node)
    {
        if (_filedUnder[node] != None)
        {
            _byDegree.Remove(_filedUnder[node], node);
            _filedUnder[node] = None;
        }
    }

    /// <summary>Notes that a node is eliminated. The neighbours that it held back have yet to be offered.</summary>
    public void Retire(int node) => CountAwaited(node, -1);

    public int TakeLowest()
    {
        while (_byDegree.First(_lowest) == None)
        {
            _lowest++;
        }

        int node = _byDegree.First(_lowest);
        Withdraw(node);
        return node;
    }

    private void CountAwaited(int node, int change)
    {
        foreach (int neighbour in _graph.Neighbours(node))
        {
            _awaited[neighbour] += _stages[neighbour] > _stages[node] ? change : 0;
        }
    }
}
