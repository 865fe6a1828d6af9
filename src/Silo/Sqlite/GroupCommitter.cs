using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Data.Sqlite;

namespace Rankmax.Silo;

/// <summary>
/// SQLite's one writer. While a commit waits for the disk, other writes queue up, and the next commit takes them all.
/// SQLite's asynchronous calls finish before they return, so this thread never really waits on a task.
/// </summary>
internal sealed class GroupCommitter
{
    public const int BusyMilliseconds = 1000;

    private const int LargestGroup = 512;

    private static readonly TimeSpan ScrubPace = TimeSpan.FromSeconds(1);

    private readonly BlockingCollection<Job> queue = [];
    private readonly SqlSession session;
    private readonly CommitMark mark;
    private readonly Task running;

    /// <summary>When a reader last kept the log from being emptied, or null if no erased page is left in it.</summary>
    private long? scrubFailed;

    public GroupCommitter(SqlSession session, CommitMark mark)
    {
        (this.session, this.mark) = (session, mark);
        running = Task.Factory.StartNew(Serve, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public async Task<T> Write<T>(Func<SqlSession, Task<T>> work)
    {
        T result = default!;
        await Enqueue(new(async () => result = await work(session), Scrubs: false));
        return result;
    }

    /// <summary>Empties the write-ahead log, which still holds old copies of erased pages. A reader only delays that.</summary>
    public Task Scrub() => Enqueue(new(() => Task.CompletedTask, Scrubs: true));

    public async Task Stop()
    {
        queue.CompleteAdding();
        await running;
        session.Dispose();
        mark.Dispose();
    }

    private Task Enqueue(Job job)
    {
        queue.Add(job);
        return job.Done.Task;
    }

    private void Serve()
    {
        while (!queue.IsCompleted)
        {
            CommitNextGroup();
            if (scrubFailed is { } time && Stopwatch.GetElapsedTime(time) >= ScrubPace)
            {
                // Writes wait while a checkpoint does, so only the first attempt has patience.
                TryScrub(milliseconds: 0);
            }
        }
    }

    private void CommitNextGroup()
    {
        if (TakeGroup() is { Count: > 0 } group)
        {
            Commit(group);
        }
    }

    private List<Job> TakeGroup()
    {
        var (group, patience) = (new List<Job>(), scrubFailed is null ? Timeout.InfiniteTimeSpan : ScrubPace);
        while (group.Count < LargestGroup && queue.TryTake(out var job, group.Count == 0 ? patience : TimeSpan.Zero))
        {
            group.Add(job);
        }

        return group;
    }

    private void Commit(List<Job> group)
    {
        var committing = false;
        try
        {
            Run("BEGIN IMMEDIATE");
            group.ForEach(job => job.Work().GetAwaiter().GetResult());
            var count = CommitMark.Count(session).GetAwaiter().GetResult();
            committing = true;
            Run("COMMIT");
            mark.Write(count);
        }
        catch (Exception failure)
        {
            TryRun("ROLLBACK");
            if (committing || group.Count == 1)
            {
                group.ForEach(job => job.Done.SetException(failure));
            }
            else
            {
                // One write's failure must not be its neighbours'.
                group.ForEach(job => Commit([job]));
            }

            return;
        }

        if (group.Exists(job => job.Scrubs))
        {
            TryScrub(scrubFailed is null ? BusyMilliseconds : 0);
        }

        group.ForEach(job => job.Done.SetResult());
    }

    private void TryScrub(int milliseconds)
    {
        TryRun($"PRAGMA busy_timeout = {milliseconds}");
        var checkpoint = session.First(row => row.GetInt32(0) == 0, "PRAGMA wal_checkpoint(TRUNCATE)");
        ((Task)checkpoint).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        scrubFailed = checkpoint is { IsCompletedSuccessfully: true, Result: true } ? null : Stopwatch.GetTimestamp();
        TryRun($"PRAGMA busy_timeout = {BusyMilliseconds}");
    }

    private void Run(string sql) => session.Execute(sql).GetAwaiter().GetResult();

    private void TryRun(string sql)
    {
        try
        {
            session.ExecuteOnce(sql).GetAwaiter().GetResult();
        }
        catch (SqliteException)
        {
            // SQLite may have rolled back by itself.
        }
    }

    private sealed record Job(Func<Task> Work, bool Scrubs)
    {
        public TaskCompletionSource Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
