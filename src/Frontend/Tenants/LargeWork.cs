using System.Threading.RateLimiting;

namespace Rankmax.Frontend;

/// <summary>Makes a tenant's requests take turns where each holds a large market in the frontend's memory or on its disk.</summary>
internal sealed class LargeWork : IDisposable
{
    private readonly PartitionedRateLimiter<Guid> turns = ForEachTenant(atOnce: 2, waiting: 128);
    private readonly PartitionedRateLimiter<Guid> feeds = ForEachTenant(atOnce: 2, waiting: 128);
    private readonly PartitionedRateLimiter<Guid> deliveries = ForEachTenant(atOnce: 32, waiting: 0);

    /// <summary>A turn for work whose end does not depend on a reader.</summary>
    public async Task<IDisposable> TakeTurn(Guid tenant, CancellationToken cancellation) =>
        OrRefuse(await turns.AcquireAsync(tenant, 1, cancellation));

    /// <summary>A turn for a feed that starts with a whole market. A reader who stalls holds up only other such feeds.</summary>
    public async Task<IDisposable> TakeFeedTurn(Guid tenant, CancellationToken cancellation) =>
        OrRefuse(await feeds.AcquireAsync(tenant, 1, cancellation));

    /// <summary>Room for a large answer to wait on disk for its reader.</summary>
    public IDisposable Deliver(Guid tenant) => OrRefuse(deliveries.AttemptAcquire(tenant));

    public void Dispose()
    {
        turns.Dispose();
        feeds.Dispose();
        deliveries.Dispose();
    }

    private static PartitionedRateLimiter<Guid> ForEachTenant(int atOnce, int waiting) => PartitionedRateLimiter.Create<Guid, Guid>(
        tenant => RateLimitPartition.GetConcurrencyLimiter(tenant, _ => new() { PermitLimit = atOnce, QueueLimit = waiting }));

    private static RateLimitLease OrRefuse(RateLimitLease lease) => lease.IsAcquired
        ? lease
        : throw new RefusedException(RefusalKind.TooManyRequests, "the tenant has too many large requests under way");
}
