namespace SdpToolkit.Cli;

internal static class ExitCode
{
    /// <summary>The problem is solved to optimality, or the file is valid.</summary>
    public const int Success = 0;

    /// <summary>The solver ended with another status, or the user interrupted the command.</summary>
    public const int NotOptimal = 1;

    public const int BadInput = 2;
}
