namespace SdpToolkit.LinearAlgebra.Sparse;

/// <summary>
/// The approximate minimum degree ordering of Amestoy, Davis and Duff. An eliminated node stays in the graph as an
/// element, which stands for the clique of its neighbours; nodes with the same neighbours merge into one.
/// </summary>
internal sealed class MinimumDegree
{
    private const int None = BucketLists.None;
    private const int SetAside = int.MaxValue;

    private readonly Node[] _nodes;
    private readonly DegreeQueue _queue;
    private readonly BucketLists _byHash;
    private readonly List<int> _order = [];
    private readonly List<int> _front = [];
    private int _remaining;
    private long _stamp;

    private MinimumDegree(SparseGraph graph, int[] stages)
    {
        int count = graph.NodeCount;
        _nodes = new Node[count];
        _queue = new DegreeQueue(graph, stages);
        _byHash = new BucketLists(count, count);
        for (int node = 0; node < count; node++)
        {
            _nodes[node].Weight = stages[node] == SetAside ? 0 : 1;
            _remaining += _nodes[node].Weight;
        }

        for (int index = count - 1; index >= 0; index--)
        {
            ref Node node = ref _nodes[index];
            node.Links = node.Weight == 0 ? [] : graph.Neighbours(index).ToArray();
            node.Degree = node.LinkCount = KeepLiveVariables(node.Links);
            (node.NextMember, node.LastMember) = (None, index);
            if (node.Weight > 0)
            {
                _queue.Offer(index, node.Degree);
            }
        }
    }

    /// <summary>The nodes in an order of elimination that causes little fill.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="stages">If given, a node comes after its neighbours of lower stages, unless those are dense.</param>
    public static int[] Order(SparseGraph graph, int[]? stages = null)
    {
        // A node next to most others would be visited at each step, and would come last anyway.
        int count = graph.NodeCount;
        double denseDegree = 10 * Math.Max(Math.Sqrt(count), graph.EdgeCount / (count + 1.0));
        int[] nodes = [.. Enumerable.Range(0, count)];
        int[] settled = Array.ConvertAll(nodes, node => graph.Neighbours(node).Length > denseDegree ? SetAside : stages?[node] ?? 0);
        var state = new MinimumDegree(graph, settled);
        while (state._remaining > 0)
        {
            state.Eliminate(state._queue.TakeLowest());
        }

        return [.. state._order, .. nodes.Where(node => settled[node] == SetAside)];
    }

    private void Eliminate(int pivot)
    {
        Emit(pivot);
        GatherFront(pivot);
        MeasureElements();
        foreach (int variable in _front)
        {
            Relink(variable, pivot);
        }

        foreach (int variable in _front)
        {
            MergeTwins(_nodes[variable].Hash);
        }

        BecomeElement(pivot);
    }

    private void Emit(int variable)
    {
        for (int member = variable; member != None; member = _nodes[member].NextMember)
        {
            _order.Add(member);
            _queue.Retire(member);
        }

        _remaining -= _nodes[variable].Weight;
        _nodes[variable].Weight = 0;
    }

    /// <summary>Collects and stamps the pivot's neighbours. Its elements are absorbed in the new one.</summary>
    private void GatherFront(int pivot)
    {
        _front.Clear();
        _stamp++;
        ref Node node = ref _nodes[pivot];
        foreach (int element in node.Elements)
        {
            AddToFront(_nodes[element].Variables);
            _nodes[element].Release();
        }

        AddToFront(node.Variables);
    }

    private void AddToFront(ReadOnlySpan<int> variables)
    {
        foreach (int variable in variables)
        {
            ref Node node = ref _nodes[variable];
            if (node.Weight > 0 && node.Stamp != _stamp)
            {
                node.Stamp = _stamp;
                _queue.Withdraw(variable);
                _front.Add(variable);
            }
        }
    }

    /// <summary>Finds, for each element that meets the front, the weight of its part outside the front.</summary>
    private void MeasureElements()
    {
        foreach (int variable in _front)
        {
            foreach (int index in _nodes[variable].Elements)
            {
                ref Node element = ref _nodes[index];
                element.Outside = (element.Stamp == _stamp ? element.Outside : element.Degree) - _nodes[variable].Weight;
                element.Stamp = _stamp;
            }
        }
    }

    /// <summary>Replaces the links that the new element covers by one link to it, and bounds the degree outside the front.</summary>
    private void Relink(int variable, int pivot)
    {
        ref Node node = ref _nodes[variable];
        int kept = 0;
        long outside = 0, hash = 0;
        foreach (int element in node.Elements)
        {
            if (_nodes[element].LinkCount > 0 && _nodes[element].Outside > 0)
            {
                (outside, hash) = (outside + _nodes[element].Outside, hash + element);
                node.Links[kept++] = element;
            }
        }

        int elements = kept;
        foreach (int neighbour in node.Variables)
        {
            if (_nodes[neighbour].Weight > 0 && _nodes[neighbour].Stamp != _stamp)
            {
                (outside, hash) = (outside + _nodes[neighbour].Weight, hash + neighbour);
                node.Links[kept++] = neighbour;
            }
        }

        if (kept == 0 && !_queue.IsWaiting(variable))
        {
            Emit(variable);
            return;
        }

        // There is room: the link to the pivot, or to one of its elements, has just been dropped.
        node.Links[kept] = node.Links[elements];
        node.Links[elements] = pivot;
        (node.ElementCount, node.LinkCount) = (elements + 1, kept + 1);
        node.Degree = (int)Math.Min(node.Degree, outside);
        node.Hash = (int)(hash % _nodes.Length);
        if (!_queue.IsWaiting(variable))
        {
            _byHash.Add(node.Hash, variable);
        }
    }

    /// <summary>Empties a hash bucket, merging the variables in it that have the same links.</summary>
    private void MergeTwins(int hash)
    {
        for (int first = _byHash.First(hash); first != None; first = _byHash.First(hash))
        {
            _byHash.Remove(hash, first);
            if (_byHash.First(hash) == None)
            {
                return;
            }

            ref Node node = ref _nodes[first];
            _stamp++;
            foreach (int link in node.AllLinks)
            {
                _nodes[link].Stamp = _stamp;
            }

            for (int other = _byHash.First(hash); other != None; other = _byHash.Next(other))
            {
                ref Node twin = ref _nodes[other];
                if (twin.LinkCount == node.LinkCount && AreStamped(twin.AllLinks))
                {
                    _byHash.Remove(hash, other);
                    (_nodes[node.LastMember].NextMember, node.LastMember) = (other, twin.LastMember);
                    (node.Weight, twin.Weight) = (node.Weight + twin.Weight, 0);
                    twin.Release();
                }
            }
        }
    }

    private bool AreStamped(ReadOnlySpan<int> links)
    {
        foreach (int link in links)
        {
            if (_nodes[link].Stamp != _stamp)
            {
                return false;
            }
        }

        return true;
    }

    private void BecomeElement(int pivot)
    {
        ref Node element = ref _nodes[pivot];
        element.Links = [.. _front];
        (element.ElementCount, element.LinkCount, element.Degree) = (0, KeepLiveVariables(element.Links), 0);
        foreach (int variable in element.Variables)
        {
            element.Degree += _nodes[variable].Weight;
        }

        foreach (int variable in element.Variables)
        {
            ref Node node = ref _nodes[variable];
            node.Degree = Math.Min(node.Degree + element.Degree, _remaining) - node.Weight;
            _queue.Offer(variable, node.Degree);
        }
    }

    private int KeepLiveVariables(int[] variables)
    {
        int kept = 0;
        foreach (int variable in variables)
        {
            if (_nodes[variable].Weight > 0)
            {
                variables[kept++] = variable;
            }
        }

        return kept;
    }

    private struct Node
    {
        /// <summary>The adjacent elements, then the adjacent variables.</summary>
        public int[] Links;
        public int ElementCount;
        public int LinkCount;

        /// <summary>How many variables the node stands for: zero once it is merged, eliminated or set aside.</summary>
        public int Weight;

        /// <summary>A bound on the weight of a variable's neighbours, or the weight of an element's variables.</summary>
        public int Degree;
        public int Outside;
        public int Hash;
        public int NextMember;
        public int LastMember;
        public long Stamp;

        public readonly ReadOnlySpan<int> AllLinks => Links.AsSpan(0, LinkCount);

        public readonly ReadOnlySpan<int> Elements => Links.AsSpan(0, ElementCount);

        public readonly ReadOnlySpan<int> Variables => Links.AsSpan(ElementCount, LinkCount - ElementCount);

        public void Release() => (Links, ElementCount, LinkCount) = ([], 0, 0);
    }
}
