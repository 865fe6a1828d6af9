using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// An index of a market for browsing: who holds what, and how many want each post. It is made by one pass when somebody first
/// looks. After that a write costs it only the applicants and posts that the write touched, and no search reads a list.
/// </summary>
internal sealed class Roster
{
    private readonly MarketView view;
    private readonly Market market;
    private readonly Dictionary<string, Holding> applicants;
    private readonly Dictionary<string, Demand> posts;

    public Roster(MarketView view)
    {
        (this.view, market) = (view, view.Market);
        (applicants, posts) = (new(market.ApplicantCount), new(market.PostCount));
        foreach (var post in market.AllPosts())
        {
            posts[post.Id] = new(post);
        }

        foreach (var applicant in market.AllApplicants())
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

        var named = changes.Where(change => change.Subject?.Kind == ItemKind.Applicant).Select(change => change.Subject!.Value.Id);
        var moved = outcome.Added.Concat(outcome.Removed).Select(pair => pair.Applicant);
        foreach (var id in named.Union(moved))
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

    public Overview Overview(DetailAccess access) => new(
        view.Summary,
        posts.Values.Where(demand => demand.Post.Group is null).Sum(demand => (long)demand.Seats)
            + Groups().Values.Sum(group => group.Seats),
        FindApplicants(new() { Only = Only.LeftOut, Take = 12 }, access),
        FindPosts(new() { Take = 10 }, access),
        FindPosts(new() { Only = Only.BelowMinimum, Take = 5 }, access))
    {
        ProppedUp = FindPosts(new() { Only = Only.ProppedUp, Take = 5 }, access),
        ShortGroups = FindGroups(new() { Only = Only.BelowMinimum, Take = 5 }, access),
        ShortApplicants = FindApplicants(new() { Only = Only.BelowMinimum, Take = 5 }, access),
    };

    /// <summary>An id or a name that is the whole text comes first, so that the parts of others never crowd it out.</summary>
    public Found<WithPairs<Applicant>> FindApplicants(Search search, DetailAccess access)
    {
        var text = new SearchText(search.Text, ItemKind.Applicant, view.Details, access);
        var found = applicants.Where(one => one.Value.Suits(search) && text.Finds(one.Key)).Select(one => one.Key);
        if (search.Only == Only.Drawn)
        {
            found = found.Intersect(market.GetStandings().Where(pair => pair.Standing == Standing.Sometimes).Select(pair => pair.Applicant));
        }

        var ordered = search.Text == "" ? found : found.OrderBy(text.Distance);
        return Page([.. ordered], search, id => view.WithPairs(market.FindApplicant(id)!, access));
    }

    /// <summary>After an id or a name that is the whole text come the posts that must turn most first choices away.</summary>
    public Found<PostDemand> FindPosts(Search search, DetailAccess access)
    {
        var text = new SearchText(search.Text, ItemKind.Post, view.Details, access);
        var groups = search.Only == Only.WithRoom ? Groups() : null;
        var found = posts.Values.Where(demand => demand.Suits(search) && text.Finds(demand.Post.Id)
            && (groups is null || demand.Post.Group is not { } group || groups[group].HasRoom)).ToList();
        var ordered = found.OrderBy(demand => (text.Distance(demand.Post.Id), demand.Post.Closed, demand.Seats - demand.FirstChoices));
        return new(found.Count, [.. ordered.Skip(search.Skip).Take(search.Take).Select(demand => Show(demand, access))]);
    }

    public Found<GroupLoad> FindGroups(Search search, DetailAccess access)
    {
        var text = new SearchText(search.Text, ItemKind.Group, view.Details, access);
        var found = Groups().Values.Where(load => load.Suits(search.Only) && text.Finds(load.Group.Id)).ToList();
        var page = found.OrderBy(load => text.Distance(load.Group.Id)).Skip(search.Skip).Take(search.Take);
        return new(found.Count, [.. page.Select(load => new GroupLoad(view.Details.Onto(load.Group, access), load.Filled, load.Posts))]);
    }

    public PostDemand DemandFor(string post, DetailAccess access) =>
        Show(posts.GetValueOrDefault(post) ?? throw new RefusedException(Refusal.Absent("post", post)), access);

    private static Found<T> Page<T>(List<string> ids, Search search, Func<string, T> read) =>
        new(ids.Count, [.. ids.Skip(search.Skip).Take(search.Take).Select(read)]);

    /// <summary>Groups are summed from their posts when they are asked for, so no write has to keep them.</summary>
    private Dictionary<string, Load> Groups()
    {
        var members = posts.Values.Where(demand => demand.Post.Group is not null).ToLookup(demand => demand.Post.Group);
        return market.AllGroups().ToDictionary(group => group.Id, group => new Load(
            group,
            members[group.Id].Count(),
            Math.Min(group.Capacity, members[group.Id].Sum(demand => (long)demand.Seats)),
            members[group.Id].Sum(demand => demand.Filled)));
    }

    private PostDemand Show(Demand demand, DetailAccess access) =>
        new(view.Details.Onto(demand.Post, access), demand.Filled, demand.FirstChoices);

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

        Count(applicants[applicant.Id] = new(firstChoices, market.PairsOfApplicant(applicant.Id), applicant.Pinned, applicant.Minimum), 1);
    }

    private void Count(Holding holding, int step)
    {
        foreach (var demand in holding.FirstChoices)
        {
            demand.FirstChoices += step;
        }

        foreach (var pair in holding.Pairs)
        {
            posts[pair.Post].Filled += step;
            posts[pair.Post].Unasked += pair.Rank is null && !holding.Pinned.Contains(pair.Post) ? step : 0;
        }
    }

    private readonly record struct Holding(Demand[] FirstChoices, ImmutableArray<Pair> Pairs, ImmutableArray<string> Pinned, int Minimum)
    {
        public bool Suits(Search search) => (search is { Rank: null, Post: null } || HasPair(search)) && search.Only switch
        {
            Only.LeftOut => Pairs.IsEmpty,
            Only.Pinned => !Pinned.IsEmpty,
            Only.BelowMinimum => Pairs.Length < Minimum,
            Only.Unranked => Pairs.Any(static pair => pair.Rank is null),
            _ => true,
        };

        private bool HasPair(Search search) =>
            Pairs.Any(
                pair => (search.Rank is null || pair.Rank == search.Rank) && (search.Post is null || pair.Post == search.Post));
    }

    private sealed class Demand(Post post)
    {
        public Post Post { get; set; } = post;

        public int Filled { get; set; }

        public int FirstChoices { get; set; }

        /// <summary>How many hold it who neither ranked it nor are pinned to it.</summary>
        public int Unasked { get; set; }

        public int Seats => Post.Closed ? 0 : Post.Capacity;

        public bool Suits(Search search) => (search.Group is null || search.Group == Post.Group) && search.Only switch
        {
            Only.Oversubscribed => FirstChoices > Seats,
            Only.WithRoom => Filled < Seats,
            Only.BelowMinimum => !Post.Closed && Filled < Post.Minimum,
            Only.ProppedUp => Filled >= Post.Minimum && Filled - Unasked < Post.Minimum,
            _ => true,
        };
    }

    private sealed record Load(Group Group, int Posts, long Seats, int Filled)
    {
        public bool HasRoom => Filled < Seats;

        public bool Suits(Only only) => only switch { Only.WithRoom => HasRoom, Only.BelowMinimum => Filled < Group.Minimum, _ => true };
    }
}
