using static SdpToolkit.Tests.Solving.Examples;

namespace SdpToolkit.Tests.Solving;

/// <summary>Large solutions and mixed units must change no answer.</summary>
public class UnitsTests
{
    public static TheoryData<double> Sizes => [1e7, 1e9, 1e12, 1e30];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_large_optimum_is_never_called_infeasible_or_unbounded(double size) => Assert.All(LargeOptima(size), model =>
        Assert.All([SolverMethod.Pennon, SolverMethod.InteriorPoint], method =>
            Assert.DoesNotContain(model.Problem.Solve(new SolverOptions { Method = method }).Status, (SolveStatus[])[SolveStatus.Infeasible, SolveStatus.Unbounded])));

    [Theory]
    [InlineData(1e7)]
    [InlineData(1e12)]
    public void A_large_optimum_is_found_past_what_looks_like_a_proof(double size) =>
        Assert.All(LargeOptima(size), model => Expect.Optimal(model.Optimum, model.Problem.Solve()));

    [Theory]
    [MemberData(nameof(SolveTests.Methods), MemberType = typeof(SolveTests))]
    public void Rows_that_differ_in_the_ninth_digit_prove_nothing(SolverMethod method)
    {
        var builder = new ProblemBuilder(2).SetObjective([1, 0]);
        builder.AddRow([(0, 1), (1, -1)], lower: 1);
        builder.AddRow([(0, -1), (1, 1 + 1e-9)], lower: 0);
        var result = builder.Build().Solve(new SolverOptions { Method = method });
        Assert.DoesNotContain(result.Status, (SolveStatus[])[SolveStatus.Infeasible, SolveStatus.Unbounded]);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e9)]
    public void Proofs_are_found_in_any_units(double unit)
    {
        var builder = new ProblemBuilder(3).SetObjective([-unit, 0, 1]).SetBounds(2, 0);
        builder.AddRow([(0, unit), (1, -3), (2, 1)], upper: 1);
        builder.AddRow([(0, unit), (1, -3)], lower: -1);
        var ray = builder.Build().Solve().UnboundedRay;
        Assert.Equal(3, unit * ray[0] / ray[1], 1e-9);

        builder.AddRow([(0, 2 * unit), (1, -6)], lower: 3);
        Assert.Equal(SolveStatus.Infeasible, builder.Build().Solve().Status);
    }

    [Fact]
    public void A_small_objective_does_not_make_every_point_stationary()
    {
        var builder = new ProblemBuilder(2).SetObjective([-1e-9, 0]).SetBounds([0, 0], [Infinity, Infinity]);
        builder.AddRow([(0, 1), (1, 1)], upper: 1e9);
        var problem = builder.Build();
        Assert.Equal(SolveStatus.IterationLimit, problem.Solve(new SolverOptions { Start = new() { X = [0, 0] }, OuterIterationLimit = 0 }).Status);
        Expect.Optimal(-1, problem.Solve());
    }

    [Theory]
    [MemberData(nameof(SolveTests.Methods), MemberType = typeof(SolveTests))]
    public void Tiny_costs_have_the_same_minimizer_under_blocks(SolverMethod method)
    {
        var result = TwoBlocks().ToBuilder().SetObjective([10e-10, 20e-10]).Build().Solve(new SolverOptions { Method = method });
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Expect.Near([1, 1], result.X);
    }

    [Fact]
    public void A_saddle_in_mixed_units_is_not_taken_for_convex()
    {
        var result = new ProblemBuilder(2).SetHessian([(0, 0, 1e10), (0, 1, 2), (1, 1, 1e-10)]).SetBounds([-1e-5, -1e5], [1e-5, 1e5]).Build().Solve();
        Assert.True(result.IsLocal);
        Expect.Optimal(-1, result);
    }

    [Fact]
    public void Rounding_in_the_terms_of_fixed_variables_proves_nothing()
    {
        Expect.Optimal(0, new ProblemBuilder(2).SetObjective([-0.3, 0]).SetHessian([(0, 1, 0.1)]).SetBounds(1, 3, 3).Build().Solve());

        var builder = new ProblemBuilder(2).SetBounds([3e12, 1e12], [3e12, 1e12]);
        builder.AddBlock(2).AddLinear(0, [(0, 0, -1.1), (0, 1, 1.1)]).AddLinear(1, [(0, 0, 3.3), (0, 1, -3.3)]);
        Expect.Optimal(0, builder.Build().Solve());
    }

    private static IEnumerable<(Problem Problem, double Optimum)> LargeOptima(double size)
    {
        var small = new ProblemBuilder(2).SetObjective([1, 0]).SetBounds([0, 0], [Infinity, Infinity]);
        small.AddRow([(0, 1 / size), (1, -1)], lower: 1);
        yield return (small.Build(), size);

        var budget = new ProblemBuilder(2).SetObjective([-1, 0]).SetBounds([0, 0], [Infinity, Infinity]);
        budget.AddRow([(0, 1 / size), (1, 1)], upper: 1);
        budget.AddRow([(0, 1), (1, 1)], lower: 1);
        yield return (budget.Build(), -size);

        var flat = new ProblemBuilder(2).SetObjective([-1, 0]).SetHessian([(0, 0, 1 / size), (1, 1, 1)]);
        flat.AddRow([(0, 1), (1, 1)], lower: 1);
        yield return (flat.Build(), -size / 2);

        // Each link multiplies by ten, so the data give no hint of the solution's size.
        int links = (int)Math.Round(Math.Log10(size));
        foreach (int sign in (int[])[1, -1])
        {
            var chain = new ProblemBuilder(links + 1).SetCost(links, sign).SetBounds(0, sign > 0 ? 1 : 0, sign > 0 ? Infinity : 1);
            for (int i = 0; i < links; i++)
            {
                chain.AddRow([(i + 1, sign), (i, -10 * sign)], lower: 0);
            }

            yield return (chain.Build(), sign * size);
        }
    }
}
