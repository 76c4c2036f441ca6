using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using SdpToolkit.Cli.Commands;

namespace SdpToolkit.Cli;

/// <summary>Adds examples and the exit codes to the standard help.</summary>
internal sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        standard.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        IEnumerable<string> examples = command is ToolCommand one
            ? one.Examples
            : command.Subcommands.OfType<ToolCommand>().Select(each => each.Examples[0]);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in examples)
        {
            output.WriteLine($"  sdp {example}");
        }

        output.WriteLine();
        output.WriteLine("Exit code: 0 optimal or valid, 1 any other solver status, 2 bad input or usage.");
        return ExitCode.Success;
    }
}
