using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Microsoft.Extensions.Hosting;
using Microsoft.OpenApi;
using Rankmax.Formats.Json;

namespace Rankmax.Frontend;

internal static class HistoryRoutes
{
    private const string LastEventId = "Last-Event-ID";

    /// <summary>A comment now and then keeps proxies from closing a quiet feed.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(15);

    public static void MapHistory(this RouteGroupBuilder api)
    {
        var market = api.MapMarketGroup("History");

        var list = new RouteDoc("listHistory", "List the writes, oldest first", typeof(Listing<HistoryEntry>))
        {
            Query = [.. RouteDoc.Paged, new("applicant", "Only the writes that name this applicant or move them.")],
            IsVersioned = false,
        };
        market.Get("/history", list, async request =>
            Answers.Json(await (await request.WholeMarket()).History.List(request.Paging, request.Text("applicant"))));

        var events = new RouteDoc("followEvents", "Follow the writes as server-sent events", typeof(HistoryEntry))
        {
            IsStream = true,
            IsVersioned = false,
            Headers = [new(LastEventId, "Resume after this version. Without it, the feed starts now.", JsonSchemaType.Integer)],
        };
        market.Get("/events", events, Follow);

        market.Post(
            "/revert",
            RouteDoc.Write("revert", "Go back to an earlier version's document, promises and pairs", typeof(Revert))
                with
            { Returns = typeof(RevertOutcome) },
            request => request.Write(body => MarketJson.Read<Revert>(body), result => new RevertOutcome(result)));
    }

    private static async Task<IResult> Follow(ApiRequest request)
    {
        var (context, market) = (request.Context, request.Market);
        var now = (await market.GetSummary()).Version;
        var after = context.Request.Headers[LastEventId].ToString() is { Length: > 0 } id
            ? ApiRequest.ParseNumber(id, LastEventId)
            : now;
        if (after < 0 || after > now)
        {
            throw new RefusedException(
                RefusalKind.Invalid, $"the market is at version {now}, and never had version {after}", LastEventId);
        }

        // The first entry lists the whole market.
        using var turn = after == 0 && await market.IsLarge()
            ? await request.Session.Authenticator.LargeWork.TakeFeedTurn(request.Session.Tenant.Uid, context.RequestAborted)
            : null;
        context.Response.ContentType = "text/event-stream";
        context.Response.Headers["X-Accel-Buffering"] = "no";
        if (context.WantsOnlyHeaders())
        {
            return Results.Empty;
        }

        using var end = CancellationTokenSource.CreateLinkedTokenSource(
            context.RequestAborted, context.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping);
        try
        {
            var silence = Stopwatch.StartNew();
            await foreach (var entries in market.History.Follow(after, end.Token))
            {
                if (await BearerKey.SignIn(context) is null)
                {
                    break;
                }

                if (!context.Response.HasStarted)
                {
                    await context.Response.WriteAsync(": following\n\n", end.Token);
                }

                if (!entries.IsEmpty || silence.Elapsed > LongestSilence)
                {
                    await (entries.IsEmpty
                        ? context.Response.WriteAsync(":\n\n", end.Token)
                        : Send(context.Response, entries, end.Token));
                    silence.Restart();
                    turn?.Dispose();
                }
            }
        }
        catch (Exception failure) when (context.Response.HasStarted && Refusals.Of(failure) is not null)
        {
            // The feed just ends. A reader that connects again either resumes, or gets the reason as a status.
        }

        return Results.Empty;
    }

    private static async Task Send(HttpResponse response, IReadOnlyList<HistoryEntry> entries, CancellationToken cancellation)
    {
        foreach (var entry in entries)
        {
            await response.WriteAsync(string.Create(CultureInfo.InvariantCulture, $"id: {entry.Version}\ndata: "), cancellation);
            await JsonSerializer.SerializeAsync(response.Body, entry, Answers.JsonOptions, cancellation);
            await response.WriteAsync("\n\n", cancellation);
        }
    }
}
