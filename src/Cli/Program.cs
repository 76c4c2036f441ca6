using System.Diagnostics;
using System.Runtime.InteropServices;
using SdpToolkit.Cli;

using var interruption = new CancellationTokenSource();
var sinceFirstSignal = new Stopwatch();
using PosixSignalRegistration onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using PosixSignalRegistration onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return Tool.Run(args, new Terminal(Console.Out, Console.Error, interruption.Token));

// The first signal asks for the best point so far, and a later one ends the process. Programs such as
// timeout signal both the process and its group, so one that follows at once is only an echo.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = sinceFirstSignal.Elapsed < TimeSpan.FromSeconds(1);
    sinceFirstSignal.Start();
    interruption.Cancel();
}
