namespace Rankmax;

/// <summary>
/// Which pairs a market allows, and what pairs and seats weigh, read from its document alone. The engines have the same rules in
/// <see cref="Weights"/>. They are stated twice on purpose, so that one mistake cannot both choose a matching and prove it.
/// </summary>
internal sealed class CertifiedRules
{
    // Weights are doubled, so that an unreachable vertex can have a whole price between an even one's and an odd one's.
    private const int Unit = 2;

    private readonly MarketDocument market;
    private readonly bool isWide;
    private readonly Dictionary<string, List<(Pair Pair, bool IsSafe)>> promises = [];

    /// <summary>The document must be checked, and list its posts.</summary>
    public CertifiedRules(MarketDocument market)
    {
        this.market = market;
        var isProtected = market.Protect is Protect.Keep or Protect.NoWorse;
        isWide = isProtected || market.Unranked != Unranked.Never || market.Balance != Balance.None
            || market.Applicants.Any(applicant => applicant.Priority is not null);
        if (isProtected)
        {
            ReadPromises();
        }
    }

    public IEnumerable<(Applicant Applicant, Pair Pair, bool Pinned)> AllowedPairs()
    {
        var everybodys = market.Unranked == Unranked.Last ? market.Posts?.Select(post => post.Id) : null;
        foreach (var applicant in market.Applicants)
        {
            var (pins, seen) = (applicant.Pinned.ToHashSet(), applicant.Excluded.ToHashSet());
            var ranked = applicant.Ranks.Select(choice => new Pair(applicant.Id, choice.Post, choice.Rank));
            var unranked = (everybodys ?? applicant.Pinned).Select(post => new Pair(applicant.Id, post, null));
            foreach (var pair in ranked.Concat(unranked).Where(pair => seen.Add(pair.Post)))
            {
                yield return (applicant, pair, pins.Contains(pair.Post));
            }
        }
    }

    public bool Excludes(Pair pair) => market.Applicants.Any(one => one.Id == pair.Applicant && one.Excluded.Contains(pair.Post));

    public Price[] WeightsOf(Applicant applicant, Pair pair)
    {
        var weights = new List<Price>(4);
        foreach (var (promised, isSafe) in promises.GetValueOrDefault(applicant.Id) ?? [])
        {
            if (promised.Post == pair.Post
                || (isSafe && market.Protect == Protect.NoWorse && applicant.Capacity == 1 && pair.Rank < (promised.Rank ?? int.MaxValue)))
            {
                weights.Add(new(isSafe ? 0 : 1, Unit));
            }
        }

        if (pair.Rank is null || market.Objective != Objective.RankMaximal)
        {
            var level = pair.Rank is null ? 3_000_000 : isWide ? 4 : 1;
            weights.Add(new(level, Unit));
            weights.AddRange(applicant.Priority is { } priority ? [new(level + priority, Unit)] : (Price[])[]);
        }

        if (pair.Rank is { } rank)
        {
            var start = isWide ? 2_000 * (applicant.Priority ?? 1_001) : 0;
            weights.Add(market.Objective switch
            {
                Objective.Generous => new(start + 1_002 - rank, rank > 1 ? -Unit : 0),
                Objective.MinCost => new(start + 2, -Unit * rank),
                _ => new(start + 1 + rank, Unit),
            });
        }

        return [.. weights];
    }

    public Price[] WeightsOf(Subject owner, int minimum, int seat)
    {
        var owed = owner.Kind == ItemKind.Applicant && promises.TryGetValue(owner.Id, out var told) && told.Exists(one => !one.IsSafe)
            ? told.Count
            : 0;
        var isBalanced = (market.Balance, owner.Kind) is
            (Balance.Applicants, ItemKind.Applicant) or (Balance.Posts, ItemKind.Post) or (Balance.Groups, ItemKind.Group);
        Price[] weights =
        [
            new(2, seat <= owed ? Unit : 0),
            new(isWide ? 3 : 0, seat <= minimum ? Unit : 0),
            new(4_000_000, isBalanced ? Unit * (1 - (2L * seat)) : 0),
        ];
        return Array.FindAll(weights, weight => weight.Value != 0);
    }

    private void ReadPromises()
    {
        var (promised, posts) = ((market.Promised ?? []).ToHashSet(), (market.Posts ?? []).ToDictionary(post => post.Id));
        var groups = market.Groups.ToDictionary(group => group.Id);
        var claims = AllowedPairs().Where(allowed => allowed.Pinned || IsPromised(allowed.Pair)).ToList();
        var ofApplicants = claims.CountBy(claim => claim.Pair.Applicant).ToDictionary();
        var ofPosts = claims.CountBy(claim => claim.Pair.Post).ToDictionary();
        var ofGroups = claims.CountBy(claim => posts[claim.Pair.Post].Group ?? "").ToDictionary();
        foreach (var (applicant, pair, _) in claims.Where(claim => IsPromised(claim.Pair)))
        {
            var post = posts[pair.Post];
            promises.TryAdd(applicant.Id, []);
            promises[applicant.Id].Add((pair, ofApplicants[applicant.Id] <= applicant.Capacity
                && !post.Closed && ofPosts[post.Id] <= post.Capacity
                && (post.Group is null || ofGroups[post.Group] <= groups[post.Group].Capacity)));
        }

        bool IsPromised(Pair pair) => promised.Contains(new Promise(pair.Applicant, pair.Post));
    }
}
