using Orleans.Placement;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// Unlike a market, a parcel cannot be loaded again, so it is exempt from Orleans' collection, which also sheds under memory
/// pressure. One that nobody opens goes by a timer.
/// </summary>
[GrainType("parcel"), PreferLocalPlacement, Immovable, CollectionAgeLimit(AlwaysActive = true)]
internal sealed class ParcelGrain : Grain, IParcelGrain
{
    private static readonly TimeSpan Life = TimeSpan.FromMinutes(10);

    private readonly Dictionary<int, byte[]> chunks = [];

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        this.RegisterGrainTimer(Expire, Life, Timeout.InfiniteTimeSpan);
        return Task.CompletedTask;
    }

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

    private Task Expire()
    {
        DeactivateOnIdle();
        return Task.CompletedTask;
    }
}
