using System.Threading.RateLimiting;

namespace Rankmax.Frontend;

/// <summary>Makes a tenant's requests take turns where each holds a large market in the frontend's memory.</summary>
internal sealed class LargeWork : IDisposable
{
    private readonly PartitionedRateLimiter<Guid> turns = PartitionedRateLimiter.Create<Guid, Guid>(tenant =>
        RateLimitPartition.GetConcurrencyLimiter(tenant, _ => new() { PermitLimit = 2, QueueLimit = 128 }));

    public async Task<IDisposable> TakeTurn(Guid tenant, CancellationToken cancellation) =>
        await turns.AcquireAsync(tenant, 1, cancellation) is { IsAcquired: true } turn
            ? turn
            : throw new RefusedException(RefusalKind.TooManyRequests, "the tenant has too many large requests under way");

    public void Dispose() => turns.Dispose();
}
