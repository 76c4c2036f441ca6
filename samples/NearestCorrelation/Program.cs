using MathNet.Numerics.LinearAlgebra;
using NearestCorrelation.Models;

// Correlations that were estimated pair by pair need not fit together.
var target = Matrix<double>.Build.DenseOfRowArrays(
    [1.0, 0.9, 0.7, 0.2],
    [0.9, 1.0, -0.4, 0.3],
    [0.7, -0.4, 1.0, 0.5],
    [0.2, 0.3, 0.5, 1.0]);

var solution = Correlation.Solve(new Correlation.Parameters { NegatedTarget = -target });
Console.WriteLine($"{solution.Status}: the nearest correlation matrix is {solution.Distance:F4} away");
foreach (var row in solution.Nearest.Slack.EnumerateRows())
{
    Console.WriteLine(string.Concat(row.Select(entry => $"{entry,8:F3}")));
}
