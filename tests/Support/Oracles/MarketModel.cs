using System.Collections.Immutable;

namespace Rankmax.Support;

/// <summary>What changes do to a market's document, in the plainest way. It knows nothing of matchings.</summary>
public static class MarketModel
{
    /// <summary>The document with its implied posts listed.</summary>
    public static MarketDocument Complete(MarketDocument market) => market with { Posts = PostsOf(market) };

    public static ImmutableArray<Post> PostsOf(MarketDocument market) => market.Posts ?? [.. market.Applicants
        .SelectMany(applicant => applicant.Ranks.Select(choice => choice.Post).Concat(applicant.Pinned).Concat(applicant.Excluded))
        .Distinct()
        .Select(id => new Post(id))];

    /// <summary>Every entry of every list.</summary>
    public static IEnumerable<Pair> EdgesOf(MarketDocument market) =>
        market.Applicants
            .SelectMany(applicant => applicant.Ranks.Select(choice => new Pair(applicant.Id, choice.Post, choice.Rank)));

    public static IEnumerable<Pair> PinsOf(MarketDocument market) =>
        market.Applicants
            .SelectMany(applicant => applicant.Pinned.Select(post => new Pair(applicant.Id, post, RankOf(applicant, post))));

    /// <summary>The pairs that a matching may have, capacities aside.</summary>
    public static IEnumerable<Pair> AllowedOf(MarketDocument market)
    {
        var posts = market.Unranked == Unranked.Last ? PostsOf(market).Select(post => post.Id).ToList() : [];
        return market.Applicants.SelectMany(applicant => applicant.Ranks.Select(choice => choice.Post)
            .Union(applicant.Pinned).Union(posts).Except(applicant.Excluded)
            .Select(post => new Pair(applicant.Id, post, RankOf(applicant, post))));
    }

    public static int SeatsOf(Post post) => post.Closed ? 0 : post.Capacity;

    /// <summary>The market once these pairs, and no others, are promised.</summary>
    public static MarketDocument Promising(MarketDocument market, Protect protect, IEnumerable<Pair> pairs) =>
        market with { Protect = protect, Promised = [.. pairs.Select(pair => new Promise(pair.Applicant, pair.Post))] };

    public static int? RankOf(Applicant applicant, string post) =>
        applicant.Ranks.Where(choice => choice.Post == post).Select(choice => (int?)choice.Rank).FirstOrDefault();

    public static bool HasStages(MarketDocument market) =>
        market is { Objective: Objective.RankMaximal, Balance: Balance.None, Protect: null or Protect.None }
        && PostsOf(market).All(post => post.Minimum == 0 || post.Closed) && market.Groups.All(group => group.Minimum == 0)
        && market.Applicants.All(applicant => applicant is { Minimum: 0, Priority: null });

    /// <summary>Whether the market is the paper's bipartite graph: no capacities, groups or pins.</summary>
    public static bool IsBipartite(MarketDocument market) =>
        market.Applicants.All(applicant => applicant is { Capacity: 1, Pinned.IsEmpty: true, Excluded.IsEmpty: true })
        && PostsOf(market).All(post => post is { Capacity: 1, Group: null, Closed: false });

    /// <summary>The market that is left to decide, once each pin has taken its seats, and pins and exclusions have left the lists.</summary>
    public static MarketDocument WithoutPins(MarketDocument market)
    {
        var posts = PostsOf(market);
        var pins = PinsOf(market).ToLookup(pin => pin.Post);
        return market with
        {
            Groups = [.. market.Groups.Select(group => group with
            {
                Capacity = group.Capacity - posts.Where(post => post.Group == group.Id).Sum(post => pins[post.Id].Count()),
            })],
            Posts = [.. posts.Select(post => post with
            {
                Capacity = SeatsOf(post) - pins[post.Id].Count(),
            })],
            Applicants = [.. market.Applicants.Select(applicant => applicant with
            {
                Capacity = applicant.Capacity - applicant.Pinned.Length,
                Ranks = applicant.Ranks.RemoveAll(choice => applicant.Pinned.Contains(choice.Post) || applicant.Excluded.Contains(choice.Post)),
                Pinned = [],
            })],
        };
    }

    public static bool PinsFit(MarketDocument market) => WithoutPins(market) is var rest
        && rest.Applicants.All(applicant => applicant.Capacity >= 0)
        && PostsOf(rest).All(post => post.Capacity >= 0)
        && rest.Groups.All(group => group.Capacity >= 0);

    /// <summary>Applies a batch, or throws the kind of refusal that a market owes. Clashing pins blame no one change.</summary>
    public static MarketDocument Apply(MarketDocument market, params IEnumerable<Change> changes)
    {
        market = Complete(market);
        foreach (var (index, change) in changes.Index())
        {
            market = FindError(market, change) is { } error
                ? throw new MarketException(error, "", "the model refuses this change", index)
                : Edit(market, change);
        }

        var allowed = market.Promised is null ? [] : AllowedOf(market).Select(pair => new Promise(pair.Applicant, pair.Post)).ToHashSet();
        market = market with { Promised = market.Promised?.RemoveAll(promise => !allowed.Contains(promise)) };
        return PinsFit(market) ? market : throw new MarketException(MarketError.Invalid, "", "the pins exceed a capacity");
    }

    /// <summary>Makes one change, unchecked.</summary>
    internal static MarketDocument Edit(MarketDocument market, Change change)
    {
        var posts = PostsOf(market);
        MarketDocument EditEach(Func<Applicant, Applicant> edit) =>
            market with { Applicants = [.. market.Applicants.Select(edit)] };

        return change switch
        {
            PutObjective put => market with { Objective = put.Objective },
            PutRules put => market with { Unranked = put.Unranked, Balance = put.Balance },
            PutPromises put => market with { Protect = put.Protect, Promised = put.Promised },
            PutApplicant put => market with { Applicants = Put(market.Applicants, put.Applicant, applicant => applicant.Id) },
            PutGroup put => market with { Groups = Put(market.Groups, put.Group, group => group.Id) },
            PutPost put => EditEach(applicant => put.RankedBy is { } rankers
                ? WithRank(applicant, put.Post.Id, rankers.Where(r => r.Applicant == applicant.Id).Select(r => r.Rank))
                : applicant) with
            { Posts = Put(posts, put.Post, post => post.Id) },
            PutRank put =>
                EditEach(applicant => applicant.Id == put.Applicant ? WithRank(applicant, put.Post, put.Rank) : applicant),
            DeleteRank delete =>
                EditEach(applicant => applicant.Id == delete.Applicant ? WithRank(applicant, delete.Post) : applicant),
            DeleteApplicant delete =>
                market with { Applicants = market.Applicants.RemoveAll(applicant => applicant.Id == delete.Id) },
            DeletePost delete =>
                EditEach(applicant => WithRank(applicant, delete.Id) with
                {
                    Pinned = applicant.Pinned.Remove(delete.Id),
                    Excluded = applicant.Excluded.Remove(delete.Id),
                })
                with
                { Posts = posts.RemoveAll(post => post.Id == delete.Id) },
            DeleteGroup delete => market with
            {
                Groups = market.Groups.RemoveAll(group => group.Id == delete.Id),
                Posts = [.. posts.Select(post => post.Group == delete.Id ? post with { Group = null } : post)],
            },
            _ => throw new ArgumentOutOfRangeException(nameof(change)),
        };
    }

    private static MarketError? FindError(MarketDocument market, Change change)
    {
        bool HasApplicant(string id) => market.Applicants.Any(applicant => applicant.Id == id);
        bool HasPost(string id) => PostsOf(market).Any(post => post.Id == id);
        bool HasGroup(string id) => market.Groups.Any(group => group.Id == id);
        static bool IsId(string id) =>
            id.EnumerateRunes().Count() is >= 1 and <= 200 && id is not ("." or "..") && !id.Any(char.IsControl);
        static bool IsRank(int rank) => rank is >= 1 and <= 1_000;
        static bool IsCapacity(int capacity) => capacity is >= 0 and <= 1_000_000;
        static bool EachOnce(IEnumerable<string> ids, Func<string, bool> exists) =>
            ids.CountBy(id => id).All(id => id.Value == 1 && exists(id.Key));

        var holds = change switch
        {
            PutObjective put => Enum.IsDefined(put.Objective),
            PutRules put => Enum.IsDefined(put.Unranked) && Enum.IsDefined(put.Balance),
            PutPromises put => Enum.IsDefined(put.Protect) && put.Promised.Distinct().Count() == put.Promised.Length
                && put.Promised.All(promise => HasApplicant(promise.Applicant) && HasPost(promise.Post)),
            PutApplicant { Applicant: var applicant } => IsId(applicant.Id) && IsCapacity(applicant.Capacity)
                && applicant.Minimum >= 0 && applicant.Minimum <= applicant.Capacity && IsRank(applicant.Priority ?? 1)
                && EachOnce(applicant.Excluded, HasPost) && !applicant.Excluded.Intersect(applicant.Pinned).Any()
                && applicant.Ranks.All(choice => IsRank(choice.Rank))
                && EachOnce(applicant.Ranks.Select(choice => choice.Post), HasPost) && EachOnce(applicant.Pinned, HasPost),
            PutGroup put => IsId(put.Group.Id) && IsCapacity(put.Group.Capacity)
                && put.Group.Minimum >= 0 && put.Group.Minimum <= put.Group.Capacity,
            PutPost(var post, var rankers) => IsId(post.Id) && IsCapacity(post.Capacity)
                && post.Minimum >= 0 && post.Minimum <= post.Capacity && (post.Group is null || HasGroup(post.Group))
                && (rankers ?? []).All(ranker => IsRank(ranker.Rank))
                && EachOnce((rankers ?? []).Select(ranker => ranker.Applicant), HasApplicant),
            PutRank put => HasApplicant(put.Applicant) && HasPost(put.Post) && IsRank(put.Rank),
            DeleteRank delete => EdgesOf(market).Any(edge => edge.Applicant == delete.Applicant && edge.Post == delete.Post),
            DeleteApplicant delete => HasApplicant(delete.Id),
            DeletePost delete => HasPost(delete.Id),
            DeleteGroup delete => HasGroup(delete.Id),
            _ => false,
        };
        var isAbsent = change is DeleteRank or DeleteApplicant or DeletePost or DeleteGroup
            || (change is PutRank edge && IsRank(edge.Rank));
        return holds ? null : isAbsent ? MarketError.Absent : MarketError.Invalid;
    }

    private static Applicant WithRank(Applicant applicant, string post, params IEnumerable<int> rankIfAny) => applicant with
    {
        Ranks = [.. applicant.Ranks.Where(choice => choice.Post != post), .. rankIfAny.Select(rank => new Choice(post, rank))],
    };

    private static ImmutableArray<T> Put<T>(ImmutableArray<T> items, T item, Func<T, string> id) =>
        items.RemoveAll(other => id(other) == id(item)).Add(item);
}
