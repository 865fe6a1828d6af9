using System.Collections.Concurrent;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// Threads for work that grows with a market. Grains and requests share the thread pool, where a few long solves would stall every
/// other market. There are more of these threads than cores, so that short work seldom waits behind long work.
/// </summary>
public sealed class Workers : IDisposable
{
    /// <summary>Work on no more than this many entries or bytes is over in a few milliseconds, and runs in place.</summary>
    private const int SmallSize = 20_000;

    private readonly BlockingCollection<Action> queue = [];

    public Workers()
    {
        for (var count = Math.Max(16, 2 * Environment.ProcessorCount); count > 0; count--)
        {
            new Thread(Serve) { IsBackground = true, Name = "rankmax worker" }.UnsafeStart();
        }
    }

    public Task<T> Run<T>(long size, Func<T> work)
    {
        if (size <= SmallSize)
        {
            return Task.FromResult(work());
        }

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
        return done.Task;
    }

    public async Task<T> Run<T>(long size, Func<Task<T>> work) => await await Run<Task<T>>(size, work);

    public void Dispose() => queue.CompleteAdding();

    private void Serve()
    {
        // Each job runs in a frame of its own, so that an idle thread keeps no market alive.
        while (RunNext())
        {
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
