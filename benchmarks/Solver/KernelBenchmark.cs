using SdpToolkit.LinearAlgebra;

namespace SdpToolkit.Benchmarks;

/// <summary>The dense kernels beside OpenBLAS, in alternating rounds, as the best time of each.</summary>
internal static class KernelBenchmark
{
    /// <summary>Idle OpenBLAS threads spin for about a tenth of a second, on the cores that the next measurement needs.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(150);

    public static void Run(int[] sizes, string[] names, int threads, int rounds)
    {
        using var team = new Team(threads);
        OpenBlas.SetThreads(threads);
        Table.Header("Kernel", "n", "GFLOP/s", "OpenBLAS GFLOP/s", "Share of its speed");
        foreach (int size in sizes)
        {
            Kernel[] kernels = [.. Kernels(team, size).Where(kernel => names.Length == 0 || names.Contains(kernel.Name))];
            double[] ours = new double[kernels.Length], theirs = new double[kernels.Length];
            for (int round = 0; round < rounds; round++)
            {
                Thread.Sleep(Settling);
                ours = [.. kernels.Select((kernel, k) => Math.Max(ours[k], kernel.Rate(kernel.Ours)))];
                theirs = [.. kernels.Select((kernel, k) => Math.Max(theirs[k], kernel.Rate(kernel.Theirs)))];
            }

            for (int k = 0; k < kernels.Length; k++)
            {
                Table.Row(kernels[k].Name, size, ours[k], theirs[k], $"{100 * ours[k] / theirs[k]:F0}%");
            }
        }
    }

    /// <summary>Where a kernel works in place, the time includes copying its input.</summary>
    private static Kernel[] Kernels(Team team, int n)
    {
        MatrixView a = Definite(n), b = Definite(n), l = Definite(n), c = new(n, n);
        Cholesky.Factor(team, l);
        double[] x = a.Column(0).ToArray(), y = new double[n];
        double square = (double)n * n, cube = square * n;
        Action On(MatrixView input, Action kernel) => () =>
        {
            input.CopyTo(c);
            kernel();
        };

        return
        [
            new("product", 2 * cube, () => Dense.Multiply(team, 1, a, b, 0, c), () => OpenBlas.Gemm('N', 'N', n, n, n, 1, a.Data, n, b.Data, n, 0, c.Data, n)),
            new("rank-update", cube, () => Dense.RankUpdate(team, 1, a, 0, c), () => OpenBlas.Syrk('L', 'N', n, n, 1, a.Data, n, 0, c.Data, n)),
            new("cholesky", cube / 3, On(a, () => Cholesky.Factor(team, c)), On(a, () => OpenBlas.Potrf('L', n, c.Data, n, out _))),
            new("inverse", 2 * cube / 3, () => Cholesky.Invert(team, l, c), On(l, () => OpenBlas.Potri('L', n, c.Data, n, out _))),
            new("solve-left", cube, On(b, () => Triangular.SolveLeft(team, l.Lower, c)), On(b, () => OpenBlas.Trsm('L', 'L', 'N', 'N', n, n, 1, l.Data, n, c.Data, n))),
            new("solve-right", cube, On(b, () => Triangular.SolveRight(team, l.Lower.Transposed, c)), On(b, () => OpenBlas.Trsm('R', 'L', 'T', 'N', n, n, 1, l.Data, n, c.Data, n))),
            new("triangle-product", cube, () => Dense.Multiply(team, 1, l.Lower, b, 0, c), On(b, () => OpenBlas.Trmm('L', 'L', 'N', 'N', n, n, 1, l.Data, n, c.Data, n))),
            new("symmetric-vector", 2 * square, () => MatrixVector.MultiplySymmetric(team, a, x, y), () => OpenBlas.Symv('L', n, 1, a.Data, n, x, 1, 0, y, 1)),
            new("solve-vector", 2 * square, SolveVector, SolveVectorInOpenBlas),
        ];

        void SolveVector()
        {
            x.CopyTo(y, 0);
            Cholesky.Solve(team, l, y);
        }

        void SolveVectorInOpenBlas()
        {
            x.CopyTo(y, 0);
            OpenBlas.Trsv('L', 'N', 'N', n, l.Data, n, y, 1);
            OpenBlas.Trsv('L', 'T', 'N', n, l.Data, n, y, 1);
        }
    }

    private static MatrixView Definite(int size)
    {
        var random = new Random(size);
        var a = new MatrixView(size, size);
        for (int j = 0; j < size; j++)
        {
            for (int i = j; i < size; i++)
            {
                a[i, j] = a[j, i] = i == j ? size : random.NextDouble() - 0.5;
            }
        }

        return a;
    }

    private sealed record Kernel(string Name, double Operations, Action Ours, Action Theirs)
    {
        public double Rate(Action call) => 1e-9 * Operations / Timing.Best(call, Math.Clamp(1e-10 * Operations, 0.01, 0.2));
    }
}
