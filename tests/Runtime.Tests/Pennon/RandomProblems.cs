using MathNet.Numerics.LinearAlgebra;
using SdpToolkit.Tests.Solving;

namespace SdpToolkit.Tests.Pennon;

internal static class RandomProblems
{
    public static Matrix<double> Symmetric(Random random, int size)
    {
        var half = Matrix<double>.Build.Dense(size, size, [.. Enumerable.Range(0, size * size).Select(_ => random.NextDouble() - 0.5)]);
        return half + half.Transpose();
    }

    public static double[] Point(Random random, int size, double radius) =>
        [.. Enumerable.Range(0, size).Select(_ => radius * ((2 * random.NextDouble()) - 1))];

    /// <summary>An indefinite objective on a box, with rows and perhaps a bilinear block that all hold at zero.</summary>
    public static ProblemBuilder Nonconvex(Random random, int size, bool isBilinear)
    {
        var builder = new ProblemBuilder(size).SetObjective(Point(random, size, 1)).SetHessian(Symmetric(random, size))
            .SetBounds(Enumerable.Repeat(-2.0, size), Enumerable.Repeat(3.0, size));
        builder.AddRows(Matrix<double>.Build.DenseOfRowArrays(Point(random, size, 1), Point(random, size, 1)), [0, -1], [0, 0.5]);
        if (isBilinear)
        {
            BlockBuilder block = builder.AddBlock(3).SubtractConstant(-Examples.Identity(3));
            for (int j = 0; j < size; j++)
            {
                block.AddLinear(j, Symmetric(random, 3)).AddBilinear(j, random.Next(size), Symmetric(random, 3));
            }
        }

        return builder;
    }

    public static (int From, int To)[] Graph(int vertices, double density)
    {
        var random = new Random(vertices);
        return [.. Enumerable.Range(0, vertices).SelectMany(i => Enumerable.Range(0, i).Select(j => (j, i))).Where(_ => random.NextDouble() < density)];
    }

    /// <summary>The relaxation of the largest cut: minimize sum x subject to diag(x) - L / 4 >= 0, for the Laplacian L.</summary>
    public static ProblemBuilder MaxCut(int vertices, IEnumerable<(int From, int To)> edges)
    {
        var laplacian = Matrix<double>.Build.Sparse(vertices, vertices);
        foreach ((int i, int j) in edges)
        {
            (laplacian[i, j], laplacian[j, i], laplacian[i, i], laplacian[j, j]) = (-1, -1, laplacian[i, i] + 1, laplacian[j, j] + 1);
        }

        var builder = new ProblemBuilder(vertices).SetObjective(Enumerable.Repeat(1.0, vertices));
        BlockBuilder block = builder.AddBlock(vertices).SubtractConstant(laplacian / 4);
        for (int i = 0; i < vertices; i++)
        {
            block.AddLinear(i, [(i, i, 1.0)]);
        }

        return builder;
    }
}
