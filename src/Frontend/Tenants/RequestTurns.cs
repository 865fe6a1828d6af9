using Microsoft.AspNetCore.Http.Features;

namespace Rankmax.Frontend;

/// <summary>
/// A request's turn at <see cref="LargeWork"/>. It lasts until the answer is sent, which a slow reader can delay.
/// </summary>
internal static class RequestTurns
{
    /// <summary>Takes a turn, unless the request has one already.</summary>
    public static async Task HoldTurn(this HttpContext context)
    {
        if (context.Items.TryAdd(typeof(RequestTurns), null))
        {
            var session = context.Features.GetRequiredFeature<Session>();
            context.Response.RegisterForDispose(await session.TakeTurnAtLargeWork(context.RequestAborted));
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
}
