using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Core.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace Rankmax.Frontend;

/// <summary>
/// A request's turn at <see cref="LargeWork"/>. Its answer is written to a temporary file, and sent once the turn is over.
/// So a slow reader holds neither a turn nor a market's worth of memory.
/// </summary>
internal static class RequestTurns
{
    private const int MostInMemory = 1 << 20;

    private static readonly MinDataRate SlowestReader = new(bytesPerSecond: 16 << 10, gracePeriod: TimeSpan.FromMinutes(1));

    /// <summary>Runs a request as its tenant's <see cref="Errand"/>, and sends the answer that a turn has held back.</summary>
    public static async Task Serve(HttpContext context, RequestDelegate next)
    {
        // The server reuses its own token for the connection's next request.
        using var abandoned = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        var session = context.Features.Get<Session>();
        Errand.Current = new(session?.Caller.Tenant?.Uid ?? Guid.Empty, abandoned.Token);
        try
        {
            await next(context);
            await (context.Features.Get<Turn>()?.Answer.CompleteAsync() ?? Task.CompletedTask);
        }
        finally
        {
            context.Features.Get<Turn>()?.End(context);
        }

        if (context.Features.Get<Turn>() is { Spool: { Length: > 0 } spool })
        {
            using var delivery = spool.Length > MostInMemory ? session?.Authenticator.LargeWork.Deliver(session.Tenant.Uid) : null;
            context.Features.Get<IHttpMinResponseDataRateFeature>()?.MinDataRate = SlowestReader;
            context.Response.ContentLength = spool.Length;
            await spool.DrainBufferAsync(context.Response.Body, context.RequestAborted);
        }
    }

    /// <summary>Takes a turn, unless the request has one already.</summary>
    public static async Task HoldTurn(this HttpContext context)
    {
        if (context.Items.TryAdd(typeof(RequestTurns), null))
        {
            var lease = await context.Features.GetRequiredFeature<Session>().TakeTurnAtLargeWork(context.RequestAborted);
            var spool = new FileBufferingWriteStream(MostInMemory);
            var turn = new Turn(lease, spool, new(spool, context.Features.GetRequiredFeature<IHttpResponseBodyFeature>()));
            context.Response.RegisterForDisposeAsync(spool);
            context.Features.Set(turn);
            context.Features.Set<IHttpResponseBodyFeature>(turn.Answer);
        }
    }

    /// <summary>The market, for an answer that holds all of it.</summary>
    public static async Task<MarketClient> Whole(this MarketClient market, HttpContext context)
    {
        if (await market.IsLarge())
        {
            await context.HoldTurn();
        }

        return market;
    }

    private sealed record Turn(IDisposable Lease, FileBufferingWriteStream Spool, StreamResponseBodyFeature Answer)
    {
        public void End(HttpContext context)
        {
            Lease.Dispose();
            context.Features.Set(Answer.PriorFeature);
        }
    }
}
