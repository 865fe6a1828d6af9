using Orleans.Storage;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// Keeps the persistent state of market grains beside their journals. The journal's head fences it, so it needs no ETag.
/// </summary>
internal sealed class SnapshotStorage(IMarketStore store, TimeProvider clock) : IGrainStorage
{
    public const string Name = "snapshots";

    public async Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var snapshot = await store.ReadSnapshot(KeyOf(grainId));
        Typed(grainState).State = snapshot ?? new();
        grainState.RecordExists = snapshot is not null;
    }

    public async Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        await store.WriteSnapshot(KeyOf(grainId), Typed(grainState).State!, clock.GetUtcNow());
        grainState.RecordExists = true;
    }

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        throw new NotSupportedException("A snapshot is erased only together with its market, in one transaction.");

    private static MarketKey KeyOf(GrainId grainId) => MarketKey.Parse(grainId.Key.ToString()!);

    private static IGrainState<MarketSnapshot> Typed<T>(IGrainState<T> state) => (IGrainState<MarketSnapshot>)state;
}
