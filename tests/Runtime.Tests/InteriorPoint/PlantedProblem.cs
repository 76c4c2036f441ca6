using MathNet.Numerics.LinearAlgebra;
using SdpToolkit.Modeling;
using SdpToolkit.Tests.LinearAlgebra.Sparse;

namespace SdpToolkit.Tests.InteriorPoint;

/// <summary>What a planted problem has beside its bounds and rows.</summary>
[Flags]
public enum Ingredients
{
    Linear = 0,
    Quadratic = 1,
    Cones = 2,
    Blocks = 4,
}

/// <summary>A random convex problem, built around a point and multipliers that meet the optimality conditions.</summary>
internal sealed class PlantedProblem
{
    private const double Infinity = double.PositiveInfinity;

    private readonly Random _random;
    private readonly Vector<double> _x;
    private readonly double[] _lower;
    private readonly double[] _upper;
    private readonly Matrix<double> _hessian;
    private readonly List<Cone> _cones = [];
    private readonly List<(Vector<double> Row, double Lower, double Upper)> _rows = [];

    /// <summary>The matrices A_0, A_1, ... of each block.</summary>
    private readonly List<Matrix<double>[]> _blocks = [];

    /// <summary>The sum of the constraints' gradients, times their multipliers.</summary>
    private Vector<double> _pull;

    public PlantedProblem(int seed, Ingredients ingredients)
    {
        _random = new Random(seed);
        int size = _random.Next(14, 30);
        (_x, _pull) = (RandomVector(size), Vector<double>.Build.Dense(size));
        (_lower, _upper) = ([.. _x.Select(_ => -Infinity)], [.. _x.Select(_ => Infinity)]);
        Matrix<double> root = Compressed.Random(_random, size, size / 2, ingredients.HasFlag(Ingredients.Quadratic) ? 0.2 : 0);
        _hessian = root.TransposeAndMultiply(root);

        int[] variables = [.. Enumerable.Range(0, size)];
        _random.Shuffle(variables);
        int coned = ingredients.HasFlag(Ingredients.Cones) ? 11 : 0;
        variables[..coned].Chunk(_random.Next(2) == 0 ? 3 : 7).ToList().ForEach(AddCone);
        foreach (int j in variables[coned..].Skip(2))
        {
            (_lower[j], _upper[j], _pull[j]) = RandomSides(_x[j], _random.Next(1, 5));
        }

        for (int row = 0; row < size; row++)
        {
            AddRow();
        }

        for (int block = 0; block < (ingredients.HasFlag(Ingredients.Blocks) ? 2 : 0); block++)
        {
            AddBlock(_random.Next(2, 7));
        }
    }

    public double Optimum => (_pull * _x) - (0.5 * _x * _hessian * _x);

    public ProblemData Data => Build(_pull - (_hessian * _x), _hessian, _lower, _upper, _rows, _blocks);

    /// <summary>The multipliers prove pull'x >= pull'x*, and one more row denies it.</summary>
    public ProblemData Infeasible => Build(_pull, _hessian, _lower, _upper, [.. _rows, (_pull, -Infinity, (_pull * _x) - 1)], _blocks);

    /// <summary>With x - t x* in place of x, and no bounds, a new variable t can grow for ever at a gain.</summary>
    public ProblemData Unbounded
    {
        get
        {
            Matrix<double> shift = Matrix<double>.Build.DenseIdentity(_x.Count).Append(-_x.ToColumnMatrix());
            Vector<double> cost = _pull * shift;
            cost[_x.Count] -= 1;
            return Build(
                cost,
                shift.Transpose() * _hessian * shift,
                [.. cost.Select(_ => -Infinity)],
                [.. cost.Select(_ => Infinity)],
                [.. _rows.Select(row => (row.Row * shift, row.Lower, row.Upper))],
                [.. _blocks.Select(matrices => (Matrix<double>[])[.. matrices, -AtOptimum(matrices)])]);
        }
    }

    private static MatrixBlock ToBlock(Matrix<double>[] matrices)
    {
        var entries = matrices.Select(matrix => matrix.UpperTriangle().EnumerateIndexed().Where(entry => entry.Item3 != 0).Order().ToArray()).ToArray();
        return new MatrixBlock
        {
            Size = matrices[0].RowCount,
            First = [.. Enumerable.Range(-1, matrices.Length)],
            Second = [.. matrices.Select(_ => MatrixBlock.None)],
            Starts = [.. Enumerable.Range(0, matrices.Length + 1).Select(term => entries.Take(term).Sum(list => list.Length))],
            Rows = [.. entries.SelectMany(list => list.Select(entry => entry.Item1))],
            Columns = [.. entries.SelectMany(list => list.Select(entry => entry.Item2))],
            Values = [.. entries.SelectMany(list => list.Select(entry => entry.Item3))],
        };
    }

    private ProblemData Build(
        Vector<double> cost, Matrix<double> hessian, double[] lower, double[] upper,
        List<(Vector<double> Row, double Lower, double Upper)> rows, List<Matrix<double>[]> blocks) => new()
        {
            Cost = [.. cost],
            Hessian = Compressed.From(hessian.UpperTriangle()),
            Lower = lower,
            Upper = upper,
            Rows = Compressed.From(Matrix<double>.Build.DenseOfRowVectors(rows.Select(row => row.Row))),
            RowLower = [.. rows.Select(row => row.Lower)],
            RowUpper = [.. rows.Select(row => row.Upper)],
            Cones = [.. _cones],
            Blocks = [.. blocks.Select(ToBlock)],
        };

    private Vector<double> RandomVector(int size) => Compressed.Random(_random, size, 1, 1).Column(0);

    private double Positive() => 0.2 + _random.NextDouble();

    private Matrix<double> AtOptimum(Matrix<double>[] matrices) => _x.Select((value, j) => value * matrices[j + 1]).Aggregate((a, b) => a + b);

    private (double Lower, double Upper, double Multiplier) RandomSides(double value, int kind) => kind switch
    {
        0 => (value, value, Positive() - 0.7),
        1 => (value, Infinity, Positive()),
        2 => (value - Positive(), value, -Positive()),
        3 => (value - Positive(), value + Positive(), 0),
        _ => (-Infinity, value + Positive(), 0),
    };

    /// <summary>Rows come in many scales, and some equalities twice.</summary>
    private void AddRow()
    {
        double scale = Math.Pow(10, _random.Next(-2, 3));
        Vector<double> row = Compressed.Random(_random, _x.Count, 1, 0.2).Column(0);
        row[_random.Next(_x.Count)] = 1;
        (double lower, double upper, double multiplier) = RandomSides(row * _x, _random.Next(7));
        _pull += multiplier * row;
        _rows.Add((scale * row, scale * lower, scale * upper));
        if (lower == upper && _random.Next(2) == 0)
        {
            _rows.Add((2 * row, 2 * lower, 2 * upper));
        }
    }

    /// <summary>The point lies inside the cone, on its boundary or at its apex.</summary>
    private void AddCone(int[] variables)
    {
        Vector<double> s = RandomVector(variables.Length), z = -s;
        s[0] = z[0] = s.SubVector(1, s.Count - 1).L2Norm();
        int place = _random.Next(4);
        (s[0], z[0]) = (s[0] + (place == 0 ? 1 : 0), z[0] + (place == 1 ? 1 : 0));
        (s, z) = (place == 1 ? 0 * s : s, place == 0 ? 0 * z : Positive() * z);
        _cones.Add(new Cone(variables, IsRotated: _random.Next(2) == 0));
        foreach (Vector<double> v in _cones[^1].IsRotated ? [s, z] : Array.Empty<Vector<double>>())
        {
            (v[0], v[1]) = ((v[0] + v[1]) / Math.Sqrt(2), (v[0] - v[1]) / Math.Sqrt(2));
        }

        for (int i = 0; i < variables.Length; i++)
        {
            (_x[variables[i]], _pull[variables[i]]) = (s[i], z[i]);
        }
    }

    private void AddBlock(int size)
    {
        Matrix<double> basis = Compressed.Random(_random, size, size, 1).QR().Q;
        Matrix<double> Projector(int first, int end) =>
            basis * Matrix<double>.Build.DenseDiagonal(size, size, i => i >= first && i < end ? 1 : 0) * basis.Transpose();
        int rank = _random.Next(1, size);
        Matrix<double>[] matrices = [.. Enumerable.Range(0, _x.Count + 1).Select(_ => Compressed.Random(_random, size, size, 0.3)).Select(a => a + a.Transpose())];
        matrices[0] = AtOptimum(matrices) - Projector(0, rank);
        _pull += Vector<double>.Build.Dense(_x.Count, j => (matrices[j + 1] * Projector(rank, size)).Trace());
        _blocks.Add(matrices);
    }
}
