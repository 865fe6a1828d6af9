using Rankmax.Formats;
using Rankmax.Formats.Json;

namespace Rankmax.Frontend;

/// <summary>The routes of single applicants, posts, groups and ranks.</summary>
internal static class ItemRoutes
{
    public static void MapItems(this RouteGroupBuilder api)
    {
        var applicants = api.MapMarketGroup("Applicants");
        Map(applicants, new Item<Applicant, PutApplicant>(
            ItemKind.Applicant,
            id => new GetApplicant(id),
            (position, limit) => new ListApplicants(position, limit),
            (body, id) => MarketJson.ReadPutApplicant(body, id),
            (put, body) => new(MarketJson.Patch(put.Applicant, body)),
            id => new DeleteApplicant(id)));
        Map(api.MapMarketGroup("Posts"), new Item<Post, PutPost>(
            ItemKind.Post,
            id => new GetPost(id),
            (position, limit) => new ListPosts(position, limit),
            (body, id) => MarketJson.ReadPutPost(body, id),
            (put, body) => new(MarketJson.Patch(put.Post, body)),
            id => new DeletePost(id)));
        Map(api.MapMarketGroup("Groups"), new Item<Group, PutGroup>(
            ItemKind.Group,
            id => new GetGroup(id),
            (position, limit) => new ListGroups(position, limit),
            (body, id) => MarketJson.ReadPutGroup(body, id),
            (put, body) => new(MarketJson.Patch(put.Group, body)),
            id => new DeleteGroup(id)));

        const string Rank = "/applicants/{applicant}/ranks/{post}";
        applicants.Put(Rank, RouteDoc.Write("putRank", "Rank one post", typeof(RankBody)), request =>
            request.Change(body => MarketJson.ReadPutRank(body, request.Id("applicant"), request.Id("post"))));
        applicants.Delete(Rank, RouteDoc.Write("deleteRank", "Take one post off a list"), request =>
            request.Change(_ => new DeleteRank(request.Id("applicant"), request.Id("post"))));

        applicants.Post(
            "/applicants/{applicant}/erase",
            RouteDoc.Write("eraseApplicant", "Delete an applicant, and take them out of the market's past"),
            request => request.Write(_ => new EraseApplicant(request.Id("applicant"))));
    }

    private static void Map<T, TPut>(RouteGroupBuilder group, Item<T, TPut> item)
        where TPut : Change
    {
        var (kind, noun) = (item.Kind, WireNames.Of(item.Kind));
        var one = $"/{noun}s/{{{noun}}}";

        group.Get(
            $"/{noun}s",
            new($"list{kind}s", $"List the {noun}s with their pairs", typeof(Listing<WithPairs<T>>)) { Query = RouteDoc.Paged },
            async request => Answers.Json(await request.Market.List(item.List, request.Paging)));
        group.Get(one, new($"get{kind}", $"Read one {noun} with its pairs", typeof(WithPairs<T>)), async request =>
            Answers.Json(await request.Market.Ask(item.Get(request.Id(noun)))));
        group.Put(one, RouteDoc.Write($"put{kind}", $"Add or replace one {noun}", typeof(TPut)), request =>
            request.Change(body => item.Put(body, request.Id(noun))));
        group.Patch(one, RouteDoc.Write($"patch{kind}", $"Change part of one {noun}", typeof(MergePatch<T>)), request =>
            request.Write(body => body, (market, body, terms) =>
                market.Edit(new(kind, request.Id(noun)), put => item.Patch((TPut)put, body), terms)));
        group.Delete(one, RouteDoc.Write($"delete{kind}", $"Delete one {noun}"), request =>
            request.Change(_ => item.Delete(request.Id(noun))));
    }

    private static Task<IResult> Change(this ApiRequest request, Func<byte[], Change> parse) =>
        request.Write(parse, (market, change, terms) => market.Apply(change, terms));

    /// <summary>What differs between the routes of applicants, posts and groups.</summary>
    private sealed record Item<T, TPut>(
        ItemKind Kind,
        Func<string, Question<WithPairs<T>>> Get,
        Func<int, int, Question<Page<WithPairs<T>>>> List,
        Func<byte[], string, TPut> Put,
        Func<TPut, byte[], TPut> Patch,
        Func<string, Change> Delete);
}
