using System.Collections.Immutable;
using Orleans.Concurrency;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

[GrainType("history"), Reentrant, CollectionAgeLimit(Minutes = 2)]
internal sealed class HistoryGrain(IMarketStore store, Journal journal, Workers workers, IGrainFactory grains)
    : Grain, IHistoryGrain, IDisposable
{
    /// <summary>An old version is a whole second market in memory, so they are rebuilt one at a time.</summary>
    private readonly SemaphoreSlim rebuilding = new(1);

    private MarketKey Key => MarketKey.Parse(this.GetPrimaryKeyString());

    public Task<Reply<Versioned<ImmutableArray<HistoryEntry>>>> GetEntries(long afterVersion, int limit) => Replies.Of(async () =>
    {
        var head = await journal.ReadHead(Key);
        var after = Math.Clamp(afterVersion, head.FirstVersion - 1, head.Version);
        var (entries, bytes) = after < head.Version
            ? await journal.Read(Key, after + 1, Math.Min(after + limit, head.Version))
            : ([], 0);
        return await workers.Run(bytes, () => grains.Pack(head.Version, entries.ToImmutableArray()));
    });

    public Task<Reply<Versioned<AllocatedMarket>>> GetVersion(long version) => Replies.Of(async () =>
    {
        await rebuilding.WaitAsync();
        try
        {
            var head = await journal.ReadHead(Key);
            if (!head.Holds(version))
            {
                throw new RefusedException(
                    RefusalKind.Absent,
                    $"the market has versions {head.FirstVersion} to {head.Version}, and not {version}",
                    "version");
            }

            var (market, _) = await journal.Rebuild(Key, head, version, await store.ReadSnapshot(Key));
            return await workers.Run(market.Size(), () => grains.Pack(version, market.Allocated()));
        }
        finally
        {
            rebuilding.Release();
        }
    });

    public void Dispose() => rebuilding.Dispose();
}
