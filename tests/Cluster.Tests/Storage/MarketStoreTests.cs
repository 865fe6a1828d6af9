using Rankmax.Grains;
using Rankmax.Grains.Interfaces;
using Rankmax.Silo;

namespace Rankmax.Cluster.Tests;

/// <summary>The contract of <see cref="IMarketStore"/>, which each kind of database must keep.</summary>
public abstract class MarketStoreTests(Databases databases, Engine engine) : IClassFixture<Databases>
{
    private static readonly DateTimeOffset Noon = new(2027, 1, 1, 12, 0, 0, TimeSpan.Zero);
    private static readonly MarketKey Key = new(Guid.NewGuid(), "m");

    [SkippableFact]
    public Task An_append_succeeds_only_from_the_current_head() => With(async store =>
    {
        Assert.True(await store.Append(Key, default, Entry(1)));
        Assert.True(await store.Append(Key, new(1, 1), Entry(2)));

        foreach (var stale in new MarketHead[] { default, new(1, 1), new(1, 3), new(2, 2), new(0, 2) })
        {
            Assert.False(await store.Append(Key, stale, Entry(9) with { Receipt = new("late", [9], 3, Noon) }));
            Assert.False(await store.Delete(Key, stale, null));
        }

        Assert.Equal(new MarketHead(1, 2), await store.ReadHead(Key));
        Assert.Equal([[1], [2]], await store.ReadJournal(Key, 1, 9));
        Assert.Null(await store.FindReceipt(Key, "late"));
    });

    [SkippableFact]
    public Task Of_many_appends_from_one_head_exactly_one_commits() => With(async store =>
    {
        for (MarketHead head = default; head.Version < 10; head = head.Next)
        {
            var won = await Task.WhenAll(Enumerable.Range(0, 8).Select(rival => store.Append(Key, head, Entry((byte)rival))));

            Assert.Single(won, true);
            Assert.Equal([[(byte)Array.IndexOf(won, true)]], await store.ReadJournal(Key, head.Version + 1, 99));
        }
    });

    [SkippableFact]
    public Task A_write_that_fails_midway_stores_nothing_and_spares_those_beside_it() => With(async store =>
    {
        var keys = Enumerable.Range(0, 40).Select(number => Key with { Market = $"m{number}" }).ToList();
        var broken = Entry(1) with { Receipt = new("key", null!, 1, Noon) };

        var failures = await Task.WhenAll(keys.Select((key, number) =>
            Record.ExceptionAsync(() => store.Append(key, default, number % 4 == 0 ? broken : Entry(1)))));

        foreach (var (number, key) in keys.Index())
        {
            Assert.Equal(number % 4 == 0, failures[number] is StorageException);
            Assert.Equal(number % 4 == 0 ? 0 : 1, (await store.ReadHead(key)).Version);
            Assert.Equal(number % 4 == 0 ? 0 : 1, (await store.ReadJournal(key, 1, 1)).Count);
        }
    });

    [SkippableFact]
    public Task A_deletion_leaves_the_last_version_and_its_own_receipt() => With(async store =>
    {
        await store.Append(Key, default, Entry(1) with { Receipt = new("made", [1], 1, Noon) });
        await store.WriteSnapshot(Key, new() { Version = 1, Bytes = [1] }, Noon);

        Assert.True(await store.Delete(Key, new(1, 1), new("deleted", [2], 0, Noon)));

        Assert.Equal(new MarketHead(0, 1), await store.ReadHead(Key));
        Assert.Empty(await store.ReadJournal(Key, 1, 9));
        Assert.Empty(await store.ListSummaries(Key.Tenant, "", 9));
        Assert.Null(await store.ReadSnapshot(Key));
        Assert.Null(await store.FindReceipt(Key, "made"));
        Assert.Equal([2], (await store.FindReceipt(Key, "deleted"))!.Fingerprint);
        Assert.False(await store.Append(Key, default, Entry(2)));
        Assert.True(await store.Append(Key, new(0, 1), Entry(2)));
        Assert.Equal(new MarketHead(2, 2), await store.ReadHead(Key));
    });

    [SkippableFact]
    public Task A_snapshot_is_kept_only_if_it_is_the_newest_of_the_market_as_it_now_exists() => With(async store =>
    {
        await store.Append(Key, default, Entry(1));
        await store.Delete(Key, new(1, 1), null);
        await store.Append(Key, new(0, 1), Entry(2));
        await store.Append(Key, new(2, 2), Entry(3));

        foreach (var (offered, kept) in new (int, long?)[] { (1, null), (4, null), (2, 2), (3, 3), (2, 3) })
        {
            await store.WriteSnapshot(Key, new() { Version = offered, Bytes = [(byte)offered] }, Noon);
            var snapshot = await store.ReadSnapshot(Key);
            Assert.Equal((kept, kept), (snapshot?.Version, snapshot?.Bytes[0]));
        }
    });

    [SkippableFact]
    public Task A_snapshot_drops_the_receipts_that_have_expired() => With(async store =>
    {
        await store.Append(Key, default, Entry(1) with { Receipt = new("old", [1], 1, Noon.AddSeconds(-1)) });
        await store.Append(Key, new(1, 1), Entry(2) with { Receipt = new("new", [2], 2, Noon.AddSeconds(1)) });

        await store.WriteSnapshot(Key, new() { Version = 2, Bytes = [2] }, Noon);

        Assert.Null(await store.FindReceipt(Key, "old"));
        Assert.Equivalent(new Receipt("new", [2], 2, Noon.AddSeconds(1)), await store.FindReceipt(Key, "new"));
    });

    [SkippableFact]
    public Task Large_entries_come_back_whole_and_a_few_at_a_time() => With(async store =>
    {
        var large = new byte[3 << 20];
        new Random(1).NextBytes(large);
        for (MarketHead head = default; head.Version < 5; head = head.Next)
        {
            await store.Append(Key, head, Entry(0) with { Entry = large });
        }

        var page = await store.ReadJournal(Key, 1, 5);

        Assert.InRange(page.Count, 1, 2);
        Assert.True(page[0].AsSpan().SequenceEqual(large));
    });

    [SkippableFact]
    public Task Markets_are_listed_by_code_point_and_ids_are_compared_exactly() => With(async store =>
    {
        string[] ids = ["%", "'; --", "B", "a", "a ", "a/b", "e\u0301", "\u00e9", "\uff5e", "😀"];
        foreach (var (number, id) in ids.Index().Reverse())
        {
            Assert.True(await store.Append(Key with { Market = id }, default, Entry((byte)number)));
        }

        Assert.Equal(
            Enumerable.Range(0, ids.Length), (await store.ListSummaries(Key.Tenant, "", 99)).Select(bytes => (int)bytes[0]));
        Assert.Equal([[4], [5]], await store.ListSummaries(Key.Tenant, "a", 2));
        Assert.Empty(await store.ListSummaries(Guid.NewGuid(), "", 99));
    });

    [SkippableFact]
    public Task A_deleted_tenant_has_nothing_and_can_store_nothing() => With(async (store, tenants) =>
    {
        await store.Append(Key, default, Entry(1) with { RankedPairs = 7, Receipt = new("key", [1], 1, Noon) });
        await store.WriteSnapshot(Key, new() { Version = 1, Bytes = [1] }, Noon);
        Assert.Equal(new Usage(1, 7), await tenants.ReadUsage(Key.Tenant));

        await tenants.DeleteTenant(Key.Tenant);

        Assert.False(await store.Append(Key, new(1, 1), Entry(2)));
        Assert.False(await store.Append(Key, default, Entry(2)));
        Assert.False(await tenants.AddKey(Key.Tenant, new("late", Access.ReadOnly, Noon), "another hash"));
        Assert.Empty(await store.ReadJournal(Key, 1, 9));
        Assert.Null(await store.ReadSnapshot(Key));
        Assert.Null(await store.FindReceipt(Key, "key"));
        Assert.Null(await tenants.FindCaller("hash"));
    });

    [SkippableFact]
    public Task A_key_finds_its_tenant_with_its_quotas_until_it_is_deleted() => With(async (_, tenants) =>
    {
        var key = new ApiKey("hall", Access.ReadOnly, Noon.AddDays(1));
        Assert.False(await tenants.AddTenant(new(Guid.NewGuid(), "school", Noon, new()), key, "a rival's hash"));
        Assert.True(await tenants.AddKey(Key.Tenant, key, "second"));
        Assert.False(await tenants.AddKey(Key.Tenant, key, "third"));
        await tenants.SetQuotas(Key.Tenant, new(5, null, long.MaxValue));

        var tenant = new Tenant(Key.Tenant, "school", Noon, new(5, null, long.MaxValue));
        Assert.Equal(new Caller("hall", Access.ReadOnly, tenant), await tenants.FindCaller("second"));
        Assert.Equal([tenant], await tenants.ListTenants("", 9));
        Assert.Equal([key], await tenants.ListKeys(Key.Tenant, "first", 9));
        Assert.Null(await tenants.FindCaller("a rival's hash"));
        Assert.True(await tenants.DeleteKey(Key.Tenant, "hall"));
        Assert.Null(await tenants.FindCaller("second"));
    });

    [SkippableFact]
    public Task Details_imports_and_earlier_snapshots_are_kept_until_an_erasure_swaps_them_or_the_market_goes() => With(async store =>
    {
        static DetailRow Row(int number, byte[]? details) => new(new(ItemKind.Applicant, $"a{number}"), details);
        MarketHead head = default;
        for (byte version = 1; version <= 12; version++, head = head.Next)
        {
            Assert.True(await store.Append(Key, head, Entry(version) with
            {
                Details = [.. Enumerable.Range(0, version == 1 ? 205 : 1).Select(number => Row(number, [version]))],
                Import = [version],
                Receipt = new($"key{version}", [version], version, Noon),
            }));
            await (version % 4 == 0 ? store.WriteSnapshot(Key, new() { Version = version, Bytes = [version] }, Noon) : Task.CompletedTask);
        }

        await store.KeepEarlierSnapshot(Key, new() { Version = 2, Bytes = [2] }, readAt: 12);
        var found = await Task.WhenAll(new[] { 1, 3, 7, 11, 99 }.Select(version => store.FindSnapshot(Key, version)));
        Assert.Equal([0, 2, 4, 8, 12], found);
        Assert.Equal([8], (await store.ReadSnapshot(Key, 11))!.Bytes);
        Assert.Equal(204 + 12, (await store.ReadDetails(Key)).Sum(row => row.Details![0]));
        Assert.Equal((3, null), ((await store.ReadImport(Key, 3))?.Version, await store.ReadImport(Key, 2)));

        MarketSnapshot[] snapshots = [new() { Version = 13, Bytes = [13] }, new() { Version = 4, Bytes = [44] }];
        var erasure = new Erasure("a0", new(13, "alias", [7], "hash"), [new(2, [22])], snapshots, [new(12, [99])], _ => [0]);
        Assert.True(await store.Append(Key, head, Entry(13) with { Details = [Row(0, null)], Erasure = erasure }));
        await store.KeepEarlierSnapshot(Key, new() { Version = 4, Bytes = [4] }, readAt: 12);

        Assert.Equal([[1], [22], [3]], await store.ReadJournal(Key, 1, 3));
        Assert.Equal([[44], [13]], new[] { await store.ReadSnapshot(Key, 12), await store.ReadSnapshot(Key) }.Select(one => one!.Bytes));
        Assert.Equal(
            [[0], [3]], new[] { await store.FindReceipt(Key, "key2"), await store.FindReceipt(Key, "key3") }.Select(one => one!.Fingerprint));
        Assert.Equal([99], (await store.ReadImport(Key, 13))!.Memory);
        Assert.Equal((204, "alias"), ((await store.ReadDetails(Key)).Count, Assert.Single(await store.ReadErasures(Key)).Alias));

        Assert.True(await store.Delete(Key, head.Next, null));
        Assert.Equal((0, 0), ((await store.ReadDetails(Key)).Count, (await store.ReadErasures(Key)).Count));
        Assert.Equal((null, null), (await store.ReadImport(Key, 99), await store.ReadSnapshot(Key, 12)));
    });

    private static Commit Entry(byte mark) => new([mark], [mark], 0, null);

    private Task With(Func<IMarketStore, Task> test) => With((store, _) => test(store));

    private async Task With(Func<IMarketStore, ITenantStore, Task> test)
    {
        await using var database = await databases.Open(engine);
        var tenants = new SqlTenantStore(database);
        await tenants.AddTenant(new(Key.Tenant, "school", Noon, new()), new("first", Access.ReadWrite, Noon), "hash");
        await test(new SqlMarketStore(database), tenants);
    }

    public sealed class OnSqlite(Databases databases) : MarketStoreTests(databases, Engine.Sqlite);

    public sealed class OnPostgres(Databases databases) : MarketStoreTests(databases, Engine.Postgres);
}
