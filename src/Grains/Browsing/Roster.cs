using System.Collections.Immutable;
using System.Globalization;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// An index of a market for browsing: who holds what, and how many want each post. It is made by one pass when somebody first
/// looks. After that a write costs it only the applicants and posts that the write touched, and no search reads a list.
/// </summary>
internal sealed class Roster
{
    private const int PageLength = 1000;

    private readonly Market market;
    private readonly string marketId;
    private readonly Dictionary<string, Standing> applicants;
    private readonly Dictionary<string, Demand> posts;

    public Roster(Market market, string marketId)
    {
        (this.market, this.marketId) = (market, marketId);
        (applicants, posts) = (new(market.ApplicantCount), new(market.PostCount));
        foreach (var post in Each(market.ListPosts))
        {
            posts[post.Id] = new(post);
        }

        foreach (var applicant in Each(market.ListApplicants))
        {
            Enter(applicant);
        }
    }

    /// <summary>
    /// Catches up with a write that the market has taken. False if the write reached into lists that it does not name.
    /// </summary>
    public bool TryFollow(ImmutableArray<Change> changes, Outcome outcome)
    {
        if (changes.Any(change => change is DeletePost or DeleteGroup or PutPost { RankedBy: not null }))
        {
            return false;
        }

        foreach (var put in changes.OfType<PutPost>())
        {
            (posts.GetValueOrDefault(put.Post.Id) ?? (posts[put.Post.Id] = new(put.Post))).Post = put.Post;
        }

        var moved = outcome.Added.Concat(outcome.Removed).Select(pair => pair.Applicant);
        foreach (var id in changes.Select(ApplicantOf).OfType<string>().Union(moved))
        {
            if (applicants.TryGetValue(id, out var old))
            {
                Count(old, -1);
            }

            if (market.FindApplicant(id) is { } applicant)
            {
                Enter(applicant);
            }
            else
            {
                applicants.Remove(id);
            }
        }

        return true;
    }

    public Overview Overview() => new(
        market.Summary(marketId),
        posts.Values.Sum(demand => (long)demand.Post.Capacity),
        FindApplicants(new() { Only = Only.LeftOut, Take = 12 }),
        FindPosts(new() { Take = 10 }),
        FindPosts(new() { Only = Only.BelowMinimum, Take = 5 }));

    /// <summary>An id that is the whole text comes first, so that the parts of other ids never crowd it out.</summary>
    public Found<WithPairs<Applicant>> FindApplicants(Search search)
    {
        var found = applicants.Where(one => one.Value.Suits(search) && Holds(one.Key, search.Text)).Select(one => one.Key);
        var ordered = search.Text == "" ? found : found.OrderBy(id => id.Length != search.Text.Length);
        return Page([.. ordered], search, id => market.WithPairs(market.FindApplicant(id)!));
    }

    /// <summary>After an id that is the whole text come the posts that must turn most first choices away.</summary>
    public Found<PostDemand> FindPosts(Search search)
    {
        var found = posts.Values.Where(demand => demand.Suits(search.Only) && Holds(demand.Post.Id, search.Text)).ToList();
        var ordered = found.OrderBy(demand =>
            demand.Post.Id.Length == search.Text.Length ? int.MinValue : demand.Post.Capacity - demand.FirstChoices);
        return new(found.Count, [.. ordered.Skip(search.Skip).Take(search.Take).Select(demand => demand.View)]);
    }

    public PostDemand DemandFor(string post) =>
        posts.GetValueOrDefault(post)?.View ?? throw new RefusedException(Refusal.Absent("post", post));

    private static Found<T> Page<T>(List<string> ids, Search search, Func<string, T> read) =>
        new(ids.Count, [.. ids.Skip(search.Skip).Take(search.Take).Select(read)]);

    private static bool Holds(string id, string text) =>
        text == ""
            || CultureInfo.InvariantCulture.CompareInfo.IndexOf(
                id, text, CompareOptions.IgnoreCase | CompareOptions.IgnoreNonSpace) >= 0;

    private static string? ApplicantOf(Change change) => change switch
    {
        PutApplicant put => put.Applicant.Id,
        DeleteApplicant delete => delete.Id,
        PutRank put => put.Applicant,
        DeleteRank delete => delete.Applicant,
        _ => null,
    };

    private static IEnumerable<T> Each<T>(Func<int, int, Page<T>> list)
    {
        for (int? position = 0; position is { } from;)
        {
            (var items, position) = list(from, PageLength);
            foreach (var item in items)
            {
                yield return item;
            }
        }
    }

    private void Enter(Applicant applicant)
    {
        var firstChoices = new Demand[applicant.Ranks.Count(static choice => choice.Rank == 1)];
        var next = 0;
        foreach (var choice in applicant.Ranks)
        {
            if (choice.Rank == 1)
            {
                firstChoices[next++] = posts[choice.Post];
            }
        }

        Count(applicants[applicant.Id] = new(firstChoices, market.PairsOfApplicant(applicant.Id), !applicant.Pinned.IsEmpty), 1);
    }

    private void Count(Standing standing, int step)
    {
        foreach (var demand in standing.FirstChoices)
        {
            demand.FirstChoices += step;
        }

        foreach (var pair in standing.Pairs)
        {
            posts[pair.Post].Filled += step;
        }
    }

    private readonly record struct Standing(Demand[] FirstChoices, ImmutableArray<Pair> Pairs, bool IsPinned)
    {
        public bool Suits(Search search) =>
            search.Only switch { Only.LeftOut => Pairs.IsEmpty, Only.Pinned => IsPinned, _ => true }
            && (search is { Rank: null, Post: null } || HasPair(search));

        private bool HasPair(Search search) =>
            Pairs.Any(
                pair => (search.Rank is null || pair.Rank == search.Rank) && (search.Post is null || pair.Post == search.Post));
    }

    private sealed class Demand(Post post)
    {
        public Post Post { get; set; } = post;

        public int Filled { get; set; }

        public int FirstChoices { get; set; }

        public PostDemand View => new(Post, Filled, FirstChoices);

        public bool Suits(Only only) => only switch
        {
            Only.Oversubscribed => FirstChoices > Post.Capacity,
            Only.WithRoom => Filled < Post.Capacity,
            Only.BelowMinimum => Filled < Post.Minimum,
            _ => true,
        };
    }
}
