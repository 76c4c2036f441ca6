namespace SdpToolkit.Cli;

/// <summary>Where a command writes, and how it learns of Ctrl-C.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, CancellationToken Interruption);
