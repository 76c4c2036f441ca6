namespace SdpToolkit.Cli.Tests;

/// <summary>What one run of the tool returned and printed.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    public static ToolRun Of(params string[] arguments)
    {
        using var output = new StringWriter();
        return Of(output, arguments, CancellationToken.None);
    }

    public static ToolRun Of(StringWriter output, string[] arguments, CancellationToken interruption)
    {
        using var error = new StringWriter();
        int code = Tool.Run(arguments, new Terminal(output, error, interruption));
        return new ToolRun(code, output.ToString(), error.ToString());
    }
}
