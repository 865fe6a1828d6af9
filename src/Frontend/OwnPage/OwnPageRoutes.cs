using Microsoft.AspNetCore.Http.Features;
using Rankmax.Frontend.WebConsole;

namespace Rankmax.Frontend.OwnPages;

/// <summary>
/// The page behind an applicant's link. It sets no cookie, and its forms need no anti-forgery token, since whoever knows their
/// address may send them.
/// </summary>
internal static class OwnPageRoutes
{
    public const string DeclineField = "decline";

    private const int FormLimit = 4 << 20;

    private static readonly PageFamily Pages = new(ShowTrouble, "no-referrer");

    public static void MapOwnPage(this IEndpointRouteBuilder app)
    {
        var page = app.MapGroup(TokenHider.Path).ExcludeFromDescription().WithMetadata(Pages);
        page.MapMethods("", [HttpMethods.Get, HttpMethods.Head], Handler(async (visit, own) =>
            await visit.Show<OwnPage>((nameof(OwnPage.View), await own.ReadForPage()))));
        page.MapPost("", Handler(async (visit, own) =>
        {
            await ReadForm(visit.Context);
            return await (visit.Has(DeclineField) ? Decline(visit, own) : Rank(visit, own));
        }));
    }

    private static RequestDelegate Handler(Func<Visit, OwnClient, Task<IResult>> answer) => async context =>
    {
        var own = await OwnClient.Find(TokenHider.TokenOf(context), context) ?? throw new RefusedException(LinkToken.Unknown);
        context.Response.Headers["X-Robots-Tag"] = "noindex";
        await (await answer(new(context), own)).ExecuteAsync(context);
    };

    /// <summary>A link that does not work is 404, since a browser has no other key to offer.</summary>
    private static async Task ShowTrouble(HttpContext context, Refusal? refusal)
    {
        var visit = new Visit(context) { Refusal = refusal == LinkToken.Unknown ? refusal with { Kind = RefusalKind.Absent } : refusal };
        context.Response.Headers.RetryAfter = refusal?.Kind is RefusalKind.TooManyRequests or RefusalKind.Unavailable ? "1" : default;
        await (await visit.Show<TroublePage>()).ExecuteAsync(context);
    }

    private static async Task<IResult> Rank(Visit visit, OwnClient own)
    {
        var ranks = RankingForm.Read(visit);
        visit.Refusal = await RefusalOf(() => own.Rank(
            ranks ?? throw new RefusedException(RefusalKind.Invalid, "a rank is no number"),
            new() { IfVersion = [visit.Number(RankingForm.VersionField) ?? 0] }));
        if (visit.Refusal is not { } refusal)
        {
            return Reload(visit);
        }

        // After a lost answer the same list comes again, and finds that it was saved.
        var view = await own.ReadForPage();
        return ranks is { } list && refusal.Kind == RefusalKind.Stale && view.State.Answered && OwnState.TagOf(list) == view.State.Tag
            ? Reload(visit)
            : await Refused(visit, view, RankingForm.Explain(refusal, ranks, view, Language.Of(visit.Context.Request)));
    }

    private static async Task<IResult> Decline(Visit visit, OwnClient own)
    {
        visit.Refusal = await RefusalOf(() => own.Decline(visit.Text(DeclineField), new()));
        if (visit.Refusal is null || await own.ReadForPage() is var view && view.State.Excluded.Contains(visit.Text(DeclineField)))
        {
            return Reload(visit);
        }

        var why = visit.Refusal.Kind is RefusalKind.DoesNotApply or RefusalKind.Invalid ? "decline.refused" : "trouble.unsure";
        return await Refused(visit, view, Language.Of(visit.Context.Request)[why]);
    }

    private static async Task<Refusal?> RefusalOf(Func<Task> write)
    {
        try
        {
            await write();
            return null;
        }
        catch (Exception failure) when (Refusals.Of(failure) is { } refusal)
        {
            return refusal;
        }
    }

    private static Task<IResult> Refused(Visit visit, OwnView view, string failure) =>
        visit.Show<OwnPage>((nameof(OwnPage.View), view), (nameof(OwnPage.Failure), failure));

    private static IResult Reload(Visit visit)
    {
        visit.Context.Response.Headers.Location = $"?lang={Language.Of(visit.Context.Request).Code}";
        return Results.StatusCode(StatusCodes.Status303SeeOther);
    }

    private static async Task ReadForm(HttpContext context)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = FormLimit;
        context.Features.Set<IFormFeature>(new FormFeature(context.Request, new() { ValueCountLimit = 100_000 }));
        try
        {
            await context.Request.ReadFormAsync(context.RequestAborted);
        }
        catch (Exception failure) when (failure is InvalidDataException or InvalidOperationException or IOException)
        {
            throw new RefusedException(RefusalKind.Malformed, "it is not the page's form", "body");
        }
    }
}
