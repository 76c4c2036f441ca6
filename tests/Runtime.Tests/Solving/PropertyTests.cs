namespace SdpToolkit.Tests.Solving;

public class PropertyTests
{
    private static readonly IEnumerable<int> Seeds =
        Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable("SDP_PROPERTY_SEEDS"), out int count) ? count : 24);

    [Theory]
    [InlineData(SolverMethod.Pennon)]
    [InlineData(SolverMethod.InteriorPoint)]
    public void A_problem_built_around_an_optimum_is_solved(SolverMethod method) => Assert.All(Seeds, seed =>
    {
        var planted = new PlantedProblem(seed);
        var result = planted.Build().Solve(new SolverOptions { Method = method });
        Expect.Optimal(planted.Optimum, result);
        Expect.Kkt(result);
    });

    [Theory]
    [InlineData(SolverMethod.Pennon, 1)]
    [InlineData(SolverMethod.Pennon, 100)]
    [InlineData(SolverMethod.InteriorPoint, 1)]
    [InlineData(SolverMethod.InteriorPoint, 100)]
    public void Permuting_and_rescaling_leave_the_optimum_unchanged(SolverMethod method, double largestFactor) => Assert.All(Seeds, seed =>
    {
        var planted = new PlantedProblem(seed);
        Expect.Optimal(planted.Optimum, planted.Disguise(largestFactor).Solve(new SolverOptions { Method = method }));
    });

    [Theory]
    [InlineData(SolverMethod.Pennon)]
    [InlineData(SolverMethod.InteriorPoint)]
    public void However_bad_the_scaling_a_wrong_answer_is_not_called_optimal(SolverMethod method) => Assert.All(Seeds, seed =>
    {
        var planted = new PlantedProblem(seed);
        var result = planted.Disguise(1e6).Solve(new SolverOptions { Method = method, OuterIterationLimit = 60 });
        Assert.False(result.Status is SolveStatus.Infeasible or SolveStatus.Unbounded, result.Message);
        if (result.Status == SolveStatus.Optimal)
        {
            Expect.Optimal(planted.Optimum, result, 1e-5);
        }
    });
}
