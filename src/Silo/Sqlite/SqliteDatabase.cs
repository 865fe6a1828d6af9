using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>A data folder, which one process at a time may use.</summary>
public sealed class SqliteDatabase : Database
{
    public const string FileName = "rankmax.db";

    private readonly ConcurrentQueue<SqlSession> idleReaders = new();
    private readonly string path;
    private readonly FileStream? folderLock;
    private GroupCommitter? writer;

    private SqliteDatabase(string folder, bool isGuest)
    {
        path = Path.Combine(folder, FileName);
        if (isGuest)
        {
            return;
        }

        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        try
        {
            folderLock = new(Path.Combine(folder, "rankmax.lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException taken) when (File.Exists(Path.Combine(folder, "rankmax.lock")))
        {
            throw new IOException("Another rankmax is using it. Stop that one, or choose another folder with --data.", taken);
        }
    }

    protected internal override string BytesType => "blob";

    protected internal override string IdType => "text";

    private GroupCommitter Writer => writer ?? throw new StorageException("The database is closed.");

    /// <summary>Opens the folder's database, and makes or migrates its tables.</summary>
    /// <exception cref="StorageException">The folder cannot be used. The message says why.</exception>
    public static Task<SqliteDatabase> Open(string folder) => Open(folder, isGuest: false);

    /// <summary>Opens a folder beside the server that may be using it, and so migrates nothing.</summary>
    /// <exception cref="StorageException">The folder cannot be used. The message says why.</exception>
    public static Task<SqliteDatabase> Visit(string folder) => File.Exists(Path.Combine(folder, FileName))
        ? Open(folder, isGuest: true)
        : throw new StorageException($"The folder {folder} holds no data of rankmax.");

    private static async Task<SqliteDatabase> Open(string folder, bool isGuest)
    {
        SqliteDatabase? database = null;
        try
        {
            database = new(folder, isGuest);
            await database.Start(folder);
            return database;
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or SqliteException or NotSupportedException or StorageException
                or InvalidDataException)
        {
            await (database?.DisposeAsync() ?? default);
            throw new StorageException($"Cannot use the data folder {folder}. {failure.Message}");
        }
    }

    public override Task<T> Read<T>(Func<SqlSession, Task<T>> work) => Guard(Task.Run(async () =>
    {
        var session = idleReaders.TryDequeue(out var idle) ? idle : Connect(path, SqliteOpenMode.ReadOnly);
        try
        {
            return await work(session);
        }
        finally
        {
            idleReaders.Enqueue(session);
        }
    }));

    public override Task<T> Write<T>(Func<SqlSession, Task<T>> work) => Guard(Writer.Write(work));

    public override Task Scrub() => Writer.Scrub();

    public override async ValueTask DisposeAsync()
    {
        while (idleReaders.TryDequeue(out var reader))
        {
            reader.Dispose();
        }

        await (Interlocked.Exchange(ref writer, null)?.Stop() ?? Task.CompletedTask);
        await (folderLock?.DisposeAsync() ?? default);
    }

    /// <summary>The path of a folder's database, for reading beside a server.</summary>
    /// <exception cref="StorageException">The folder has no data, or has visibly lost some.</exception>
    internal static async Task<string> FindData(string folder)
    {
        try
        {
            await CommitMark.Check(folder);
        }
        catch (Exception damage) when (damage is InvalidDataException or SqliteException)
        {
            throw new StorageException($"The data folder {folder} is damaged. {damage.Message}");
        }

        return Path.Combine(folder, FileName) is var file && File.Exists(file)
            ? file
            : throw new StorageException($"The folder {folder} holds no data of rankmax.");
    }

    internal static SqlSession Connect(string path, SqliteOpenMode mode)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = path, Mode = mode, Pooling = false, DefaultTimeout = 5 };
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        return new(connection);
    }

    private static async Task<T> Guard<T>(Task<T> work)
    {
        try
        {
            return await work.ConfigureAwait(false);
        }
        catch (SqliteException failure)
        {
            throw new StorageException($"The database failed. {failure.Message}");
        }
    }

    private async Task Start(string folder)
    {
        await CommitMark.Check(folder);
        if (File.Exists(path))
        {
            // Look before any setting can rewrite a file that a newer release owns.
            using var look = Connect(path, SqliteOpenMode.ReadOnly);
            if (await look.First(_ => true, "SELECT 1 FROM sqlite_schema WHERE name = 'schema_steps'"))
            {
                await Schema.CheckVersion(look);
            }
        }
        else
        {
            await Create();
        }

        var session = Connect(path, SqliteOpenMode.ReadWrite);
        writer = new(session, new(folder));

        // On macOS only a full fsync reaches the disk.
        await session.Execute(
            $"""
            PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON;
            PRAGMA fullfsync = ON; PRAGMA checkpoint_fullfsync = ON;
            PRAGMA cache_size = -32768; PRAGMA wal_autocheckpoint = 8192; PRAGMA journal_size_limit = 67108864;
            PRAGMA busy_timeout = {GroupCommitter.BusyMilliseconds};
            """);
        if (folderLock is not null)
        {
            await Write(sql => Schema.Migrate(this, sql));

            // The last run may have ended with a scrub still owed.
            await Scrub();
        }
        else
        {
            // A busy server leaves few gaps, and a guest can wait for one.
            await session.Execute(await Schema.CheckVersion(session) == Schema.Version
                ? "PRAGMA busy_timeout = 60000"
                : throw new NotSupportedException("An older release last ran on it. Start this one on it first."));
        }
    }

    /// <summary>The file gets its name only once it has a header, so an empty one is always damage.</summary>
    private async Task Create()
    {
        var unnamed = path + ".new";
        File.Delete(unnamed);
        using (var session = Connect(unnamed, SqliteOpenMode.ReadWriteCreate))
        {
            await session.Execute("PRAGMA fullfsync = ON; PRAGMA journal_mode = WAL");
        }

        File.Move(unnamed, path);
    }
}
