using System.Collections.Immutable;
using System.Globalization;
using Microsoft.AspNetCore.Http.Features;
using Rankmax.Formats.Json;

namespace Rankmax.Frontend;

/// <summary>What a link's token opens to a program.</summary>
internal sealed record Me(
    string Applicant, ImmutableArray<Choice> Ranks, ImmutableArray<OpenPost> Posts, CollectingTerms? Collecting, OwnResult? Result);

internal sealed record OpenPost(string Id, string? Name, string? Description);

internal static class OwnRoutes
{
    public static void MapOwnRoutes(this IEndpointRouteBuilder app)
    {
        var me = app.MapGroup("/v1/me").RequireAuthorization(LinkScheme.Name).WithTags("Own page");
        me.Get("", new("getMe", "Read your list, the posts open to you and your result", typeof(Me)) { IsVersioned = false }, async request =>
            Answer(request, await Own(request).Read()));

        me.Put("/ranks", Write("putOwnRanks", "Set your list", typeof(OwnRanks)), request =>
            Write<OwnRanks>(request, (body, terms) => Own(request).Rank(body.Ranks, terms)));

        me.Post("/decline", Write("decline", "Give up a place that you were told", typeof(Declined)), request =>
            Write<Declined>(request, (body, terms) => Own(request).Decline(body.Post, terms)));
    }

    private static RouteDoc Write(string name, string summary, Type body) =>
        IntakeRoutes.Write(name, summary, body, typeof(Me)) with { IsVersioned = false };

    private static OwnClient Own(ApiRequest request) => request.Context.Features.GetRequiredFeature<OwnClient>();

    private static async Task<IResult> Write<T>(ApiRequest request, Func<T, WriteTerms, Task<OwnView>> write)
    {
        var (terms, body) = (request.ReadConditions(), await request.ReadSmallBody());
        MarketClient.CheckNote(terms.Note);
        return Answer(request, await write(MarketJson.Read<T>(body), terms with { Idempotency = await request.ReadIdempotency(body) }));
    }

    private static IResult Answer(ApiRequest request, OwnView view)
    {
        var state = view.State;
        request.Context.Response.Headers.ETag = string.Create(CultureInfo.InvariantCulture, $"\"{state.Tag}\"");
        if (state.IsRepeat)
        {
            request.Context.Response.Headers["Idempotent-Replayed"] = "true";
        }

        return Answers.Json(new Me(
            state.Applicant,
            state.Ranks,
            [.. view.OpenPosts.Select(post => new OpenPost(post.Id, post.Name, post.Description))],
            state.IsCollecting ? state.Terms : null,
            view.Told ?? (state.Shown is { } version ? new(version, [], []) : null)));
    }
}
