namespace SdpToolkit.Cli;

/// <summary>The arguments parse, but ask for something that cannot or should not be done.</summary>
internal sealed class UsageException(string message) : Exception(message);
