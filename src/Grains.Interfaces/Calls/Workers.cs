using System.Collections.Concurrent;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// Runs work that grows with a market, for the current <see cref="Errand"/>. Grains and requests share the thread pool, where
/// a few long jobs would stall every other market. So a large job gets a thread of its own at once, and a small one that turns
/// out costly leaves the pool: see <see cref="MeteredJob"/>. By then it has kept others waiting, so that tenant's next jobs
/// start off the pool. A job that is abandoned or passes the limit is refused, and its market rolls back.
/// </summary>
/// <param name="mostWork">The most arcs that the engine may read in one job.</param>
/// <param name="processors">How many costly jobs may run at once, if not one for each of the machine's processors.</param>
public sealed class Workers(long mostWork = Workers.UsualMostWork, int? processors = null) : IDisposable
{
    public const long UsualMostWork = 20_000_000_000;

    /// <summary>Reading or writing no more than this many entries or bytes is over in a few milliseconds.</summary>
    private const int SmallSize = 20_000;

    private const int MostThreads = 512;

    /// <summary>How many small jobs follow a costly one off the pool. A request makes about five.</summary>
    private const int JobsAfterACostlyOne = 100;

    private readonly BlockingCollection<Action> queue = [];

    /// <summary>For each tenant whose small job was costly of late, how many more jobs stay off the pool.</summary>
    private readonly ConcurrentDictionary<Guid, int> offPool = [];

    /// <summary>A large job may read few arcs, and so never take a turn. Only so many of one tenant's start together.</summary>
    private readonly Turns starts = new(int.MaxValue, Math.Max(4, processors ?? Environment.ProcessorCount));

    /// <summary>Small jobs off the pool leave it a processor, since each may work for a while before it reads an arc.</summary>
    private readonly Turns smallStarts = new(int.MaxValue, Math.Max(1, (processors ?? Environment.ProcessorCount) - 1));

    private readonly Lock gate = new();
    private int threads;
    private int jobs;

    public Turns Turns { get; } = new(processors ?? Environment.ProcessorCount);

    public Task<T> Run<T>(long size, Func<T> work) =>
        size > SmallSize ? Run(work)
        : MeteredJob.IsRunning || !CountOffPool(Errand.Current.Tenant) ? Task.FromResult(Meter(work, starts: null, isSmall: true)())
        : Start(Meter(work, smallStarts, isSmall: true));

    /// <summary>The job is the work up to its first await, so the long part must come first.</summary>
    public async Task<T> Run<T>(long size, Func<Task<T>> work)
    {
        try
        {
            return await await Run<Task<T>>(size, work);
        }
        catch (OperationCanceledException) when (Errand.Current.Abandoned.IsCancellationRequested)
        {
            throw CallerLeft();
        }
    }

    /// <summary>Runs work whose size is not known.</summary>
    public Task<T> Run<T>(Func<T> work) => Start(Meter(work, starts, isSmall: false));

    public void Dispose() => queue.CompleteAdding();

    private static RefusedException CallerLeft() => new(RefusalKind.Unavailable, "the request was abandoned");

    private void KeepOffPool(Guid tenant) => offPool[tenant] = JobsAfterACostlyOne;

    /// <summary>Whether the tenant's next small job is to stay off the pool. A race only miscounts by a job or two.</summary>
    private bool CountOffPool(Guid tenant)
    {
        if (!offPool.TryGetValue(tenant, out var left))
        {
            return false;
        }

        _ = left > 1 ? offPool.TryUpdate(tenant, left - 1, left) : offPool.TryRemove(new(tenant, left));
        return true;
    }

    private Task<T> Start<T>(Func<T> job)
    {
        var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        queue.Add(() =>
        {
            try
            {
                done.SetResult(job());
            }
            catch (Exception failure)
            {
                done.SetException(failure);
            }
        });
        lock (gate)
        {
            if (Interlocked.Increment(ref jobs) > threads && threads < MostThreads)
            {
                threads++;
                new Thread(Serve) { IsBackground = true, Name = "rankmax worker" }.UnsafeStart();
            }
        }

        return done.Task;
    }

    private Func<T> Meter<T>(Func<T> work, Turns? starts, bool isSmall)
    {
        var errand = Errand.Current;
        return () =>
        {
            try
            {
                return MeteredJob.Run(work, errand, starts, Turns, mostWork, isSmall ? KeepOffPool : null);
            }
            catch (OperationCanceledException) when (errand.Abandoned.IsCancellationRequested)
            {
                throw CallerLeft();
            }
        };
    }

    private void Serve()
    {
        // Each job runs in a frame of its own, so that an idle thread keeps no market alive.
        while (RunNext())
        {
            Interlocked.Decrement(ref jobs);
        }
    }

    private bool RunNext()
    {
        if (!queue.TryTake(out var job, Timeout.Infinite))
        {
            return false;
        }

        job();
        return true;
    }
}
