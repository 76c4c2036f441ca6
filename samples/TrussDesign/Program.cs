using TrussDesign.Models;

// One solver serves all loads: it analyzes the structure once, and starts each solve from the last design.
var solver = new Truss.Solver();
foreach (double pull in new[] { 0, 0.5, 1, 1.5 })
{
    var solution = solver.Solve(new Truss.Parameters { Load = 2.5, Pull = pull });
    Console.WriteLine($"Pull {pull:F1}: {solution.Status}, compliance {solution.Compliance:F2}, largest volume {solution.Volumes.Maximum():F2}");
}
