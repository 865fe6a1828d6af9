namespace Rankmax.Support;

/// <summary>Which of a market's promises are safe, and what honours them, from the definitions.</summary>
public sealed class Promises
{
    private readonly Protect protect;
    private readonly Dictionary<string, Applicant> applicants;

    public Promises(MarketDocument market)
    {
        (protect, applicants) = (market.Protect ?? Protect.None, market.Applicants.ToDictionary(applicant => applicant.Id));
        var (posts, groups) = (MarketModel.PostsOf(market).ToDictionary(post => post.Id), market.Groups.ToDictionary(group => group.Id));
        var promised = protect == Protect.None ? [] : market.Promised ?? [];
        var claims = promised.Union(MarketModel.PinsOf(market).Select(pin => new Promise(pin.Applicant, pin.Post))).ToList();
        var (byApplicant, byPost) = (claims.ToLookup(claim => claim.Applicant), claims.ToLookup(claim => claim.Post));
        var byGroup = claims.ToLookup(claim => posts[claim.Post].Group);
        var bySafety = promised.ToLookup(promise => byApplicant[promise.Applicant].Count() <= applicants[promise.Applicant].Capacity
            && byPost[promise.Post].Count() <= MarketModel.SeatsOf(posts[promise.Post])
            && (posts[promise.Post].Group is not { } group || byGroup[group].Count() <= groups[group].Capacity));
        (Safe, Unsafe) = (bySafety[true].ToLookup(promise => promise.Applicant), [.. bySafety[false]]);
        var atRisk = Unsafe.Select(promise => promise.Applicant).ToHashSet();
        SeatsOwed = promised.Where(promise => atRisk.Contains(promise.Applicant)).CountBy(promise => promise.Applicant).ToDictionary();
    }

    public ILookup<string, Promise> Safe { get; }

    public HashSet<Promise> Unsafe { get; }

    /// <summary>For each applicant with an unsafe promise, how many promises they have.</summary>
    public Dictionary<string, int> SeatsOwed { get; }

    public bool Honours(Pair pair, Promise promise) => pair.Applicant == promise.Applicant && (pair.Post == promise.Post
        || (protect == Protect.NoWorse && applicants[pair.Applicant].Capacity == 1
            && pair.Rank < (MarketModel.RankOf(applicants[pair.Applicant], promise.Post) ?? int.MaxValue)));

    public bool HonoursASafeOne(Pair pair) => Safe[pair.Applicant].Any(promise => Honours(pair, promise));

    public IEnumerable<Promise> BrokenBy(IEnumerable<Pair> pairs)
    {
        var held = pairs.ToLookup(pair => pair.Applicant);
        return Safe.SelectMany(own => own).Where(promise => !held[promise.Applicant].Any(pair => Honours(pair, promise)));
    }
}
