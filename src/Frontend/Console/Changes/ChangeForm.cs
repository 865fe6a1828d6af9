using System.Collections.Immutable;
using Rankmax.Formats;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// Reads the form of a late change against the market as it stands. A put resets what it omits, so each restates the rest.
/// </summary>
internal sealed class ChangeForm(Visit visit)
{
    /// <summary>Every field that a change may have.</summary>
    public static readonly string[] Fields =
        ["applicant", "post", "group", "capacity", "minimum", "rank", "choice", "objective", "seed", Links.Preview];

    private MarketClient Market => visit.Market;

    public async Task<Proposal> Withdraw()
    {
        var id = (await FindApplicant()).Id;
        return new($"{id} withdraws.", new DeleteApplicant(id));
    }

    public async Task<Proposal> Join()
    {
        var id = await NewId("applicant", typed => Market.Ask(new GetApplicant(typed)));
        return new($"{id} joins.", new PutApplicant(new(id, await ReadList()) { Capacity = Whole("capacity") ?? 1 }));
    }

    public async Task<Proposal> Relist()
    {
        var old = await FindApplicant();
        var put = new PutApplicant(old with { Ranks = await ReadList(), Capacity = Whole("capacity") ?? old.Capacity });
        return new(ChangeWords.Describe(put), put);
    }

    public async Task<Proposal> Open()
    {
        var put = new PutPost(new(await NewId("post", typed => Market.Read(new GetDemand(typed))), Whole("capacity") ?? 1));
        return new(ChangeWords.Describe(put), put);
    }

    public async Task<Proposal> Resize()
    {
        var old = await FindPost(visit.Text("post"));
        var post = old with { Capacity = Whole("capacity") ?? old.Capacity, Minimum = Whole("minimum") ?? old.Minimum };
        var minimum = post.Minimum == old.Minimum ? "" : $", with a minimum of {Words.Number(post.Minimum)}";
        return new(
            $"{post.Id} goes from {Words.Number(old.Capacity)} to {Words.Count(post.Capacity, "seat")}{minimum}.",
            new PutPost(post));
    }

    public async Task<Proposal> Close()
    {
        var post = await FindPost(visit.Text("post"));
        var pinned = await Market.Read(new FindApplicants(new() { Only = Only.Pinned, Post = post.Id, Take = int.MaxValue }));
        var unpins = pinned.Items.Select(one => one.Item).Where(one => one.Pinned.Contains(post.Id))
            .Select(one => new PutApplicant(one with { Pinned = one.Pinned.Remove(post.Id) })).ToList();
        return new(
            $"{post.Id} closes{(unpins.Count == 0 ? "" : $", and loses {Words.Count(unpins.Count, "pin")}")}.",
            [new PutPost(post with { Capacity = 0, Minimum = 0 }), .. unpins]);
    }

    public async Task<Proposal> Regroup()
    {
        var old = (await Market.Ask(new GetGroup(visit.Text("group")))).Value.Item;
        var put = new PutGroup(old with { Capacity = Whole("capacity") ?? old.Capacity });
        return new(ChangeWords.Describe(put), put);
    }

    /// <summary>For someone who can hold one post, a new pin takes the place of the old one.</summary>
    public async Task<Proposal> Pin()
    {
        var (applicant, post) = (await FindApplicant(), (await FindPost(visit.Text("post"))).Id);
        var kept = applicant.Capacity == 1 ? [] : applicant.Pinned.Remove(post);
        return new($"{applicant.Id} is pinned to {post}.", new PutApplicant(applicant with { Pinned = kept.Add(post) }));
    }

    public async Task<Proposal> Unpin()
    {
        var (applicant, post) = (await FindApplicant(), (await FindPost(visit.Text("post"))).Id);
        return applicant.Pinned.Contains(post)
            ? new(
                $"{applicant.Id} is no longer pinned to {post}.",
                new PutApplicant(applicant with { Pinned = applicant.Pinned.Remove(post) }))
            : throw Invalid($"the applicant {Ids.Quote(applicant.Id)} is not pinned to {Ids.Quote(post)}");
    }

    public Task<Proposal> Aim()
    {
        var name = visit.Text("objective");
        var put = new PutObjective(ObjectiveNames.Find(name) ?? throw Invalid($"no objective is called {Ids.Quote(name)}"));
        return Task.FromResult(new Proposal(ChangeWords.Describe(put), put));
    }

    public Task<Proposal> Draw()
    {
        var seed = visit.Number("seed") ?? throw Invalid("a draw needs a seed");
        return Task.FromResult(new Proposal($"Lots are drawn with the seed {seed}.") { Seed = seed });
    }

    private static RefusedException Invalid(string reason) => new(RefusalKind.Invalid, reason);

    /// <summary>A typed name matches whatever its letter case and outer spaces, as a name in a spreadsheet does.</summary>
    private static async Task<T> Find<T>(string noun, string typed, Func<Search, Task<Found<T>>> search, Func<T, string> idOf)
    {
        var found = (await search(new() { Text = typed.Trim(), Take = 100 })).Items;
        var exact = found.Where(one => idOf(one) == typed).ToList();
        var alike = exact.Count > 0
            ? exact
            : [.. found.Where(one => idOf(one).Equals(typed.Trim(), StringComparison.OrdinalIgnoreCase))];
        var hint = found.IsEmpty || typed.Trim() == "" ? "" : $". Did you mean {Ids.Quote(idOf(found[0]))}?";
        return alike is [var only] ? only : throw Invalid($"no {noun} is called {Ids.Quote(typed)}{hint}");
    }

    private async Task<Applicant> FindApplicant() =>
        (await Find("applicant", visit.Text("applicant"), search => Market.Read(new FindApplicants(search)), one => one.Item.Id)).Item;

    private async Task<Post> FindPost(string typed) =>
        (await Market.Read(new GetDemand(typed)).UnlessAbsent() ?? await Find("post", typed, search => Market.Read(new FindPosts(search)), one => one.Post.Id)).Post;

    private async Task<string> NewId<T>(string noun, Func<string, Task<T>> read)
        where T : class
    {
        var id = visit.Text(noun).Trim();
        return await read(id).UnlessAbsent() is null ? id : throw Invalid($"the market already has the {noun} {Ids.Quote(id)}");
    }

    private async Task<ImmutableArray<Choice>> ReadList()
    {
        var list = ImmutableArray.CreateBuilder<Choice>();
        foreach (var (rank, post) in visit
            .All("rank")
            .Zip(visit.All("choice"))
            .Where(row => !string.IsNullOrWhiteSpace(row.Second)))
        {
            list.Add(new((await FindPost(post!)).Id, Visit.Whole(rank, $"the rank of {Ids.Quote(post)}")));
        }

        return list.ToImmutable();
    }

    private int? Whole(string name) => visit.Text(name).Trim() == "" ? null : Visit.Whole(visit.Text(name), $"the {name}");
}
