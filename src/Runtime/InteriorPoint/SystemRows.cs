using SdpToolkit.InteriorPoint.Cones;
using SdpToolkit.LinearAlgebra;
using SdpToolkit.Modeling;

namespace SdpToolkit.InteriorPoint;

/// <summary>
/// The rows b'dx - v / w = target of the Newton system: the problem's own, one for each fixed variable, and those
/// of the second-order cones. The cones write their values, weights and targets here.
/// </summary>
internal sealed class SystemRows
{
    public SystemRows(ProblemData problem)
    {
        FixedVariables = [.. Enumerable.Range(0, problem.VariableCount).Where(j => problem.Lower[j] == problem.Upper[j])];
        List<int> starts = [.. problem.Rows.Starts], indices = [.. problem.Rows.Indices];
        foreach (int[] row in FixedVariables.Select(j => (int[])[j]).Concat(problem.Cones.SelectMany(SecondOrderCone.RowPatterns)))
        {
            indices.AddRange(row);
            starts.Add(indices.Count);
        }

        Matrix = new SparseMatrix(problem.VariableCount, [.. starts], [.. indices], [.. indices.Select(_ => 1.0)]);
        FirstConeRow = problem.Rows.RowCount + FixedVariables.Length;
        IsEquality = [.. Enumerable.Range(0, Count).Select(row => row < problem.Rows.RowCount ? problem.RowLower[row] == problem.RowUpper[row] : row < FirstConeRow)];
        Weights = new double[Count];
        Targets = new double[Count];
    }

    public SparseMatrix Matrix { get; }

    public int Count => Matrix.RowCount;

    public int[] FixedVariables { get; }

    public int FirstConeRow { get; }

    public bool[] IsEquality { get; }

    public double[] Weights { get; }

    public double[] Targets { get; }
}
