using QuickStart.Models;

var solution = Hyperbola.Solve();
Console.WriteLine($"{solution.Status}: {solution.Objective:F4} at width {solution.Width:F4} and height {solution.Height:F4}");

var wider = Hyperbola.Solve(new Hyperbola.Parameters { MinimumWidth = 4 });
Console.WriteLine($"{wider.Status}: {wider.Objective:F4} with a width of at least 4");
