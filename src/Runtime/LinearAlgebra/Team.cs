using System.Runtime.CompilerServices;
using SdpToolkit.LinearAlgebra.Kernels;

namespace SdpToolkit.LinearAlgebra;

/// <summary>
/// The threads and the scratch space of one solve. One thread at a time may use it, and that thread is worker 0.
/// The other threads start on first use and end when disposed or long idle, so a team that is never disposed leaks nothing.
/// </summary>
internal sealed unsafe class Team : IDisposable
{
    /// <summary>A part with fewer operations than this does not repay its dispatch and its cold cache.</summary>
    private const double SmallestPart = 2e5;

    private readonly Team[] members;
    private readonly WorkerPool? pool;

    public Team(int size)
        : this(size, KernelSet.Widest)
    {
    }

    public Team(int size, KernelSet kernels)
        : this(kernels, new Team[Math.Max(size, 1)], new Workspace())
    {
        for (int worker = 0; worker < Size; worker++)
        {
            members[worker] = new Team(kernels, new Team[1], worker == 0 ? Workspace : new Workspace());
            members[worker].members[0] = members[worker];
        }

        pool = Size > 1 ? new WorkerPool(Size - 1) : null;
    }

    private Team(KernelSet kernels, Team[] members, Workspace workspace)
    {
        Kernels = kernels;
        Workspace = workspace;
        this.members = members;
    }

    public int Size => members.Length;

    /// <summary>Once cancelled, loops and long kernels throw <see cref="OperationCanceledException"/> and leave their output undefined.</summary>
    public CancellationToken Cancellation { get; set; }

    public KernelSet Kernels { get; }

    public Workspace Workspace { get; }

    /// <summary>The team of one that a job passes to the kernels that it calls.</summary>
    public Team Serial(int worker) => members[worker];

    /// <summary>The number of parts, at most one a thread, into which so many floating-point operations are worth splitting.</summary>
    public int PartsFor(double operations) => operations >= SmallestPart * Size ? Size : Math.Max(1, (int)(operations / SmallestPart));

    /// <summary>Calls body(index, worker) for each index below the count.</summary>
    public void For(int count, Action<int, int> body) => For(count, new DelegateJob(body));

    /// <summary>Runs the job for each index below the count. Free threads claim the indices in ascending order.</summary>
    [MethodImpl(Compile.Hot)]
    public void For<TJob>(int count, TJob job)
        where TJob : IJob
    {
        if (pool is not null && count > 1)
        {
            // The job stays on this stack until the last part has ended.
            pool.Run(count, &Invoke<TJob>, Unsafe.AsPointer(ref job), Cancellation);
            return;
        }

        for (int index = 0; index < count; index++)
        {
            Cancellation.ThrowIfCancellationRequested();
            job.Run(index, 0);
        }
    }

    /// <summary>This team if the operations are worth sharing, or else its first member.</summary>
    public Team Sharing(double operations) => PartsFor(operations) > 1 || Size == 1 ? this : members[0];

    /// <summary>Ends the threads. A later loop starts them again.</summary>
    public void Dispose() => pool?.Dismiss();

    [MethodImpl(Compile.Hot)]
    private static void Invoke<TJob>(void* job, int index, int worker)
        where TJob : IJob => Unsafe.AsRef<TJob>(job).Run(index, worker);

    private readonly struct DelegateJob(Action<int, int> body) : IJob
    {
        public void Run(int index, int worker) => body(index, worker);
    }
}
