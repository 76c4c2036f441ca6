namespace SdpToolkit.LinearAlgebra.Sparse;

/// <summary>Files items under small integer keys, each item under at most one, with insertion and removal in constant time.</summary>
internal sealed class BucketLists
{
    public const int None = -1;

    private readonly int[] _first;
    private readonly int[] _next;
    private readonly int[] _previous;

    public BucketLists(int keyCount, int itemCount)
    {
        _first = new int[keyCount];
        _next = new int[itemCount];
        _previous = new int[itemCount];
        Clear();
    }

    public void Clear() => Array.Fill(_first, None);

    /// <summary>The item that was added last under the key, or <see cref="None"/>.</summary>
    public int First(int key) => _first[key];

    public int Next(int item) => _next[item];

    public void Add(int key, int item)
    {
        int head = _first[key];
        (_first[key], _next[item], _previous[item]) = (item, head, None);
        if (head != None)
        {
            _previous[head] = item;
        }
    }

    public void Remove(int key, int item)
    {
        (int before, int after) = (_previous[item], _next[item]);
        (before == None ? ref _first[key] : ref _next[before]) = after;
        if (after != None)
        {
            _previous[after] = before;
        }
    }
}
