using System.Collections.Immutable;

namespace Rankmax.Support;

/// <summary>Draws markets and changes from a seed. Ids come from small pools, so what was deleted soon comes back.</summary>
public sealed class RandomMarket(Shape shape, Rules rules, int seed)
{
    // Mixed so that one seed gives unrelated markets under different shapes and rules.
    private readonly Random random = new((shape.Name + rules.Name).Aggregate(seed, (hash, letter) => (hash * 31) + letter));

    private int GroupIds => 1 + (shape.Posts / 4);

    public MarketDocument NextMarket()
    {
        var market = new MarketDocument
        {
            Objective = Pick(rules.Objectives),
            Unranked = PickAny(rules.Unrankeds),
            Balance = PickAny(rules.Balances),
            Groups = rules.Groups ? [.. MostOf("g", GroupIds).Select(NextGroup)] : [],
        };
        market = market with { Posts = [.. MostOf("p", shape.Posts).Select(id => NextPost(market, id))] };
        foreach (var id in MostOf("a", shape.Applicants))
        {
            var applicant = NextApplicant(market, id);
            var larger = MarketModel.Edit(market, new PutApplicant(applicant));
            market = applicant.Pinned.IsEmpty || MarketModel.PinsFit(larger)
                ? larger
                : MarketModel.Edit(market, new PutApplicant(applicant with { Pinned = [] }));
        }

        return rules.Promises && random.Next(4) > 0 ? MarketModel.Apply(market, NextPromises(market)) : market;
    }

    /// <summary>
    /// Mostly one change, sometimes several or very many. Some batches are invalid; <see cref="MarketModel"/> tells which.
    /// </summary>
    public ImmutableArray<Change> NextBatch(MarketDocument market) => random.Next(100) switch
    {
        < 70 => [NextChange(market)],
        < 82 => NextChanges(market, random.Next(6)),
        < 85 => NextChanges(market, random.Next(10, 20 + shape.Applicants)),
        < 92 => DeleteAndRestore(market),
        < 95 when rules.Minimums => [.. MarketModel.PostsOf(market)
            .Where(post => post.Minimum > 0)
            .Select(post => new PutPost(post with { Minimum = 0 }))],
        < 95 => NextChanges(market, 2),
        _ => Spoil(NextChanges(market, random.Next(5)), market),
    };

    /// <summary>A change whose references hold. It may still make pins clash.</summary>
    public Change NextChange(MarketDocument market)
    {
        var posts = MarketModel.PostsOf(market);
        var applicant = market.Applicants.IsEmpty ? null : Pick(market.Applicants);
        var post = posts.IsEmpty ? null : Pick(posts);
        return random.Next(Rules.Further.Any(further => further.Name == rules.Name) ? 35 : 28) switch
        {
            28 when rules.Unrankeds.Length + rules.Balances.Length > 0 => new PutRules(PickAny(rules.Unrankeds), PickAny(rules.Balances)),
            29 when rules.Promises => NextPromises(market),
            30 or 31 when rules.Closings && post is not null => new PutPost(post with { Closed = !post.Closed }),
            32 or 33 when applicant is not null => new PutApplicant(WithFurtherTerms(market, applicant)),
            34 when post is { Capacity: > 0 } => new PutPost(post with { Capacity = post.Capacity - 1, Minimum = 0 }),
            < 3 when applicant is not null => new DeleteApplicant(applicant.Id),
            3 or 4 when post is not null => new DeletePost(post.Id),
            5 or 6 or 7 =>
                new PutPost(NextPost(market, RatherNew("p", shape.Posts, posts.Select(p => p.Id))), NextRankers(market)),
            8 => new PutPost(NextPost(market, $"p{random.Next(shape.Posts)}")),
            9 or 10 or 11 when applicant is not null && post is not null => new PutRank(applicant.Id, post.Id, NextRank()),
            12 or 13 when applicant is { Ranks.IsEmpty: false } =>
                new PutRank(applicant.Id, Pick(applicant.Ranks).Post, NextRank()),
            14 or 15 when applicant is { Ranks.IsEmpty: false } => new DeleteRank(applicant.Id, Pick(applicant.Ranks).Post),
            16 when applicant is not null => new PutApplicant(applicant with { Capacity = Pick(rules.ApplicantCapacities), Minimum = 0 }),
            17 when applicant is not null =>
                new PutApplicant(applicant with { Pinned = NextPins(market, applicant.Ranks, 0.7).RemoveRange(applicant.Excluded) }),
            18 or 19 when rules.Groups => new PutGroup(NextGroup($"g{random.Next(GroupIds)}")),
            20 when !market.Groups.IsEmpty => new DeleteGroup(Pick(market.Groups).Id),
            21 when post is not null => new PutPost(post with { Group = NextGroupOfPost(market) }),
            22 when post is not null && rules.Minimums =>
                new PutPost(post with { Minimum = random.Next(Math.Min(post.Capacity, 3) + 1) }),
            23 when rules.Objectives.Length > 1 => new PutObjective(Pick(rules.Objectives)),
            _ => new PutApplicant(NextApplicant(market, RatherNew("a", shape.Applicants, market.Applicants.Select(a => a.Id)))),
        };
    }

    /// <summary>The same market with its rows, lists and pins in another order.</summary>
    public MarketDocument Shuffle(MarketDocument market) => market with
    {
        Groups = Shuffle(market.Groups),
        Posts = Shuffle(MarketModel.PostsOf(market)),
        Applicants = Shuffle(market.Applicants.Select(a => a with { Ranks = Shuffle(a.Ranks), Pinned = Shuffle(a.Pinned) })),
    };

    private ImmutableArray<Change> NextChanges(MarketDocument market, int count)
    {
        var changes = new List<Change>();
        while (changes.Count < count)
        {
            var change = NextChange(market);
            var changed = MarketModel.Edit(market, change);

            // Now and then pins clash in mid-batch, which is allowed if a later change makes room.
            if (!rules.Pins || MarketModel.PinsFit(changed) || random.Next(count) == 0 || !MarketModel.PinsFit(market))
            {
                changes.Add(change);
                market = changed;
            }
        }

        return [.. changes];
    }

    private ImmutableArray<Change> DeleteAndRestore(MarketDocument market)
    {
        var applicants = Shuffle(market.Applicants).Take(random.Next(1, 4)).ToList();
        var posts = Shuffle(MarketModel.PostsOf(market)).Take(random.Next(1, 3)).ToList();
        ImmutableArray<Ranker> RankersOf(Post post) =>
            [.. MarketModel.EdgesOf(market)
                .Where(edge => edge.Post == post.Id)
                .Select(edge => new Ranker(edge.Applicant, edge.Rank ?? 0))];

        return random.Next(4) switch
        {
            0 => [.. posts.Select(p => new DeletePost(p.Id)), .. Shuffle(posts).Select(p => new PutPost(p, RankersOf(p)))],
            1 when market.Groups is [var group, ..] =>
                [new DeleteGroup(group.Id), new PutGroup(group), .. posts.Select(post => new PutPost(post))],
            _ => [.. applicants.Select(a => new DeleteApplicant(a.Id)), .. Shuffle(applicants).Select(a => new PutApplicant(a))],
        };
    }

    private ImmutableArray<Change> Spoil(ImmutableArray<Change> changes, MarketDocument market)
    {
        var applicant = $"a{random.Next(shape.Applicants)}";
        var post = $"p{random.Next(shape.Posts)}";
        return changes.Insert(random.Next(changes.Length + 1), Pick<Change>(
        [
            new DeleteApplicant("nobody"),
            new DeletePost("nowhere"),
            new DeleteGroup("nothing"),
            new DeleteRank(applicant, "nowhere"),
            new PutRank(applicant, post, 0),
            new PutRank("nobody", post, 1),
            new PutApplicant(new(applicant, [(post, 1), ("nowhere", 2)])),
            new PutApplicant(new(applicant, [(post, 1), (post, 2)])),
            new PutApplicant(NextApplicant(market, "..")),
            new PutApplicant(NextApplicant(market, applicant) with { Pinned = ["nowhere"] }),
            new PutPost(new(post, -1)),
            new PutPost(new(post) { Minimum = 2 }),
            new PutPost(new(post) { Group = "nothing" }),
            new PutPost(new(post), NextRankers(market).Add(("nobody", 1))),
            new PutGroup(new("g0", -1)),
        ]));
    }

    private Applicant NextApplicant(MarketDocument market, string id)
    {
        var length = Math.Max(random.Next(shape.ListLength + 1), random.Next(shape.ListLength * 3 / 2));
        var ranks = Shuffle(MarketModel.PostsOf(market)
            .OrderBy(post => random.NextDouble() + (shape.Agreement * Unpopularity(post)))
            .Take(Math.Min(length, shape.ListLength))
            .Select((post, index) => new Choice(post.Id, shape.Ranks.IsEmpty ? index + 1 : NextRank())));
        return WithFurtherTerms(market, new(id, ranks) { Capacity = Pick(rules.ApplicantCapacities), Pinned = NextPins(market, ranks, 0.15) });
    }

    private Applicant WithFurtherTerms(MarketDocument market, Applicant applicant) => applicant with
    {
        Minimum = NextOtherMinimum(applicant.Capacity),
        Priority = PickAny(rules.Priorities),
        Excluded = rules.Exclusions && random.Next(3) == 0
            ? [.. Shuffle(MarketModel.PostsOf(market).Select(post => post.Id).Except(applicant.Pinned)).Take(1 + (shape.Posts / 5))]
            : [],
    };

    private int NextOtherMinimum(int capacity) => rules.OtherMinimums && random.Next(4) == 0 ? random.Next(Math.Min(capacity, 3) + 1) : 0;

    // Mostly a matching that fits, and sometimes more than that, or a pair that is not allowed.
    private PutPromises NextPromises(MarketDocument market)
    {
        var (posts, extra) = (MarketModel.PostsOf(market).ToDictionary(post => post.Id), random.Next(2) * 0.15);
        var taken = new Dictionary<string, int>();
        bool Takes(string id, int seats) => (taken[id] = taken.GetValueOrDefault(id) + 1) <= seats || random.NextDouble() < extra;
        var stray = Shuffle(market.Applicants).Take(1).SelectMany(one => Shuffle(posts.Keys).Take(1).Select(post => new Promise(one.Id, post)));
        return new(Pick<Protect>([Protect.None, Protect.Keep, Protect.Keep, Protect.NoWorse, Protect.NoWorse, Protect.NoWorse]),
        [
            .. Shuffle(MarketModel.AllowedOf(market))
                .Where(pair => Takes(pair.Applicant, market.Applicants.First(one => one.Id == pair.Applicant).Capacity))
                .Where(pair => Takes(pair.Post, posts[pair.Post].Capacity))
                .Select(pair => new Promise(pair.Applicant, pair.Post))
                .Union(extra > 0 ? stray : []),
        ]);
    }

    private static double Unpopularity(Post post) =>
        post.Id.Aggregate(0, (hash, letter) => ((hash * 37) + letter) * 29 % 101) / 101.0;

    private ImmutableArray<string> NextPins(MarketDocument market, ImmutableArray<Choice> ranks, double chance)
    {
        var candidates = random.Next(3) == 0
            ? MarketModel.PostsOf(market).Select(post => post.Id)
            : ranks.Select(choice => choice.Post);
        return rules.Pins && random.NextDouble() < chance ? [.. Shuffle(candidates).Take(random.Next(5) == 0 ? 2 : 1)] : [];
    }

    private Post NextPost(MarketDocument market, string id)
    {
        var capacity = Pick(rules.PostCapacities);
        var minimum = rules.Minimums && random.Next(4) == 0 ? random.Next(Math.Min(capacity, 3) + 1) : 0;
        return new(id, capacity) { Minimum = minimum, Group = NextGroupOfPost(market), Closed = rules.Closings && random.Next(8) == 0 };
    }

    private ImmutableArray<Ranker> NextRankers(MarketDocument market) => [.. Shuffle(market.Applicants)
        .Take(random.Next(2 + (2 * shape.Applicants * shape.ListLength / shape.Posts)))
        .Select(applicant => new Ranker(applicant.Id, NextRank()))];

    private Group NextGroup(string id)
    {
        var capacity = Math.Min(Pick(rules.PostCapacities) + random.Next(3), 1_000_000);
        return new(id, capacity) { Minimum = NextOtherMinimum(capacity) };
    }

    private string? NextGroupOfPost(MarketDocument market) =>
        market.Groups.IsEmpty || random.Next(4) == 0 ? null : Pick(market.Groups).Id;

    private int NextRank() => shape.Ranks.IsEmpty ? random.Next(1, shape.ListLength + 2) : Pick(shape.Ranks);

    private IEnumerable<string> MostOf(string prefix, int count) =>
        Enumerable.Range(0, count).Where(_ => random.Next(8) > 0).Select(number => prefix + number);

    private string RatherNew(string prefix, int count, IEnumerable<string> taken) =>
        Shuffle(MostOf(prefix, count).Except(taken)) is [var free, ..] && random.Next(4) > 0 ? free : prefix + random.Next(count);

    private T Pick<T>(ImmutableArray<T> items) => items[random.Next(items.Length)];

    private T? PickAny<T>(ImmutableArray<T> items) => items.IsEmpty ? default : Pick(items);

    private ImmutableArray<T> Shuffle<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => random.Next())];
}
