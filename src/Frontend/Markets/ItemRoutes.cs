using Rankmax.Formats.Json;

namespace Rankmax.Frontend;

/// <summary>The routes of single applicants, posts, groups and ranks.</summary>
internal static class ItemRoutes
{
    public static void MapItems(this RouteGroupBuilder api)
    {
        var applicants = api.MapMarketGroup("Applicants");
        Map(applicants, "Applicant", (body, id) => MarketJson.ReadPutApplicant(body, id), id => new DeleteApplicant(id),
            (market, id) => market.GetApplicant(id), (market, paging) => market.ListApplicants(paging));
        Map(api.MapMarketGroup("Posts"), "Post", (body, id) => MarketJson.ReadPutPost(body, id), id => new DeletePost(id),
            (market, id) => market.GetPost(id), (market, paging) => market.ListPosts(paging));
        Map(api.MapMarketGroup("Groups"), "Group", (body, id) => MarketJson.ReadPutGroup(body, id), id => new DeleteGroup(id),
            (market, id) => market.GetGroup(id), (market, paging) => market.ListGroups(paging));

        const string Rank = "/applicants/{applicant}/ranks/{post}";
        applicants.Put(Rank, RouteDoc.Write("putRank", "Rank one post", typeof(RankBody)), request =>
            request.Change(body => MarketJson.ReadPutRank(body, request.Id("applicant"), request.Id("post"))));
        applicants.Delete(Rank, RouteDoc.Write("deleteRank", "Take one post off a list"), request =>
            request.Change(_ => new DeleteRank(request.Id("applicant"), request.Id("post"))));
    }

    private static void Map<T, TPut>(
        RouteGroupBuilder group,
        string kind,
        Func<byte[], string, TPut> put,
        Func<string, Change> delete,
        Func<MarketClient, string, Task<AtVersion<T>>> get,
        Func<MarketClient, Paging, Task<AtVersion<Listing<T>>>> list)
        where TPut : Change
    {
        var noun = kind.ToLowerInvariant();
        var one = $"/{noun}s/{{{noun}}}";

        group.Get(
            $"/{noun}s", new($"list{kind}s", $"List the {noun}s with their pairs", typeof(Listing<T>)) { Query = RouteDoc.Paged },
                async request => Answers.Json(await list(request.Market, request.Paging)));
        group.Get(one, new($"get{kind}", $"Read one {noun} with its pairs", typeof(T)), async request =>
            Answers.Json(await get(request.Market, request.Id(noun))));
        group.Put(one, RouteDoc.Write($"put{kind}", $"Add or replace one {noun}", typeof(TPut)), request =>
            request.Change(body => put(body, request.Id(noun))));
        group.Delete(
            one, RouteDoc.Write($"delete{kind}", $"Delete one {noun}"), request => request.Change(_ => delete(request.Id(noun))));
    }

    private static Task<IResult> Change(this ApiRequest request, Func<byte[], Change> parse) =>
        request.Write(parse, (market, change, terms) => market.Apply(change, terms));
}
