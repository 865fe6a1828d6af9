using Microsoft.Extensions.Hosting;

namespace Rankmax.Frontend.WebConsole;

/// <summary>Tells an open page of writes after its version. The answer waits until there is one, or for a short while.</summary>
internal static class News
{
    /// <summary>Each wait lasts up to two seconds.</summary>
    private const int MostWaits = 10;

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
            if (version > after && await market.History.GetBriefs(version, 1) is [var latest])
            {
                return Results.Json(
                    new { version, text = $"{latest.Entry.Author}: {latest.Describe()} {ChangeWords.Moved(latest)}" });
            }

            if (waits == 0 || stopping.IsCancellationRequested || visit.Context.RequestAborted.IsCancellationRequested)
            {
                return Results.NoContent();
            }

            await market.Grain.WaitForWrite(after);
        }
    }
}
