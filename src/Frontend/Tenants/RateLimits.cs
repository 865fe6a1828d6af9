using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;

namespace Rankmax.Frontend;

/// <summary>
/// Each tenant has limiters of its own on each frontend. Its quota bounds how often it may ask. Bounds on what it may have
/// under way keep its flood in its own queue, so that other tenants' requests do not wait behind it.
/// </summary>
internal static class RateLimits
{
    public static void Configure(RateLimiterOptions options)
    {
        options.GlobalLimiter = PartitionedRateLimiter.CreateChained(
            PartitionedRateLimiter.Create<HttpContext, (Guid, bool)>(UnderWay),
            PartitionedRateLimiter.Create<HttpContext, (Guid, long)>(Rate));
        options.OnRejected = (rejected, _) => new(PageFamily.Refuse(rejected.HttpContext, new Refusal(
            RefusalKind.TooManyRequests,
            rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var _)
                && TenantOf(rejected.HttpContext)?.Quotas.RequestsPerSecond is var rate
                ? $"the tenant's quota is {rate} {(rate == 1 ? "request" : "requests")} a second"
                : "the tenant has too many requests under way")));
    }

    private static Tenant? TenantOf(HttpContext context) => context.Features.Get<Session>()?.Caller.Tenant;

    private static RateLimitPartition<(Guid, long)> Rate(HttpContext context) =>
        TenantOf(context) is { Quotas.RequestsPerSecond: { } rate } tenant
            ? RateLimitPartition.GetTokenBucketLimiter<(Guid, long Rate)>((tenant.Uid, rate), key => new()
            {
                TokenLimit = (int)key.Rate,
                TokensPerPeriod = (int)key.Rate,
                ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            })
            : RateLimitPartition.GetNoLimiter<(Guid, long)>(default);

    private static RateLimitPartition<(Guid, bool)> UnderWay(HttpContext context) => TenantOf(context) is { } tenant
        ? RateLimitPartition.GetConcurrencyLimiter<(Guid, bool IsStream)>((tenant.Uid, IsStream(context)), key =>
            key.IsStream ? new() { PermitLimit = 10_000 } : new() { PermitLimit = 256, QueueLimit = 10_000 })
        : RateLimitPartition.GetNoLimiter<(Guid, bool)>(default);

    private static bool IsStream(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<RouteDoc>() is { IsStream: true }
        || context.GetEndpoint()?.Metadata.GetMetadata<IWaitingRoute>() is { Waits: true };
}
