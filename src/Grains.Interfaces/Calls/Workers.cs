using System.Collections.Concurrent;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// Threads for work that grows with a market. Grains and requests share the thread pool, where a few long solves would stall
/// every other market. A job that finds all of these threads busy starts another, so short work does not wait behind long work.
/// </summary>
public sealed class Workers : IDisposable
{
    /// <summary>Work on no more than this many entries or bytes is over in a few milliseconds, and runs in place.</summary>
    private const int SmallSize = 20_000;

    private const int MostThreads = 512;

    private readonly BlockingCollection<Action> queue = [];
    private readonly Lock gate = new();
    private int threads;
    private int jobs;

    public Task<T> Run<T>(long size, Func<T> work) => size <= SmallSize ? Task.FromResult(work()) : Run(work);

    /// <summary>The thread runs the work up to its first await, so the long part must come first.</summary>
    public async Task<T> Run<T>(long size, Func<Task<T>> work) => await await Run<Task<T>>(size, work);

    /// <summary>Runs work whose size is not known.</summary>
    public Task<T> Run<T>(Func<T> work)
    {
        var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        queue.Add(() =>
        {
            try
            {
                done.SetResult(work());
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

    public void Dispose() => queue.CompleteAdding();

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
