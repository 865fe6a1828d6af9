using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rankmax.Formats.Json;
using static Rankmax.Support.Notation;

namespace Rankmax.Cluster.Tests;

/// <summary>Writes to one market, keeps what was acknowledged, and holds the service to exactly that.</summary>
internal sealed class Ledger
{
    private readonly ConcurrentDictionary<long, (ImmutableArray<Change> Changes, Outcome Outcome)> writes = [];
    private readonly MarketDocument first;

    private Ledger(string id, MarketDocument first) => (Id, this.first) = (id, first);

    public string Id { get; }

    public long Version => writes.Keys.Max();

    /// <summary>The market as the acknowledged writes leave it, by the plain model.</summary>
    public MarketDocument Model => ModelAt(Version);

    public static async Task<Ledger> Create(Retrying client, string id, MarketDocument document)
    {
        var ledger = new Ledger(id, document);
        ledger.Keep([], (await client.Write("PUT", id, "", document)).Expect(201));
        return ledger;
    }

    public async Task Apply(Retrying client, params ImmutableArray<Change> changes) =>
        Keep(changes, (await client.Write("POST", Id, "/changes", new { changes })).Expect(200));

    public async Task Draw(Retrying client, long seed) =>
        Keep([], (await client.Write("POST", Id, "/draw", new { seed })).Expect(200));

    /// <summary>A read must show every write that was acknowledged before it began.</summary>
    public async Task CheckFreshness(Retrying client)
    {
        var acknowledged = Version;
        Assert.InRange((long)(await client.Get(Id, "")).Expect(200)["version"]!, acknowledged, long.MaxValue);
    }

    /// <summary>Each acknowledged write stands in the history once, nothing else does, and the matching is best.</summary>
    public async Task Check(Retrying client)
    {
        var history = new List<JsonNode>();
        for (var cursor = ""; cursor is not null;)
        {
            var page = (await client.Get(Id, $"/history?limit=1000&cursor={cursor}")).Expect(200);
            history.AddRange(page["items"]!.AsArray()!);
            cursor = (string?)page["next"];
        }

        var versions = writes.Keys.Order().ToList();
        Assert.Equal(versions, history.Select(entry => (long)entry["version"]!));
        Assert.Equal(versions.Count, versions[^1] - versions[0] + 1);
        Assert.Equal(
            versions.Select(version => Portray(writes[version].Outcome)),
            history.Select(entry => Portray(Read<Outcome>(entry["outcome"]!))));
        Assert.Equal(
            versions.Skip(1).Select(version => Print(writes[version].Changes)),
            history.Skip(1).Select(entry => Print(Read<Change[]>(entry["changes"]!))));
        await CheckMatching(client);
    }

    /// <summary>
    /// The matching, now or at an earlier version, is what the outcomes told, and as good as an independent solver's.
    /// </summary>
    public async Task CheckMatching(Retrying client, long? earlier = null)
    {
        var given =
            Read<Allocation>((await client.Get(Id, earlier is null ? "/matching" : $"/matching?version={earlier}")).Expect(200));
        var model = ModelAt(earlier ?? Version);
        var told = Until(earlier ?? Version).Aggregate(
            ImmutableArray<Pair>.Empty,
            (pairs, write) => [.. Matchings.Except(pairs, write.Outcome.Removed), .. write.Outcome.Added]);
        Assert.Equal(earlier ?? Version, given.Version);
        Assert.Empty(Matchings.FindFaults(model, given));
        Assert.Equal(Matchings.ValueOf(model, ReferenceSolver.Solve(model)), Matchings.ValueOf(model, given.Pairs));
        Assert.Empty(Matchings.Except(told, given.Pairs).Concat(Matchings.Except(given.Pairs, told)));
    }

    private static T Read<T>(JsonNode json) => json.Deserialize<T>(MarketJson.Options)!;

    private static string Portray(Outcome outcome) =>
        $"{Print(outcome.Signature)} +{Print(outcome.Added)} -{Print(outcome.Removed)}";

    private IEnumerable<(ImmutableArray<Change> Changes, Outcome Outcome)> Until(long version) =>
        writes.Where(write => write.Key <= version).OrderBy(write => write.Key).Select(write => write.Value);

    private MarketDocument ModelAt(long version) =>
        Until(version).Aggregate(first, (market, write) => MarketModel.Apply(market, write.Changes));

    private void Keep(ImmutableArray<Change> changes, JsonNode answer)
    {
        var outcome = Read<Outcome>(answer);
        Assert.True(
            writes.TryAdd(outcome.Version, (changes, outcome)), $"Two writes to {Id} were both told version {outcome.Version}.");
    }
}
