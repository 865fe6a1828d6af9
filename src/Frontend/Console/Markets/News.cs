using Microsoft.Extensions.Hosting;

namespace Rankmax.Frontend.WebConsole;

/// <summary>Tells an open page of writes after its version. The answer waits until there is one, or for a short while.</summary>
internal static class News
{
    /// <summary>Each wait lasts up to two seconds.</summary>
    private const int MostWaits = 10;
    private const int MostTold = 3;

    public static void MapNews(this RouteGroupBuilder market) =>
        market.Read("/news", Await).WithMetadata(new ConsoleRoute { Waits = true });

    private static async Task<IResult> Await(Visit visit)
    {
        var (market, after) = (visit.Market, visit.Number("after") ?? 0);
        var stopping = visit.Service<IHostApplicationLifetime>().ApplicationStopping;
        for (var waits = visit.Text("wait") == "true" ? MostWaits : 0; ; waits--)
        {
            if (await visit.Service<SignInCookie>().SignIn(visit.Context) is null)
            {
                return PageRoutes.GoTo(Links.SignIn);
            }

            var version = (await market.GetSummary()).Version;
            if (version > after)
            {
                return Results.Json(new { version, texts = await Tell(new(visit), after, version) });
            }

            if (waits == 0 || stopping.IsCancellationRequested || visit.Context.RequestAborted.IsCancellationRequested)
            {
                return Results.NoContent();
            }

            await market.Grain.WaitForWrite(after);
        }
    }

    /// <summary>The latest writes, oldest first, after a count of any that there is no room for.</summary>
    private static async Task<IEnumerable<string>> Tell(Chronicle chronicle, long after, long version)
    {
        var count = version - Math.Max(after, 0);
        var briefs = await chronicle.Glance(version, (int)Math.Min(count, MostTold));
        var texts = briefs.Reverse().Select(brief => $"{chronicle.Author(brief.Entry)}: {chronicle.Tell(brief)} {Chronicle.Moved(brief)}");
        return count > MostTold ? texts.Prepend($"{Words.Count(count - MostTold, "earlier change")}: see the history.") : texts;
    }
}
