using Rankmax.Frontend;
using Rankmax.Grains.Interfaces;
using Rankmax.Silo;
using static Rankmax.Support.Notation;

namespace Rankmax.Cluster.Tests;

public sealed class DamageTests(Databases databases) : IClassFixture<Databases>
{
    private static readonly MarketDocument Two = Market("a: p q", "b: q");
    private static readonly PutApplicant Third = new(Applicant("c: p"));

    [SkippableTheory]
    [MemberData(nameof(Databases.Both), MemberType = typeof(Databases))]
    public Task A_damaged_snapshot_is_rebuilt_from_the_journal(Engine engine) => With(engine, async (database, market, evict) =>
    {
        var random = new Random(1);
        await market.Replace(new Workload("ties", 40).Document, new());
        await market.Draw(7, new());
        var before = Print((await market.GetAllocation()).Value.Pairs);

        for (var trial = 0; trial < 30; trial++)
        {
            var bytes = await Bytes(database, "SELECT snapshot FROM snapshots");
            var at = random.Next(bytes.Length);
            bytes[at] ^= (byte)(1 << random.Next(8));
            await database.Write(sql => sql.Execute("UPDATE snapshots SET snapshot = @0", trial % 3 == 0 ? bytes[..at] : bytes));
            await evict();

            Assert.Equal(before, Print((await market.GetAllocation()).Value.Pairs));
            Assert.Equal(2, Rankmax.Market.Load(await Bytes(database, "SELECT snapshot FROM snapshots")).Version);
        }
    });

    [SkippableTheory]
    [InlineData(Engine.Sqlite, "DELETE FROM journal WHERE version = 2", "lacks a version")]
    [InlineData(Engine.Sqlite, "DELETE FROM journal WHERE version = 3", "lacks a version")]
    [InlineData(Engine.Postgres, "UPDATE journal SET entry = SUBSTR(entry, 2) WHERE version = 2", "checksum")]
    public Task A_damaged_journal_is_an_error_and_never_an_answer(Engine engine, string damage, string cause) =>
        With(engine, async (database, market, evict) =>
        {
            await market.Replace(Two, new());
            await market.Apply(Third, new());
            await market.Apply(new DeleteApplicant("b"), new());

            await database.Write(sql => sql.Execute(damage));
            await evict();

            await ExpectUnavailable(market.GetAllocation(), cause);
            await ExpectUnavailable(market.Apply(Third, new()), cause);
        });

    [SkippableFact]
    public Task A_full_disk_refuses_the_write_and_the_market_goes_on_once_there_is_room() =>
        With(Engine.Sqlite, async (database, market, _) =>
        {
            await market.Replace(Two, new());
            var large = new Workload("projects", 2000).Document;

            // SQLite answers a write past this size exactly as it answers a full disk.
            await database.Write(sql => sql.Execute("PRAGMA max_page_count = 1"));
            await ExpectUnavailable(market.Replace(large, new()), "disk is full");
            Assert.Equal("a-p@1 b-q@1", Print((await market.GetAllocation()).Value.Pairs));

            await database.Write(sql => sql.Execute("PRAGMA max_page_count = 1000000"));
            Assert.Equal(2, (await market.Replace(large, new())).Outcome.Version);
        });

    /// <summary>The entry is rewritten as a release that breaks ties the other way would have stored it.</summary>
    [SkippableFact]
    public Task The_recorded_pairs_hold_whichever_the_engine_would_choose() =>
        With(Engine.Sqlite, async (database, market, evict) =>
        {
            await market.Replace(Market("a: p", "b: p") with { Posts = [new("p", 0)] }, new());
            var (outcome, _, _) = await market.Apply(new PutPost(new("p", 1)), new());
            var other = new Pair(outcome.Added[0].Applicant == "a" ? "b" : "a", "p", 1);
            var entry = Codec.Decode<HistoryEntry>(await Bytes(database, "SELECT entry FROM journal WHERE version = 2"));

            var rewritten = Codec.Encode(entry with { Outcome = outcome with { Added = [other] } });
            await database.Write(sql => sql.Execute("UPDATE journal SET entry = @0 WHERE version = 2", rewritten));
            await evict();

            Assert.Equal(other, Assert.Single((await market.GetAllocation()).Value.Pairs));
        });

    [SkippableFact]
    public Task A_snapshot_filed_under_another_version_is_not_trusted() => With(Engine.Sqlite, async (database, market, evict) =>
    {
        await market.Replace(Two, new());
        await market.Draw(1, new());
        await database.Write(sql => sql.Execute("UPDATE snapshots SET version = 1"));
        await evict();

        Assert.Equal(1, (await market.History.GetVersion(1)).Value.Allocation.Version);
    });

    /// <summary>Two clusters on one database are the worst split that membership could suffer.</summary>
    [SkippableFact]
    public async Task A_stale_activation_can_neither_commit_nor_answer()
    {
        await using var database = await databases.Open(Engine.Postgres);
        await using var one = await InProcess.Start(database);
        await using var other = await InProcess.Start(database);
        var key = await one.NewKey();
        var (stale, current) = ((await one.SignIn(key)).Market("m"), (await other.SignIn(key)).Market("m"));
        await stale.Replace(Two, new());

        Func<Task>[] calls =
        [
            () => stale.Apply(new DeleteApplicant("a"), new()),
            () => stale.Apply(new DeleteApplicant("nobody"), new()),
            () => stale.Apply(Third, new() { DryRun = true }),
            () => stale.Delete(new()),
            stale.GetAllocation,
        ];
        foreach (var call in calls)
        {
            var version = (await current.Apply(Third, new())).Outcome.Version;

            await ExpectUnavailable(call(), "another silo");
            Assert.Equal(version, (await stale.GetSummary()).Version);
        }
    }

    private static async Task ExpectUnavailable(Task call, string cause)
    {
        var refusal = (await Assert.ThrowsAsync<RefusedException>(() => call)).Refusal;
        Assert.Equal(RefusalKind.Unavailable, refusal.Kind);
        Assert.Contains(cause, refusal.Reason);
    }

    private static async Task<byte[]> Bytes(Database database, string query) =>
        (await database.Read(sql => sql.First(row => (byte[])row.GetValue(0), query)))!;

    private async Task With(Engine engine, Func<Database, MarketClient, Func<Task>, Task> test)
    {
        await using var database = await databases.Open(engine);
        await using var cluster = await InProcess.Start(database);
        var tenant = await cluster.SignIn(await cluster.NewKey());
        await test(database, tenant.Market("m"), () => cluster.Evict(tenant, "m"));
    }
}
