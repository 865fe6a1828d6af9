using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;

namespace Rankmax.Silo;

/// <summary>
/// SQLite's one writer. While a commit waits for the disk, other writes queue up, and the next commit takes them all.
/// SQLite's asynchronous calls finish before they return, so this thread never really waits on a task.
/// </summary>
internal sealed class GroupCommitter
{
    private const int LargestGroup = 512;

    private readonly BlockingCollection<Job> queue = [];
    private readonly SqlSession session;
    private readonly Task running;

    public GroupCommitter(SqlSession session)
    {
        this.session = session;
        running = Task.Factory.StartNew(Serve, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public async Task<T> Write<T>(Func<SqlSession, Task<T>> work)
    {
        T result = default!;
        await Enqueue(new(async () => result = await work(session), Scrubs: false));
        return result;
    }

    /// <summary>Empties the write-ahead log, which still holds old copies of erased pages.</summary>
    public Task Scrub() => Enqueue(new(() => Task.CompletedTask, Scrubs: true));

    public async Task Stop()
    {
        queue.CompleteAdding();
        await running;
        session.Dispose();
    }

    private Task Enqueue(Job job)
    {
        queue.Add(job);
        return job.Done.Task;
    }

    private void Serve()
    {
        while (TakeGroup() is { Count: > 0 } group)
        {
            Commit(group);
            group.Clear();
        }
    }

    private List<Job> TakeGroup()
    {
        var group = new List<Job>();
        while (group.Count < LargestGroup && queue.TryTake(out var job, group.Count == 0 ? Timeout.Infinite : 0))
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
            committing = true;
            Run("COMMIT");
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
            TryRun("PRAGMA wal_checkpoint(TRUNCATE)");
        }

        group.ForEach(job => job.Done.SetResult());
    }

    private void Run(string sql) => session.Execute(sql).GetAwaiter().GetResult();

    private void TryRun(string sql)
    {
        try
        {
            Run(sql);
        }
        catch (SqliteException)
        {
            // SQLite may have rolled back by itself, and a checkpoint that fails is made again later.
        }
    }

    private sealed record Job(Func<Task> Work, bool Scrubs)
    {
        public TaskCompletionSource Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
