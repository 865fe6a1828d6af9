using Rankmax.Grains.Interfaces;
using Rankmax.Silo;

namespace Rankmax.Cluster.Tests;

public enum Fault
{
    /// <summary>The operation fails, and does nothing.</summary>
    BeforeCommit,

    /// <summary>It commits, and the acknowledgement is lost.</summary>
    AfterCommit,

    /// <summary>It is reported as failed, and commits all the same, just ahead of the next write.</summary>
    LateCommit,
}

/// <summary>Counts the operations on a database, and fails one of them.</summary>
internal sealed class FaultyDatabase(Database real, Fault fault) : Database
{
    private int remaining = int.MaxValue;
    private Func<Task>? late;

    public override bool IsShared => real.IsShared;

    public bool HasFailed => Volatile.Read(ref remaining) < 0;

    protected override string BytesType => throw new NotSupportedException("The real database has made its tables.");

    protected override string IdType => BytesType;

    public void FailAfter(int operations) => (remaining, late) = (operations, null);

    public override Task<T> Read<T>(Func<SqlSession, Task<T>> work) => IsNext() ? throw Failure() : real.Read(work);

    public override async Task<T> Write<T>(Func<SqlSession, Task<T>> work)
    {
        await (Interlocked.Exchange(ref late, null)?.Invoke() ?? Task.CompletedTask);
        if (!IsNext())
        {
            return await real.Write(work);
        }

        late = fault == Fault.LateCommit ? () => real.Write(work) : null;
        await (fault == Fault.AfterCommit ? real.Write(work) : Task.CompletedTask);
        throw Failure();
    }

    public override ValueTask DisposeAsync() => real.DisposeAsync();

    private static StorageException Failure() => new("The simulation failed this operation.");

    private bool IsNext() => Interlocked.Decrement(ref remaining) == -1;
}
