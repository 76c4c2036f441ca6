using SdpToolkit.Generators.Describing;

namespace SdpToolkit.Generators.Emitting;

/// <summary>Writes the ways to solve a model: once, and again and again with a reusable solver.</summary>
internal static class SolverEmitter
{
    private const string Options = $"{TypeNames.Options}? options = null";
    private const string Cancellation = $"{TypeNames.Cancellation} cancellationToken = default";
    private const string WithInputs = "(parameters ?? throw new global::System.ArgumentNullException(nameof(parameters))).ToProblem()";

    public static void Emit(CodeWriter code, bool hasParameters)
    {
        EmitSolve(code, "Solves the model with the file's values.", "public static", [Options, Cancellation], "Problem.Solve(options, cancellationToken)");
        if (hasParameters)
        {
            EmitSolve(code, "Solves the model with other inputs.", "public static", ["Parameters parameters", Options, Cancellation], $"{WithInputs}.Solve(options, cancellationToken)");
        }

        code.Summary("Solves the model repeatedly, on one thread at a time. It keeps its analysis and workspace, and starts from its last result.");
        code.Block("public sealed class Solver", () => EmitSolverMembers(code, hasParameters));
    }

    private static void EmitSolverMembers(CodeWriter code, bool hasParameters)
    {
        code.Line($"private readonly {TypeNames.Toolkit}.Solver solver;");
        code.Member("Creates a solver with the given options, or the default ones.", $"public Solver({Options}) => solver = new(Problem, options);");
        EmitSolve(code, "Solves the model with the file's values.", "public", [Cancellation], "solver.Solve(Problem, cancellationToken)");
        if (hasParameters)
        {
            EmitSolve(code, "Solves the model with other inputs.", "public", ["Parameters parameters", Cancellation], $"solver.Solve({WithInputs}, cancellationToken)");
        }

        code.Member("Forgets the last result, so that the next solve starts cold.", "public void Reset() => solver.Reset();");
    }

    private static void EmitSolve(CodeWriter code, string summary, string modifiers, string[] parameters, string result)
    {
        code.Summary(summary + " Check the status: a solve that falls short does not throw.");
        code.Line($"{modifiers} Solution Solve({string.Join(", ", parameters)}) =>");
        code.Line($"    new({result});");
    }
}
