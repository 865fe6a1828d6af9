using Orleans.Concurrency;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>It has few activations, so a crowd waits here, and leaves storage free for writes.</summary>
[GrainType("link-directory"), StatelessWorker(2)]
internal sealed class LinkDirectoryGrain(ILinkStore store) : Grain, ILinkDirectoryGrain
{
    public async Task<string?> FindMarket(string token) => (await store.FindMarket(token))?.ToString();
}
