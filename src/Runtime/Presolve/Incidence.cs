using SdpToolkit.Modeling;

namespace SdpToolkit.Presolve;

/// <summary>Where each variable of a problem occurs. A stored zero is no occurrence.</summary>
internal sealed class Incidence
{
    private readonly int[] _starts;
    private readonly int[] _rows;

    public Incidence(ProblemData problem)
    {
        (_starts, _rows) = RowsByVariable(problem);
        InCone = new bool[problem.VariableCount];
        foreach (var cone in problem.Cones)
        {
            Array.ForEach(cone.Variables, variable => InCone[variable] = true);
        }

        InBlock = new bool[problem.VariableCount];
        Array.ForEach(problem.Blocks, MarkVariables);
    }

    public bool[] InCone { get; }

    public bool[] InBlock { get; }

    public ReadOnlySpan<int> RowsOf(int variable) => _rows.AsSpan(_starts[variable].._starts[variable + 1]);

    private static (int[] Starts, int[] Rows) RowsByVariable(ProblemData problem)
    {
        var matrix = problem.Rows;
        int[] starts = new int[problem.VariableCount + 2];
        for (int k = 0; k < matrix.Indices.Length; k++)
        {
            starts[matrix.Indices[k] + 2] += matrix.Values[k] != 0 ? 1 : 0;
        }

        for (int i = 1; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        int[] rows = new int[starts[^1]];
        for (int row = 0; row < matrix.RowCount; row++)
        {
            for (int k = matrix.Starts[row]; k < matrix.Starts[row + 1]; k++)
            {
                if (matrix.Values[k] != 0)
                {
                    rows[starts[matrix.Indices[k] + 1]++] = row;
                }
            }
        }

        return (starts, rows);
    }

    private void MarkVariables(MatrixBlock block)
    {
        for (int term = 0; term < block.TermCount; term++)
        {
            if (block.First[term] != MatrixBlock.None && block.Values.AsSpan(block.Starts[term]..block.Starts[term + 1]).ContainsAnyExcept(0))
            {
                InBlock[block.First[term]] = true;
                InBlock[Math.Max(block.First[term], block.Second[term])] = true;
            }
        }
    }
}
