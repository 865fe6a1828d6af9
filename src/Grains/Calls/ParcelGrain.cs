using Orleans.Placement;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>A parcel that nobody opens goes away with its idle activation.</summary>
[GrainType("parcel"), PreferLocalPlacement, Immovable, CollectionAgeLimit(Minutes = 10)]
internal sealed class ParcelGrain : Grain, IParcelGrain
{
    private readonly Dictionary<int, byte[]> chunks = [];

    public Task Put(int offset, byte[] chunk)
    {
        chunks[offset] = chunk;
        return Task.CompletedTask;
    }

    public Task<byte[]?> Take(int offset)
    {
        chunks.Remove(offset, out var chunk);
        if (chunks.Count == 0)
        {
            DeactivateOnIdle();
        }

        return Task.FromResult(chunk);
    }
}
