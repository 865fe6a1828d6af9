namespace Rankmax.Silo;

/// <summary>
/// The tables, made by the files of the folder Steps in order of their names. A database records how many steps it has taken,
/// so a released step never changes or moves.
/// </summary>
/// <remarks>
/// A step is SQL that both databases read, with the types integer, bigint, text, {id}, {bytes} and {record}, which is bytes from
/// the codec. {of_market} ties the columns tenant and market to their market. Backups find its tables by themselves, and checks
/// its records. The release before goes on running while a cluster is upgraded, so a step only adds: a table, an index, or a last
/// column that is nullable or has a default.
/// </remarks>
public static class Schema
{
    /// <summary>To SQLite this is a blob like any other, but it remembers the name.</summary>
    internal const string RecordType = "record blob";

    private const string OfMarket = "FOREIGN KEY (tenant, market) REFERENCES markets (tenant, market) ON DELETE CASCADE";

    private static readonly string[] Steps =
    [
        .. typeof(Schema).Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(".sql", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>How many steps this release knows.</summary>
    public static int Version => Steps.Length;

    /// <summary>Takes the missing steps. Call it in one transaction, under a lock if several silos share the database.</summary>
    /// <exception cref="NotSupportedException">A newer release wrote the database.</exception>
    public static async Task<int> Migrate(Database database, SqlSession session)
    {
        await session.Execute("CREATE TABLE IF NOT EXISTS schema_steps (step integer PRIMARY KEY)");
        for (var taken = await CheckVersion(session); taken < Version; taken++)
        {
            await session.Execute(Read(Steps[taken], database));
            await session.Execute("INSERT INTO schema_steps VALUES (@0)", taken + 1);
        }

        return Version;
    }

    /// <summary>Returns how many steps the database has taken, and writes nothing.</summary>
    /// <exception cref="NotSupportedException">A newer release wrote the database.</exception>
    public static async Task<int> CheckVersion(SqlSession session)
    {
        var taken = await session.First(row => row.GetInt32(0), "SELECT COALESCE(MAX(step), 0) FROM schema_steps");
        return taken <= Version
            ? taken
            : throw new NotSupportedException(
                $"The data has schema version {taken}, and this release knows up to version {Version}. "
                + "Upgrade rankmax. Nothing was changed.");
    }

    private static string Read(string step, Database database)
    {
        using var reader = new StreamReader(typeof(Schema).Assembly.GetManifestResourceStream(step)!);
        return reader.ReadToEnd()
            .Replace("{id}", database.IdType, StringComparison.Ordinal)
            .Replace("{record}", database is SqliteDatabase ? RecordType : database.BytesType, StringComparison.Ordinal)
            .Replace("{bytes}", database.BytesType, StringComparison.Ordinal)
            .Replace("{of_market}", OfMarket, StringComparison.Ordinal);
    }
}
