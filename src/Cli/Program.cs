using System.Runtime.InteropServices;
using SdpToolkit.Cli;

using var interruption = new CancellationTokenSource();
using PosixSignalRegistration onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using PosixSignalRegistration onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return Tool.Run(args, new Terminal(Console.Out, Console.Error, interruption.Token));

// The first signal asks for the best point so far. A second one ends the process.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}
