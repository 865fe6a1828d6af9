using System.Buffers.Binary;
using System.Globalization;
using Microsoft.Data.Sqlite;
using Microsoft.Win32.SafeHandles;

namespace Rankmax.Silo;

/// <summary>
/// Counts a data folder's commits twice: inside the database, and in a small file beside it. SQLite takes damage in its
/// write-ahead log for the log's end, and silently forgets the commits after it. The file then still knows of them.
/// It is written after the commit and never flushed, so a power cut can leave it behind the database, but not ahead.
/// </summary>
internal sealed class CommitMark(string folder) : IDisposable
{
    public const string FileName = "rankmax.commits";

    private const int Length = 2 * sizeof(int);

    private readonly SafeFileHandle file = File.OpenHandle(
        Path.Combine(folder, FileName), FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>Refuses a folder that has visibly lost data. It changes nothing, and a server may be running.</summary>
    /// <exception cref="InvalidDataException">The message says what is lost, and what to do.</exception>
    public static async Task Check(string folder)
    {
        // The mark is read first, since a server may commit meanwhile.
        var (marked, database) = (Read(folder), new FileInfo(Path.Combine(folder, SqliteDatabase.FileName)));
        if (database.Exists ? database.Length == 0 : marked is not null)
        {
            throw new InvalidDataException(
                $"{SqliteDatabase.FileName} is {(database.Exists ? "empty" : "missing")}, so its data is lost. "
                + "Restore a backup into a new folder, or start afresh in one.");
        }

        if (marked is not null)
        {
            using var look = SqliteDatabase.Connect(database.FullName, SqliteOpenMode.ReadOnly);
            if (unchecked(marked.Value - await CountIn(look)) is > 0 and var lost)
            {
                throw new InvalidDataException(string.Create(
                    CultureInfo.InvariantCulture,
                    $"The last commits are lost, {lost:N0} in all: {SqliteDatabase.FileName}-wal is damaged or missing, or "
                    + $"{SqliteDatabase.FileName} is an older copy. Restore a backup, or delete {FileName} to go on without them."));
            }
        }
    }

    /// <summary>Counts the transaction that is open. The count wraps around.</summary>
    public static async Task<int> Count(SqlSession session)
    {
        var count = unchecked(await CountIn(session) + 1);
        await session.ExecuteOnce(string.Create(CultureInfo.InvariantCulture, $"PRAGMA user_version = {count}"));
        return count;
    }

    /// <summary>Records that the transaction with this count is on disk.</summary>
    public void Write(int count)
    {
        Span<byte> bytes = stackalloc byte[Length];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, count);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[sizeof(int)..], ~count);
        try
        {
            RandomAccess.Write(file, bytes, 0);
        }
        catch (IOException)
        {
            // The commit stands. A mark that lags only detects less.
        }
    }

    public void Dispose() => file.Dispose();

    private static Task<int> CountIn(SqlSession session) => session.First(row => row.GetInt32(0), "PRAGMA user_version");

    /// <summary>Null if there is no mark, or if it is itself damaged.</summary>
    private static int? Read(string folder)
    {
        var (path, bytes) = (Path.Combine(folder, FileName), new byte[Length]);
        if (File.Exists(path))
        {
            using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            RandomAccess.Read(file, bytes, 0);
        }

        var count = BinaryPrimitives.ReadInt32LittleEndian(bytes);
        return count == ~BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(sizeof(int))) ? count : null;
    }
}
