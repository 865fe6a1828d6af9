using System.Diagnostics;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>Copies one tenant out of a running service, and into one. The file is a <see cref="Backup"/> with nobody else in it.</summary>
public static class TenantBackup
{
    /// <summary>The id of a tenant while it is being restored. No request can name it, and no list shows it.</summary>
    private const string Unnamed = "";

    /// <summary>The tables that can be large. They can be filled early, since no row of theirs gives access or causes a message.</summary>
    private static readonly string[] Bulk =
        ["markets", "journal", "snapshots", "earlier_snapshots", "receipts", "details", "imports", "applicant_lives"];

    /// <summary>Backs up a tenant as it was at one moment, while servers go on writing.</summary>
    public static Task<BackupContents> Make(Database source, string tenant, string file, bool allowsDamage = false) =>
        Backup.Stage(source, file, allowsDamage, async (from, to) =>
        {
            var tables = await TenantRows.ListTables(to);
            var rows = await TenantRows.Find(from, tenant, tables, "the service");
            return await rows.Copy(from, to, tables, rows.Uid);
        });

    /// <summary>
    /// Takes a tenant from any backup that has it, all or nothing. It gets a new internal id, so that nothing that a silo still
    /// holds in memory can be taken for its own.
    /// </summary>
    public static Task<BackupContents> Restore(string file, string tenant, bool replaces, Func<Task<Database>> openTarget) =>
        Backup.ReadCopy(file, async (from, _) =>
        {
            var rows = await TenantRows.Find(from, tenant, await TenantRows.ListTables(from), file);
            await using var target = await openTarget();
            await Transfer(rows, from, target, tenant, replaces);
            await target.Scrub();
            return await rows.Count(from);
        });

    /// <summary>The bulk goes in small transactions, between which other tenants write. A last one makes the tenant appear.</summary>
    private static async Task Transfer(TenantRows rows, SqlSession from, Database target, string tenant, bool replaces)
    {
        var uid = Guid.NewGuid().ToString("N");
        await target.WriteAtLength(async to =>
        {
            await CheckRoom(to, tenant, replaces);

            // A restore that was killed has left this behind.
            await to.Execute("DELETE FROM tenants WHERE id = @0", Unnamed);
            var own = (await rows.Read(from, rows.InTables[0], uid).SingleAsync())[0];
            own[1] = Unnamed;
            return await Tables.Insert(to, rows.InTables[0].Name, [own]);
        });
        try
        {
            await CopyBulk(rows, from, target, uid);
            await target.WriteAtLength(async to =>
            {
                await CheckRoom(to, tenant, replaces);
                await to.Execute("DELETE FROM tenants WHERE id = @0", tenant);
                await rows.Copy(from, to, rows.InTables.Skip(1).Where(table => !Bulk.Contains(table.Name)), uid);
                return await to.Execute("UPDATE tenants SET id = @1 WHERE uid = @0", uid, tenant) == 1
                    ? 1
                    : throw new StorageException("Another restore has taken this one's place. Run one at a time.");
            });
        }
        catch (StorageException)
        {
            Task tidy = target.WriteAtLength(to => to.Execute("DELETE FROM tenants WHERE uid = @0 AND id = @1", uid, Unnamed));
            await tidy.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }

    private static async Task CopyBulk(TenantRows rows, SqlSession from, Database target, string uid)
    {
        foreach (var table in rows.InTables.Where(table => Bulk.Contains(table.Name)))
        {
            await foreach (var batch in rows.Read(from, table, uid))
            {
                var start = Stopwatch.GetTimestamp();
                await target.WriteAtLength(to => Tables.Insert(to, table.Name, batch));

                // SQLite has one writer at a time and no queue, so the server needs gaps to find.
                await Task.Delay(target.IsShared ? TimeSpan.Zero : Stopwatch.GetElapsedTime(start));
            }
        }
    }

    private static async Task CheckRoom(SqlSession to, string tenant, bool replaces)
    {
        if (!replaces && await to.First(_ => true, "SELECT 1 FROM tenants WHERE id = @0", tenant))
        {
            throw new StorageException(
                $"The service already has a tenant called {Ids.Quote(tenant)}. To discard all that it holds, add --replace. "
                + "Nothing was changed.");
        }
    }
}
