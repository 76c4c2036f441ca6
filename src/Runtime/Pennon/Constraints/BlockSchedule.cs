using SdpToolkit.LinearAlgebra;

namespace SdpToolkit.Pennon.Constraints;

/// <summary>Runs a step for every block: a large block with all threads, and small ones side by side.</summary>
internal sealed class BlockSchedule
{
    private const double ChunkOperations = 1e5;

    private readonly Team _team;
    private readonly MatrixInequality[] _blocks;
    private readonly int[] _large;
    private readonly int[][] _chunks;

    public BlockSchedule(Team team, MatrixInequality[] blocks)
    {
        (_team, _blocks) = (team, blocks);
        double share = Math.Max(ChunkOperations, blocks.Sum(block => block.StepOperations) / (2 * team.Size)), filled = 0;
        List<int> large = [];
        List<List<int>> chunks = [];
        foreach ((int index, MatrixInequality block) in blocks.Index())
        {
            if (block.StepOperations > share)
            {
                large.Add(index);
                continue;
            }

            if (chunks.Count == 0 || filled >= ChunkOperations)
            {
                chunks.Add([]);
                filled = 0;
            }

            chunks[^1].Add(index);
            filled += block.StepOperations;
        }

        (_large, _chunks) = ([.. large], [.. chunks.Select(chunk => chunk.ToArray())]);
    }

    /// <summary>Calls a step, which must write only to its own block. A static lambda allocates nothing.</summary>
    public void Run<T>(T argument, Action<MatrixInequality, Team, T> step)
    {
        foreach (int index in _large)
        {
            step(_blocks[index], _team, argument);
        }

        _team.ForNeighbours(_chunks.Length, new Chunk<T>(this, argument, step));
    }

    private readonly struct Chunk<T>(BlockSchedule schedule, T argument, Action<MatrixInequality, Team, T> step) : IJob
    {
        public void Run(int index, int worker)
        {
            foreach (int block in schedule._chunks[index])
            {
                step(schedule._blocks[block], schedule._team.Serial(worker), argument);
            }
        }
    }
}
