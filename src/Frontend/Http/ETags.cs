using System.Globalization;
using Microsoft.Net.Http.Headers;

namespace Rankmax.Frontend;

/// <summary>A market's version as an entity tag, compared as RFC 9110 says: weakly for reads, and strongly for writes.</summary>
internal static class ETags
{
    public static string Of(long version) => string.Create(CultureInfo.InvariantCulture, $"\"{version}\"");

    /// <summary>Whether If-None-Match is <c>*</c>, or lists the version.</summary>
    public static bool CallerHas(HttpRequest request, long version) => request.Headers.IfNoneMatch.Count > 0
        && request.GetTypedHeaders().IfNoneMatch.Any(tag => tag.Tag == "*" || tag.Tag == Of(version));

    /// <summary>Answers 304 to a caller who has the version that a read would give, without making that read.</summary>
    public static async Task<IResult> UnlessKnown(ApiRequest request, Func<ApiRequest, Task<IResult>> read) =>
        request.Context.Request is { Headers.IfNoneMatch.Count: > 0 } http && await FindVersion(request) is { } version
        && CallerHas(http, version)
            ? Results.Empty.Tagged(version)
            : await read(request);

    /// <summary>A proxy that compresses makes tags weak, and "the market is now at version 7" would then be a riddle.</summary>
    public static Refusal Explain(Refusal refusal, HttpRequest request) =>
        refusal.Kind == RefusalKind.Stale && refusal.Field == HeaderNames.IfMatch
        && request.GetTypedHeaders().IfMatch.FirstOrDefault(tag => tag.IsWeak) is { } weak
            ? refusal with { Reason = $"{weak} is a weak tag, which never matches here, so send it without W/; {refusal.Reason}" }
            : refusal;

    /// <summary>A tag must not hide a refusal. So this is null unless little work shows that the read would succeed.</summary>
    private static async Task<long?> FindVersion(ApiRequest request)
    {
        var (ids, earlier) = (request.Context.Request.RouteValues.Keys, request.Number("version"));
        if (!ids.Contains("market") || request.Context.Request.Query.Keys.Any(name => name is not ("format" or "version")))
        {
            return null;
        }

        _ = request.Format();
        var market = request.Market;
        return (ids.Where(id => id != "market").ToArray(), earlier) switch
        {
            ([], null) => (await market.GetSummary()).Version,
            ([], { } version) => await IsAsItWas(market, version) ? version : null,
            (["applicant"], null) => (await market.Ask(new GetApplicant(request.Id("applicant")))).Version,
            (["post"], null) => (await market.Ask(new GetPut(new(ItemKind.Post, request.Id("post"))))).Version,
            (["group"], null) => (await market.Ask(new GetPut(new(ItemKind.Group, request.Id("group"))))).Version,
            (["stage"], null) when ApiRequest.ParseNumber(request.Id("stage"), "stage") >= 1 =>
                (await market.GetSummary()).Value is { Objective: Objective.RankMaximal } summary ? summary.Version : null,
            _ => null,
        };
    }

    /// <summary>Whether the market has an earlier version, and no erasure or new detail has changed what that shows.</summary>
    private static async Task<bool> IsAsItWas(MarketClient market, long version) =>
        (await market.GetSummary()).Value is var summary && version <= summary.Version && !summary.Landmarks.HaveAltered(version)
        && await market.History.GetBriefs(version, 1) is [var brief] && brief.Entry.Version == version;
}
