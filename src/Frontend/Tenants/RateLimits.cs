using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;

namespace Rankmax.Frontend;

/// <summary>
/// Each tenant has limiters of its own on each frontend. Its quota bounds how often it may ask. Bounds on what it may have
/// under way keep its flood in its own queue, so that other tenants' requests do not wait behind it.
/// </summary>
internal static class RateLimits
{
    private const int LargeUpload = 16 << 20;

    private enum Lane
    {
        Requests,
        LargeUploads,
        Streams,
    }

    public static void Configure(RateLimiterOptions options)
    {
        options.GlobalLimiter = PartitionedRateLimiter.CreateChained(
            PartitionedRateLimiter.Create<HttpContext, (Guid, Lane)>(UnderWay),
            PartitionedRateLimiter.Create<HttpContext, (Guid, long)>(Rate));
        options.OnRejected = (rejected, _) => new(Problems.Write(rejected.HttpContext, new Refusal(
            RefusalKind.TooManyRequests,
            rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var _)
                ? $"the tenant's quota is {TenantOf(rejected.HttpContext)?.Quotas.RequestsPerSecond} requests a second"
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

    private static RateLimitPartition<(Guid, Lane)> UnderWay(HttpContext context) => TenantOf(context) is { } tenant
        ? RateLimitPartition.GetConcurrencyLimiter<(Guid, Lane Lane)>((tenant.Uid, LaneOf(context)), key => key.Lane switch
        {
            Lane.Streams => new() { PermitLimit = 10_000 },
            Lane.LargeUploads => new() { PermitLimit = 2, QueueLimit = 32 },
            _ => new() { PermitLimit = 256, QueueLimit = 10_000 },
        })
        : RateLimitPartition.GetNoLimiter<(Guid, Lane)>(default);

    private static Lane LaneOf(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<RouteDoc>() is { IsStream: true } ? Lane.Streams
        : context.Request.ContentLength > LargeUpload ? Lane.LargeUploads
        : Lane.Requests;
}
