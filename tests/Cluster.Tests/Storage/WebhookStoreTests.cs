using Rankmax.Grains;
using Rankmax.Grains.Interfaces;
using Rankmax.Silo;

namespace Rankmax.Cluster.Tests;

/// <summary>What a webhook is owed, step by step, on each kind of database.</summary>
public abstract class WebhookStoreTests(Databases databases, Engine engine) : IClassFixture<Databases>
{
    private static readonly DateTimeOffset Noon = new(2999, 1, 1, 12, 0, 0, TimeSpan.Zero);
    private static readonly MarketKey Key = new(Guid.NewGuid(), "m");
    private static readonly WebhookKey Hook = new(Key.Tenant, "wh");
    private static readonly Commit Entry = new([1], [1], 0, null);

    [SkippableFact]
    public Task A_write_beside_a_delivery_stays_owed_and_a_refused_one_never_is() => With(async (markets, store) =>
    {
        var first = await Due(store);
        await markets.Append(Key, new(1, 1), Entry);
        await markets.Append(Key, new(1, 1), Entry);
        await Deliver(store, first);
        await Deliver(store, first);

        Assert.Equal((2, 1), ((await Due(store)).Version, (await store.List(Key.Tenant))[0].Waiting));
        await Deliver(store, await Due(store));
        Assert.Empty(await store.ListOwed(Noon));
        Assert.Equal([(2, 1), (1, 2)], (await store.ListDeliveries(Hook, 0, 9)).Select(one => ((int)one.Version, one.Attempts)));
    });

    [SkippableFact]
    public Task A_failure_waits_through_later_writes_until_it_is_hastened() => With(async (markets, store) =>
    {
        var failed = new Delivery("1", WebhookEvent.Changed, "m", 1, 1, Noon, null, "no answer");
        await store.Postpone(await Due(store), failed, Noon, Noon.AddDays(1));
        await markets.Append(Key, new(1, 1), Entry);

        Assert.Empty(await store.ListOwed(Noon));
        Assert.Equal([failed], await store.ListDeliveries(Hook, 0, 9));
        Assert.Equal((2, Noon.AddDays(1)), (await store.List(Key.Tenant)).Select(one => (one.Waiting, one.NextRetry)).Single());
        await store.Hasten(Hook, Noon);
        Assert.Equal([Hook], await store.ListOwed(Noon));
        Assert.Equal((1, 1), ((await Due(store)).Version, (await Due(store)).Failures));
    });

    [SkippableFact]
    public Task A_delivery_under_way_cannot_undo_a_deletion_and_only_what_is_still_true_is_sent_again() => With(async (markets, store) =>
    {
        await Deliver(store, await Due(store));
        Assert.True(await store.Rewind(Hook, "1", Noon));
        var again = await Due(store);
        await markets.Delete(Key, new(1, 1), null);
        await Deliver(store, again);

        Assert.NotNull((await Due(store)).Deleted);
        await Deliver(store, await Due(store));
        Assert.Equal((false, true), (await store.Rewind(Hook, "1", Noon), await store.Rewind(Hook, "1 deleted", Noon)));
        await markets.Append(Key, new(0, 1), Entry);
        Assert.NotNull((await Due(store)).Deleted);
        await Deliver(store, await Due(store));
        Assert.Equal(2, (await Due(store)).Version);
        Assert.Equal((false, null), (await store.Rewind(Hook, "1 deleted", Noon), await store.Rewind(Hook, "none", Noon)));
    });

    [SkippableFact]
    public Task The_log_keeps_the_latest_and_a_deleted_webhook_leaves_nothing() => With(async (markets, store) =>
    {
        for (var version = 1; version <= 4; version++)
        {
            await Deliver(store, await Due(store));
            await markets.Append(Key, new(1, version), Entry);
        }

        await store.TrimDeliveries(Hook, 2);
        await store.RotateSecret(Hook, "new", Noon);
        Assert.Equal([4, 3], (await store.ListDeliveries(Hook, 0, 9)).Select(one => one.Version));
        Assert.Equal(new Receiver(new("http://receiver.invalid/"), "new", "old", Noon), await store.FindReceiver(Hook));

        await store.Delete(Hook);
        await markets.Append(Key, new(1, 5), Entry);
        Assert.Empty(await store.ListOwed(Noon));
        Assert.Empty(await store.ListDeliveries(Hook, 0, 9));
    });

    private static async Task<Cursor> Due(IWebhookStore store) => Assert.Single(await store.ListDue(Hook, Noon, 9));

    private static Task Deliver(IWebhookStore store, Cursor cursor)
    {
        var (id, type) = cursor.Deleted is null ? ("", WebhookEvent.Changed) : (" deleted", WebhookEvent.Deleted);
        var delivery = new Delivery($"{cursor.Version}{id}", type, "m", cursor.Version, 1, Noon.AddSeconds(cursor.Version - 60), 204);
        return store.Advance(cursor, delivery, cursor.Deleted ?? Noon);
    }

    /// <summary>Runs a test on a webhook that is owed the first version of one market.</summary>
    private async Task With(Func<IMarketStore, IWebhookStore, Task> test)
    {
        await using var database = await databases.Open(engine);
        var (markets, store) = (new SqlMarketStore(database), new SqlWebhookStore(database));
        await new SqlTenantStore(database).AddTenant(new(Key.Tenant, "school", Noon, new()), new("first", Access.ReadWrite, Noon), "hash");
        await store.Add(Key.Tenant, new(Hook.Webhook, "http://receiver.invalid/", Noon, 0, Secret: "old"));
        await markets.Append(Key, default, Entry);
        await test(markets, store);
    }

    public sealed class OnSqlite(Databases databases) : WebhookStoreTests(databases, Engine.Sqlite);

    public sealed class OnPostgres(Databases databases) : WebhookStoreTests(databases, Engine.Postgres);
}
