using SdpToolkit.Modeling;

namespace SdpToolkit.Tests.InteriorPoint;

public class PlantedProblemTests
{
    private const int SeedCount = 12;

    public static TheoryData<Ingredients> Mixes => [.. Enumerable.Range(0, 8).Select(mix => (Ingredients)mix)];

    [Theory]
    [MemberData(nameof(Mixes))]
    public void The_planted_optimum_is_found(Ingredients mix) => ForEachSeed(mix, (planted, density) =>
    {
        SolveResult result = Solve(planted.Data, density);

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(planted.Optimum, result.Objective, 1e-6 * (1 + Math.Abs(planted.Optimum)));
    });

    [Theory]
    [MemberData(nameof(Mixes))]
    public void Infeasibility_is_proved(Ingredients mix) => ForEachSeed(mix, (planted, density) =>
    {
        SolveResult result = Solve(planted.Infeasible, density);

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.NotNull(result.InfeasibilityCertificate);
    });

    [Theory]
    [MemberData(nameof(Mixes))]
    public void Unboundedness_is_proved(Ingredients mix) => ForEachSeed(mix, (planted, density) =>
    {
        ProblemData data = planted.Unbounded;
        SolveResult result = Solve(data, density);

        Assert.Equal(SolveStatus.Unbounded, result.Status);
        Assert.True(result.UnboundedRay.Zip(data.Cost, (step, cost) => step * cost).Sum() < 0);
    });

    private static void ForEachSeed(Ingredients mix, Action<PlantedProblem, HessianDensity> check) =>
        Assert.All(Enumerable.Range(0, SeedCount), seed => check(new PlantedProblem(seed, mix), seed % 2 == 0 ? HessianDensity.Sparse : HessianDensity.Dense));

    private static SolveResult Solve(ProblemData data, HessianDensity density) =>
        new Problem(data).Solve(new SolverOptions { Method = SolverMethod.InteriorPoint, HessianDensity = density });
}
