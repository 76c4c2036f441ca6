// Stabilizes x' = A x + B u with u = K y, where only y = C x is measured. That needs gains K and a Lyapunov matrix P with
//     P >= 0   and   -(A + B K C)' P - P (A + B K C) - I >= 0,
// which is bilinear in K and P. The least trace of P gives the least mean energy of the state.
using MathNet.Numerics.LinearAlgebra;
using SdpToolkit;

var build = Matrix<double>.Build;
var a = build.DenseOfRowArrays([0, 1, 0], [0, 0, 1], [1, -1, -2]);
var b = build.DenseOfRowArrays([0], [0], [1]);
var c = build.DenseOfRowArrays([1, 0, 0], [0, 1, 0]);
int states = a.RowCount;

var builder = new ProblemBuilder();
int[] gains = [.. c.EnumerateRows().Select(_ => builder.AddVariable(lower: -10, upper: 10))];
var positive = builder.AddBlock(states);
var decreasing = builder.AddBlock(states).SubtractConstant(build.DenseIdentity(states));
for (int i = 0; i < states; i++)
{
    for (int j = i; j < states; j++)
    {
        int p = builder.AddVariable(cost: i == j ? 1 : 0);
        var unit = build.Dense(states, states);
        unit[i, j] = unit[j, i] = 1;
        positive.AddLinear(p, unit);
        decreasing.AddLinear(p, Decrease(a, unit));
        foreach (var (output, row) in c.EnumerateRowsIndexed())
        {
            decreasing.AddBilinear(gains[output], p, Decrease(b * row.ToRowMatrix(), unit));
        }
    }
}

var result = builder.Build().Solve();
var k = build.Dense(1, gains.Length, (_, output) => result.X[gains[output]]);
Report("open", a);
Console.WriteLine($"{result.Status}{(result.IsLocal ? " (a local minimum)" : "")}: trace {result.Objective:F3} with gains {k[0, 0]:F3} and {k[0, 1]:F3}");
Report("closed", a + (b * k * c));

static Matrix<double> Decrease(Matrix<double> system, Matrix<double> p) => -(system.Transpose() * p) - (p * system);

static void Report(string loop, Matrix<double> system)
{
    double largest = system.Evd().EigenValues.Max(eigenvalue => eigenvalue.Real);
    Console.WriteLine($"The {loop} loop is {(largest < 0 ? "stable" : "unstable")}: the largest real part of an eigenvalue is {largest:F3}");
}
