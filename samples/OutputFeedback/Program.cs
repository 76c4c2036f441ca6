// Stabilizes x' = A x + B u with u = K y, where only y = C x is measured. The state decays at the rate r if
//     -(A + B K C)' P - P (A + B K C) - 2 r P >= 0   for a Lyapunov matrix with I <= P <= 5 I.
// This is bilinear in P and the gains K, and in P and r. It always holds for some r, and we seek the largest.
using MathNet.Numerics.LinearAlgebra;
using SdpToolkit;

var build = Matrix<double>.Build;
var a = build.DenseOfRowArrays([0, 1, 0], [0, 0, 1], [1, -1, -2]);
var b = build.DenseOfRowArrays([0], [0], [1]);
var c = build.DenseOfRowArrays([1, 0, 0], [0, 1, 0]);
int states = a.RowCount;
var identity = build.DenseIdentity(states);

var builder = new ProblemBuilder { Maximize = true };
int rate = builder.AddVariable(lower: -2, upper: 2, cost: 1);
int[] gains = [.. c.EnumerateRows().Select(_ => builder.AddVariable(lower: -3, upper: 3))];
var above = builder.AddBlock(states).SubtractConstant(identity);
var below = builder.AddBlock(states).SubtractConstant(-5 * identity);
var decreasing = builder.AddBlock(states);
for (int i = 0; i < states; i++)
{
    for (int j = i; j < states; j++)
    {
        int p = builder.AddVariable();
        var unit = build.Dense(states, states);
        unit[i, j] = unit[j, i] = 1;
        above.AddLinear(p, unit);
        below.AddLinear(p, -unit);
        decreasing.AddLinear(p, Decrease(a, unit)).AddBilinear(rate, p, -2 * unit);
        foreach (var (output, row) in c.EnumerateRowsIndexed())
        {
            decreasing.AddBilinear(gains[output], p, Decrease(b * row.ToRowMatrix(), unit));
        }
    }
}

var result = builder.Build().Solve();
var k = build.Dense(1, gains.Length, (_, output) => result.X[gains[output]]);
Report("open", a);
Console.WriteLine($"{result.Status}{(result.IsLocal ? " (local)" : "")}: decay rate {result.Objective:F3} with gains {k[0, 0]:F3} and {k[0, 1]:F3}");
Report("closed", a + (b * k * c));

static Matrix<double> Decrease(Matrix<double> system, Matrix<double> p) => -(system.Transpose() * p) - (p * system);

static void Report(string loop, Matrix<double> system)
{
    double largest = system.Evd().EigenValues.Max(eigenvalue => eigenvalue.Real);
    Console.WriteLine($"The {loop} loop is {(largest < 0 ? "stable" : "unstable")}: the largest real part of an eigenvalue is {largest:F3}");
}
