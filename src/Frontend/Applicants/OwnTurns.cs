using System.Threading.RateLimiting;

namespace Rankmax.Frontend;

/// <summary>Who asks for a turn.</summary>
internal readonly record struct OwnCall(string Token, MarketKey Market, bool IsWrite);

/// <summary>
/// Lets applicants' requests through a few at a time. A link has one under way, so its flood waits in its own short queue. A
/// market has two, so a crowd waits here and not in front of the market's writes. It has one if two would leave them no processor.
/// </summary>
internal sealed class OwnTurns : IDisposable
{
    private readonly RecentLookUps<string?> recent;
    private readonly PartitionedRateLimiter<OwnCall> turns;
    private readonly PartitionedRateLimiter<OwnCall>[] limits =
    [
        PartitionedRateLimiter.Create<OwnCall, string>(call => call.IsWrite
            ? RateLimitPartition.GetTokenBucketLimiter(
                call.Token, _ => new() { TokenLimit = 100, TokensPerPeriod = 1, ReplenishmentPeriod = TimeSpan.FromSeconds(1) })
            : RateLimitPartition.GetNoLimiter("")),
        AtOnce(call => call.Token, 1, queue: 32),
        AtOnce(call => call.Market, Environment.ProcessorCount > 2 ? 2 : 1, queue: 20_000),
        AtOnce(call => call.Market.Tenant, 32, queue: 20_000),
    ];

    public OwnTurns(IGrainFactory grains)
    {
        recent = new(token => grains.GetGrain<ILinkDirectoryGrain>(0).FindMarket(token));
        turns = PartitionedRateLimiter.CreateChained(limits);
    }

    public Task<string?> FindMarket(string token) => recent.Find(token);

    public async Task<IDisposable> Take(OwnCall call, CancellationToken cancellation)
    {
        var turn = await turns.AcquireAsync(call, 1, cancellation);
        if (turn.IsAcquired)
        {
            return turn;
        }

        turn.Dispose();
        throw new RefusedException(RefusalKind.TooManyRequests, "too many requests came at once");
    }

    public void Dispose()
    {
        recent.Dispose();
        turns.Dispose();
        Array.ForEach(limits, limit => limit.Dispose());
    }

    private static PartitionedRateLimiter<OwnCall> AtOnce<TKey>(Func<OwnCall, TKey> keyOf, int permits, int queue)
        where TKey : notnull => PartitionedRateLimiter.Create<OwnCall, TKey>(call =>
            RateLimitPartition.GetConcurrencyLimiter(keyOf(call), _ => new() { PermitLimit = permits, QueueLimit = queue }));
}
