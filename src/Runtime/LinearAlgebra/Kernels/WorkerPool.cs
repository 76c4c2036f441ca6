using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>
/// Threads that help a caller through a loop. The caller waits only for parts that were claimed, never for a thread to arrive.
/// </summary>
internal sealed unsafe class WorkerPool(int helperCount)
{
    private const int SpinsBeforeYielding = 500;
    private const int IdleMillisecondsBeforeExit = 5000;

    /// <summary>A millisecond bridges the serial stretches of an iteration, after which waking is cheap by comparison.</summary>
    private static readonly long TicksBeforeSleeping = Stopwatch.Frequency / 1000;

    private readonly object gate = new();
    private readonly bool[] alive = new bool[helperCount];
    private delegate*<void*, int, int, void> body;
    private void* state;
    private CancellationToken cancellation;
    private ExceptionDispatchInfo? failure;
    private int count;
    private int unclaimed;
    private int unfinished;
    private int awake;
    private volatile bool dismissed;

    [MethodImpl(Compile.Hot)]
    public void Run(int parts, delegate*<void*, int, int, void> part, void* argument, CancellationToken token)
    {
        if (Volatile.Read(ref unfinished) != 0)
        {
            throw new InvalidOperationException("A job must use Team.Serial(worker), not the team that runs it.");
        }

        body = part;
        state = argument;
        cancellation = token;
        failure = null;
        dismissed = false;
        count = unfinished = parts;
        Interlocked.Exchange(ref unclaimed, parts);
        if (Volatile.Read(ref awake) < Math.Min(alive.Length, parts - 1))
        {
            Wake(parts - 1);
        }

        Work(0);
        for (int spins = 0; Volatile.Read(ref unfinished) != 0; spins = Pause(spins))
        {
        }

        failure?.Throw();
    }

    public void Dismiss()
    {
        lock (gate)
        {
            dismissed = true;
            Monitor.PulseAll(gate);
        }
    }

    /// <summary>One turn of a busy wait. Returns the count to pass to the next.</summary>
    [MethodImpl(Compile.Inline)]
    public static int Pause(int spins)
    {
        if (spins < SpinsBeforeYielding)
        {
            Thread.SpinWait(1);
            return spins + 1;
        }

        Thread.Yield();
        return spins;
    }

    private void Wake(int wanted)
    {
        lock (gate)
        {
            Monitor.PulseAll(gate);
            for (int helper = 0; helper < Math.Min(alive.Length, wanted); helper++)
            {
                if (!alive[helper])
                {
                    Start(helper);
                }
            }
        }
    }

    private void Start(int helper)
    {
        new Thread(() => Serve(helper)) { IsBackground = true, Name = "SdpToolkit worker" }.UnsafeStart();
        alive[helper] = true;
        Interlocked.Increment(ref awake);
    }

    [MethodImpl(Compile.Hot)]
    private void Serve(int helper)
    {
        while (SpinForWork() || SleepForWork(helper))
        {
            Work(helper + 1);
        }
    }

    [MethodImpl(Compile.Hot)]
    private bool SpinForWork()
    {
        long deadline = Stopwatch.GetTimestamp() + TicksBeforeSleeping;
        for (int spins = 0; Volatile.Read(ref unclaimed) == 0; spins = Pause(spins))
        {
            if (spins == SpinsBeforeYielding && (dismissed || Stopwatch.GetTimestamp() > deadline))
            {
                return false;
            }
        }

        return true;
    }

    private bool SleepForWork(int helper)
    {
        lock (gate)
        {
            Interlocked.Decrement(ref awake);
            if (Volatile.Read(ref unclaimed) == 0 && (dismissed || !Monitor.Wait(gate, IdleMillisecondsBeforeExit)))
            {
                alive[helper] = false;
                return false;
            }

            Interlocked.Increment(ref awake);
            return true;
        }
    }

    /// <summary>The loop's fields are read only after a claim, which keeps the caller from moving on to another loop.</summary>
    [MethodImpl(Compile.Hot)]
    private void Work(int worker)
    {
        for (int left; (left = Volatile.Read(ref unclaimed)) > 0;)
        {
            if (Interlocked.CompareExchange(ref unclaimed, left - 1, left) != left)
            {
                continue;
            }

            try
            {
                if (Volatile.Read(ref failure) is null)
                {
                    cancellation.ThrowIfCancellationRequested();
                    body(state, count - left, worker);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }

            Interlocked.Decrement(ref unfinished);
        }
    }
}
