using LovaszTheta.Models;

var solution = Heptagon.Solve();
double cosine = Math.Cos(Math.PI / 7);
Console.WriteLine($"{solution.Status}: theta = {solution.Theta:F4}, and the formula for odd cycles gives {7 * cosine / (1 + cosine):F4}");

// The multiplier solves the dual problem: it has trace 1, is zero on the edges, and its entries sum to theta.
var gram = solution.Gram.Multiplier;
Console.WriteLine($"The multiplier has trace {gram.Trace():F4} and sum {gram.RowSums().Sum():F4}");
