using Microsoft.Data.Sqlite;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>What a backup holds.</summary>
public sealed record BackupContents(long Tenants, long Keys, long Markets, long Writes)
{
    /// <summary>What is wrong in it.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];
}

/// <summary>
/// A backup is one SQLite file with the service's own tables, whichever kind of database it came from.
/// So restoring it into PostgreSQL is also how data moves there. Every failure is a <see cref="StorageException"/> or an
/// <see cref="IOException"/>.
/// </summary>
public static class Backup
{
    /// <summary>Backs up a data folder, which a server may be using.</summary>
    public static Task<BackupContents> Make(string dataFolder, string file, bool allowsDamage = false) =>
        Publish(file, allowsDamage, async (_, copy) => await CopyFile(await SqliteDatabase.FindData(dataFolder), copy));

    /// <summary>Backs up a cluster's database as it was at one moment, while silos go on writing.</summary>
    public static Task<BackupContents> Make(PostgresDatabase source, string file, bool allowsDamage = false) =>
        Stage(source, file, allowsDamage, async (from, to) => await (await Tables.Of(to)).Copy(from, to));

    /// <summary>Fills a database that has no tenant, all or nothing. The target is opened only once the backup has been read.</summary>
    public static Task<BackupContents> Restore(string file, Func<Task<Database>> openTarget) => ReadCopy(file, async (from, contents) =>
    {
        var tables = await Tables.Of(from);
        await using var target = await openTarget();
        await target.WriteAtLength(async to => await to.First(_ => true, "SELECT 1 FROM tenants")
            ? throw new StorageException("The target already has tenants. Restore into a new folder or database. Nothing was changed.")
            : await tables.Copy(from, to));
        return contents;
    });

    /// <summary>Makes a backup of whatever is copied from one moment of the source into an empty SQLite database.</summary>
    internal static Task<BackupContents> Stage(
        Database source, string file, bool allowsDamage, Func<SqlSession, SqlSession, Task<long>> copyRows) =>
        Publish(file, allowsDamage, async (scratch, copy) =>
        {
            await using (var staged = await SqliteDatabase.Open(scratch))
            {
                await source.ReadOneMoment(async from =>
                {
                    await (source is PostgresDatabase ? Tables.CheckCurrent(from) : Task.CompletedTask);
                    return await staged.WriteAtLength(to => copyRows(from, to));
                });
            }

            return await CopyFile(Path.Combine(scratch, SqliteDatabase.FileName), copy);
        });

    /// <summary>Reads a copy of a backup, which is migrated if an older release made it.</summary>
    internal static async Task<BackupContents> ReadCopy(string file, Func<SqlSession, BackupContents, Task<BackupContents>> read)
    {
        var scratch = Directory.CreateTempSubdirectory("rankmax-restore-");
        try
        {
            var contents = await CopyFile(file, Path.Combine(scratch.FullName, SqliteDatabase.FileName));
            await using var staged = await OpenCopy(scratch.FullName, file);
            return await staged.Read(from => read(from, contents));
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static async Task<SqliteDatabase> OpenCopy(string folder, string file)
    {
        try
        {
            return await SqliteDatabase.Open(folder);
        }
        catch (StorageException failure)
        {
            throw new StorageException(
                failure.Message.Replace($"the data folder {folder}", $"the backup {file}", StringComparison.Ordinal));
        }
    }

    /// <summary>The file appears whole, checked and on disk, or not at all. Only its owner may read it.</summary>
    private static async Task<BackupContents> Publish(string file, bool allowsDamage, Func<string, string, Task<BackupContents>> write)
    {
        var scratch = Directory.CreateDirectory($"{file}.partial-{Guid.NewGuid():N}");
        try
        {
            if (!OperatingSystem.IsWindows())
            {
                scratch.UnixFileMode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
            }

            var copy = Path.Combine(scratch.FullName, "backup");
            var contents = await write(scratch.FullName, copy) with { Findings = await StoreCheck.OfFile(copy) };
            StoreCheck.RefuseDamage(allowsDamage ? [] : contents.Findings, "No backup was made; --allow-damage makes one all the same.");
            using (var handle = File.OpenHandle(copy, access: FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(handle, UnixFileMode.UserRead | UnixFileMode.UserWrite);
                }

                RandomAccess.FlushToDisk(handle);
            }

            File.Move(copy, file, overwrite: false);
            return contents;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>
    /// Copies one moment of a SQLite database, with what its write-ahead log holds, and reads every page on the way.
    /// </summary>
    private static async Task<BackupContents> CopyFile(string source, string copy)
    {
        try
        {
            using (var from = SqliteDatabase.Connect(source, SqliteOpenMode.ReadOnly))
            {
                await from.Execute("VACUUM INTO @0", copy);
            }

            using var made = SqliteDatabase.Connect(copy, SqliteOpenMode.ReadOnly);
            return await made.First(
                row => new BackupContents(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2), row.GetInt64(3)),
                """
                SELECT (SELECT COUNT(*) FROM tenants), (SELECT COUNT(*) FROM api_keys),
                    (SELECT COUNT(*) FROM markets WHERE first_version > 0), (SELECT COUNT(*) FROM journal)
                FROM schema_steps
                """) ?? throw new StorageException($"{source} holds no data of rankmax.");
        }
        catch (SqliteException failure)
        {
            const int NoSuchTable = 1, Corrupt = 11, NotADatabase = 26;
            throw new StorageException(failure.SqliteErrorCode is NoSuchTable or Corrupt or NotADatabase
                ? $"{source} is damaged, or holds no data of this release of rankmax. {failure.Message}"
                : $"Cannot copy {source}. {failure.Message}");
        }
    }
}
