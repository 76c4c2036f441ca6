namespace SdpToolkit.Formats;

/// <summary>Collects entries in any order and sorts them into blocks. Duplicates end up as neighbours, so nothing is hashed.</summary>
internal sealed class EntrySorter(int capacity)
{
    private SdpaEntry[] _entries = new SdpaEntry[Math.Max(capacity, 1)];
    private int _count;

    /// <summary>The entries so far. After <see cref="Assemble"/> they are sorted by block.</summary>
    public ReadOnlySpan<SdpaEntry> Entries => _entries.AsSpan(0, _count);

    public void Add(in SdpaEntry entry)
    {
        if (_count == _entries.Length)
        {
            Array.Resize(ref _entries, _count * 2);
        }

        _entries[_count++] = entry;
    }

    /// <summary>Builds the blocks. Of several entries for one place, the first stays and the others are reported.</summary>
    public SdpaBlock[] Assemble(List<int> sizes, Action<SdpaEntry, SdpaEntry> reportDuplicate)
    {
        int[] starts = GroupByBlock(sizes.Count);
        var blocks = new SdpaBlock[sizes.Count];
        for (int block = 0; block < blocks.Length; block++)
        {
            int start = starts[block], end = starts[block + 1];
            if (!IsAscending(start, end))
            {
                Array.Sort(_entries, start, end - start, SdpaEntry.OrderInBlock);
                end = RemoveDuplicates(start, end, reportDuplicate);
            }

            blocks[block] = Build(sizes[block], _entries.AsSpan(start, end - start));
        }

        return blocks;
    }

    /// <summary>A stable counting sort, so that a file in the usual order needs no other.</summary>
    private int[] GroupByBlock(int blockCount)
    {
        var starts = new int[blockCount + 1];
        foreach (ref readonly SdpaEntry entry in Entries)
        {
            starts[entry.Block + 1]++;
        }

        for (int block = 0; block < blockCount; block++)
        {
            starts[block + 1] += starts[block];
        }

        if (blockCount > 1)
        {
            var grouped = new SdpaEntry[_count];
            var next = (int[])starts.Clone();
            foreach (ref readonly SdpaEntry entry in Entries)
            {
                grouped[next[entry.Block]++] = entry;
            }

            _entries = grouped;
        }

        return starts;
    }

    private bool IsAscending(int start, int end)
    {
        for (int k = start + 1; k < end; k++)
        {
            if (_entries[k - 1].ComparePlace(_entries[k]) >= 0)
            {
                return false;
            }
        }

        return true;
    }

    private int RemoveDuplicates(int start, int end, Action<SdpaEntry, SdpaEntry> report)
    {
        int last = start;
        for (int k = start + 1; k < end; k++)
        {
            if (_entries[last].ComparePlace(_entries[k]) == 0)
            {
                report(_entries[last], _entries[k]);
            }
            else
            {
                _entries[++last] = _entries[k];
            }
        }

        return last + 1;
    }

    private static SdpaBlock Build(int size, ReadOnlySpan<SdpaEntry> sorted)
    {
        List<int> variables = [], starts = [];
        int[] rows = new int[sorted.Length], columns = new int[sorted.Length];
        var values = new double[sorted.Length];
        for (int k = 0; k < sorted.Length; k++)
        {
            ref readonly SdpaEntry entry = ref sorted[k];
            if (k == 0 || entry.Variable != sorted[k - 1].Variable)
            {
                variables.Add(entry.Variable);
                starts.Add(k);
            }

            (rows[k], columns[k], values[k]) = (entry.Row, entry.Column, entry.Value);
        }

        starts.Add(sorted.Length);
        return new SdpaBlock(Math.Abs(size), size < 0, [.. variables], [.. starts], rows, columns, values);
    }
}
