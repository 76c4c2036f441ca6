using MathNet.Numerics.LinearAlgebra;

namespace SdpToolkit.Tests.Solving;

/// <summary>Small problems with known answers.</summary>
internal static class Examples
{
    public const double Infinity = double.PositiveInfinity;

    public static Matrix<double> Dense(params double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);

    public static Matrix<double> Identity(int size) => Matrix<double>.Build.DenseIdentity(size);

    public static SolverOptions Options(string settings) => new SolverOptions().Set(settings.Replace(';', '\n'));

    /// <summary>30 at (1, 1), with the multipliers (10, 0) and 20/7 [1 -1; -1 1].</summary>
    public static Problem TwoBlocks(double firstCost = 10)
    {
        var builder = new ProblemBuilder(2).SetObjective([firstCost, 20]);
        builder.AddBlock(2, isDiagonal: true).SubtractConstant([(0, 0, 1), (1, 1, 1.5)]).AddLinear(0, Identity(2)).AddLinear(1, [(1, 1, 1)]);
        builder.AddBlock(2).SubtractConstant([(0, 0, 3), (1, 1, 4)]).AddLinear(1, Dense([5, 2], [2, 6]));
        return builder.Build();
    }

    /// <summary>The Lovasz number of the Petersen graph, 4.</summary>
    public static Problem Petersen() =>
        Theta(10, Enumerable.Range(0, 5).SelectMany(i => new[] { (i, (i + 1) % 5), (i, i + 5), (i + 5, ((i + 2) % 5) + 5) }));

    public static Problem Theta(int vertices, IEnumerable<(int From, int To)> edges)
    {
        var builder = new ProblemBuilder(1).SetObjective([1]);
        var block = builder.AddBlock(vertices).SubtractConstant(Matrix<double>.Build.Dense(vertices, vertices, 1)).AddLinear(0, Identity(vertices));
        foreach (var (from, to) in edges)
        {
            block.AddLinear(builder.AddVariable(), [(Math.Min(from, to), Math.Max(from, to), 1)]);
        }

        return builder.Build();
    }

    /// <summary>Goh, Safonov and Papavassilopoulos's bilinear problem, in (x, y, t).</summary>
    public static ProblemBuilder Bilinear()
    {
        var builder = new ProblemBuilder(3).SetObjective([0, 0, 1]).SetBounds(0, -0.5, 2).SetBounds(1, -3, 7);
        builder.AddBlock(3)
            .AddLinear(2, Identity(3))
            .SubtractConstant(Dense([-10, -0.5, -2], [-0.5, 4.5, 0], [-2, 0, 0]))
            .AddLinear(0, -Dense([9, 0.5, 0], [0.5, 0, -3], [0, -3, -1]))
            .AddLinear(1, -Dense([-1.8, -0.1, -0.4], [-0.1, 1.2, -1], [-0.4, -1, 0]))
            .AddBilinear(0, 1, -Dense([0, 0, 2], [0, -5.5, 3], [2, 3, 0]));
        return builder;
    }

    /// <summary>Maximize 3 chairs + 5 tables: 36 at (2, 6), with the shadow prices 0, 1.5 and 1.</summary>
    public static ProblemBuilder Workshop()
    {
        var builder = new ProblemBuilder { Maximize = true };
        int chairs = builder.AddVariable(lower: 0, cost: 3, name: "chairs"), tables = builder.AddVariable(lower: 0, cost: 5, name: "tables");
        builder.AddRow([(chairs, 1)], upper: 4, name: "saw");
        builder.AddRow([(tables, 2)], upper: 12, name: "lathe");
        builder.AddRow([(chairs, 3), (tables, 2)], upper: 18, name: "bench");
        return builder;
    }

    /// <summary>[x 1; 1 -x] is never positive semidefinite.</summary>
    public static Problem InfeasibleBlock()
    {
        var builder = new ProblemBuilder(1).SetObjective([1]);
        builder.AddBlock(2).SubtractConstant([(0, 1, -1)]).AddLinear(0, [(0, 0, 1), (1, 1, -1)]);
        return builder.Build();
    }

    /// <summary>[x 1; 1 x] lets x rise for ever.</summary>
    public static Problem UnboundedBlock()
    {
        var builder = new ProblemBuilder(1).SetObjective([-1]);
        builder.AddBlock(2).SubtractConstant([(0, 1, -1)]).AddLinear(0, Identity(2));
        return builder.Build();
    }

    /// <summary>Solves, and returns the log too.</summary>
    public static (SolveResult Result, string Log) Logged(Problem problem, string settings)
    {
        using var output = new StringWriter();
        var options = Options(settings);
        options.Output = output;
        return (problem.Solve(options), output.ToString());
    }
}
