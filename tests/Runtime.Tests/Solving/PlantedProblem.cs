using MathNet.Numerics.LinearAlgebra;

namespace SdpToolkit.Tests.Solving;

/// <summary>
/// A random convex problem whose cost is computed from a chosen point and multipliers, so that the point is optimal.
/// Variable 0 moves into the interior of the blocks and the cone.
/// </summary>
internal sealed class PlantedProblem
{
    private const int Count = 12;

    private readonly Random _random;
    private readonly Vector<double> _x;
    private readonly Vector<double> _cost = Vector<double>.Build.Dense(Count);
    private readonly Matrix<double> _hessian;
    private readonly double[] _lower = new double[Count], _upper = new double[Count];
    private readonly List<(Vector<double> Coefficients, double Lower, double Upper)> _rows = [];
    private readonly List<Matrix<double>[]> _blocks = [];
    private readonly int[] _cone;

    public PlantedProblem(int seed)
    {
        _random = new Random(seed);
        _x = RandomMatrix(Count, 1).Column(0);
        _cone = seed % 3 == 0 ? PlantCone() : [];
        var root = RandomMatrix(Count, 4);
        _hessian = root.TransposeAndMultiply(root) * (seed % 2);
        _cost -= _hessian * _x;
        PlantBounds();
        PlantRow(RandomMatrix(Count, 1).Column(0), 0, 0, Draw());
        PlantRow(RandomMatrix(Count, 1).Column(0), 0, 3, Positive());
        PlantRow(RandomMatrix(Count, 1).Column(0), double.NegativeInfinity, 1, 0);
        PlantRow(Vector<double>.Build.Dense(Count, j => j is 3 or 7 ? -Positive() : 0), double.NegativeInfinity, 0, -Positive());
        for (int block = 0; block < seed % 4; block++)
        {
            PlantBlock(_random.Next(2, 6));
        }

        Optimum = (_cost * _x) + (_x * (_hessian * _x) / 2);
    }

    public double Optimum { get; }

    public Problem Build() => Build([.. Enumerable.Range(0, Count)], () => 1);

    /// <summary>The same problem with its variables, rows, blocks and their positions shuffled, and each scaled by up to a factor.</summary>
    public Problem Disguise(double largestFactor) => Build(Shuffled(Count), () => Math.Pow(largestFactor, Draw()));

    private Problem Build(int[] place, Func<double> drawScale)
    {
        // x_j = unit_j * y_place(j). A cone's variables keep their unit.
        double[] unit = [.. Enumerable.Range(0, Count).Select(j => _cone.Contains(j) ? 1 : drawScale())];
        var change = Matrix<double>.Build.Dense(Count, Count, (j, k) => k == place[j] ? unit[j] : 0);
        var builder = new ProblemBuilder(Count).SetObjective(_cost * change).SetHessian(change.Transpose() * _hessian * change);
        for (int j = 0; j < Count; j++)
        {
            builder.SetBounds(place[j], _lower[j] / unit[j], _upper[j] / unit[j]);
        }

        foreach (var (coefficients, lower, upper) in Shuffled(_rows.Count).Select(row => _rows[row]))
        {
            double scale = drawScale();
            builder.AddRows((scale * coefficients * change).ToRowMatrix(), [scale * lower], [scale * upper]);
        }

        foreach (var terms in Shuffled(_blocks.Count).Select(block => _blocks[block]))
        {
            int[] order = Shuffled(terms[0].RowCount);
            double scale = drawScale();
            Matrix<double> Moved(Matrix<double> matrix) => matrix.MapIndexed((i, j, _) => scale * matrix[order[i], order[j]], Zeros.Include);
            var block = builder.AddBlock(order.Length).SubtractConstant(Moved(terms[Count]));
            for (int j = 0; j < Count; j++)
            {
                block.AddLinear(place[j], unit[j] * Moved(terms[j]));
            }
        }

        if (_cone.Length > 0)
        {
            builder.AddCone(_cone.Select(j => place[j]));
        }

        return builder.Build();
    }

    private double Draw() => (2 * _random.NextDouble()) - 1;

    private double Positive() => 0.5 + _random.NextDouble();

    private Matrix<double> RandomMatrix(int rows, int columns) =>
        Matrix<double>.Build.Dense(rows, columns, [.. Enumerable.Range(0, rows * columns).Select(_ => Draw())]);

    private int[] Shuffled(int count) => [.. Enumerable.Range(0, count).OrderBy(_ => _random.Next())];

    private int[] PlantCone()
    {
        _x[0] = double.Hypot(_x[1], _x[2]);
        (_cost[0], _cost[1], _cost[2]) = (_x[0], -_x[1], -_x[2]);
        return [0, 1, 2];
    }

    /// <summary>Variable 3 is fixed, 4 and 5 rest on a bound, and the others are inside a box.</summary>
    private void PlantBounds()
    {
        for (int j = 0; j < Count; j++)
        {
            (_lower[j], _upper[j]) = (_x[j] - (j is 3 or 4 ? 0 : 5), _x[j] + (j is 3 or 5 ? 0 : 5));
            _cost[j] += j switch { 3 => Draw(), 4 => Positive(), 5 => -Positive(), _ => 0 };
        }
    }

    private void PlantRow(Vector<double> coefficients, double below, double above, double multiplier)
    {
        _rows.Add((coefficients, (coefficients * _x) + below, (coefficients * _x) + above));
        _cost.Add(multiplier * coefficients, _cost);
    }

    private void PlantBlock(int size)
    {
        var basis = RandomMatrix(size, size).QR().Q;
        int rank = _random.Next(1, size);
        Matrix<double> OnColumns(Func<int, bool> isUsed) =>
            basis * Matrix<double>.Build.DenseOfDiagonalArray([.. Enumerable.Range(0, size).Select(i => isUsed(i) ? Positive() : 0)]) * basis.Transpose();
        var (slack, multiplier) = (OnColumns(i => i < rank), OnColumns(i => i >= rank));
        var terms = new Matrix<double>[Count + 1];
        terms[Count] = -slack;
        for (int j = 0; j < Count; j++)
        {
            var half = RandomMatrix(size, size);
            terms[j] = j == 0 ? Examples.Identity(size) : half + half.Transpose();
            terms[Count] += _x[j] * terms[j];
            _cost[j] += (terms[j] * multiplier).Trace();
        }

        _blocks.Add(terms);
    }
}
