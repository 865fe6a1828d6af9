namespace Rankmax.Silo;

/// <summary>
/// A SQL database. The stores speak a SQL that SQLite and PostgreSQL share, so a kind of database supplies only
/// connections, transactions and the names of two types. Failures arrive as <see cref="Grains.Interfaces.StorageException"/>.
/// </summary>
public abstract class Database : IAsyncDisposable
{
    /// <summary>Whether other processes write to it too.</summary>
    public virtual bool IsShared => false;

    /// <summary>The column type for bytes.</summary>
    protected internal abstract string BytesType { get; }

    /// <summary>The column type for text that is compared and ordered by code point.</summary>
    protected internal abstract string IdType { get; }

    /// <summary>Runs statements that change nothing, and that see every write acknowledged so far.</summary>
    public abstract Task<T> Read<T>(Func<SqlSession, Task<T>> work);

    /// <summary>
    /// Runs statements all or nothing, and returns once they are durable. The work may be rolled back and run again.
    /// </summary>
    public abstract Task<T> Write<T>(Func<SqlSession, Task<T>> work);

    /// <summary>
    /// The same as <see cref="Write"/>, for work that grows with the data, and so must not be timed out as a small write is.
    /// </summary>
    public virtual Task<T> WriteAtLength<T>(Func<SqlSession, Task<T>> work) => Write(work);

    /// <summary>Clears erased rows out of the database's own logs where it can: now, or as soon as no reader needs them.</summary>
    public virtual Task Scrub() => Task.CompletedTask;

    public abstract ValueTask DisposeAsync();

    /// <summary>Runs statements that all see the same moment, while others go on writing.</summary>
    internal virtual Task<T> ReadOneMoment<T>(Func<SqlSession, Task<T>> work) => Read(async sql =>
    {
        await sql.Execute("BEGIN");
        try
        {
            return await work(sql);
        }
        finally
        {
            await sql.Execute("ROLLBACK");
        }
    });
}
