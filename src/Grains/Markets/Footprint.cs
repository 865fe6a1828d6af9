using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// What a market counts as toward its tenant's quota of ranked pairs: those pairs, each applicant without a list, and the details.
/// </summary>
/// <param name="Units">The whole count.</param>
/// <param name="Listless">How many applicants have no list.</param>
internal readonly record struct Footprint(long Units, int Listless)
{
    /// <summary>The footprint of a market that was just loaded.</summary>
    public static Footprint Of(MarketView view) => Of(
        view.Market,
        view.Summary.Listless ?? view.Market.AllApplicants().Count(applicant => applicant.Ranks.IsEmpty),
        view.Details.Units);

    /// <summary>The most that a write can add, known without running it.</summary>
    public Usage GrowthAtMost(WritePlan plan)
    {
        if (plan.IsNew)
        {
            return Growth(plan);
        }

        var (market, changes) = (plan.View.Market, plan.Changes);
        var applicants = changes.Count(change => change is PutApplicant);
        var entries = market.Unranked == Unranked.Last || changes.Any(change => change is PutRules { Unranked: Unranked.Last })
            ? ((long)(market.ApplicantCount + applicants) * (market.PostCount + changes.Count(change => change is PutPost)))
                - market.RankedPairCount
            : changes.Sum(change => (long)change.Growth);
        return new(0, entries + applicants + (changes.Any(change => change is PutRules) ? Listless : 0)
            + plan.View.Details.GrowthBy(plan.Details));
    }

    public Usage Growth(WritePlan plan)
    {
        var after = Watch(plan);
        return plan.IsNew ? new(1, after().Units) : new(0, plan.View.Market.Preview(plan.Changes.AsSpan(), _ => after()).Units - Units);
    }

    /// <summary>Is called before a write, and gives a function for afterwards. Both read only the lists that the write can reach.</summary>
    public Func<Footprint> Watch(WritePlan plan)
    {
        var (market, details) = (plan.View.Market, plan.View.Details.Units + plan.View.Details.GrowthBy(plan.Details));
        if (plan.IsNew)
        {
            return () => Of(market, plan.Changes.Count(change => change is PutApplicant { Applicant.Ranks.IsEmpty: true }), details);
        }

        var reached = plan.Changes.SelectMany(change => ListsReachedBy(change, market)).ToHashSet();
        var elsewhere = Listless - CountReached();
        return () => Of(market, elsewhere + CountReached(), details);

        int CountReached() => reached.Count(id => market.FindApplicant(id) is { Ranks.IsEmpty: true });
    }

    // Where unranked posts may be held, every applicant already counts once for each post.
    private static Footprint Of(Market market, int listless, long details) =>
        new(market.RankedPairCount + (market is { Unranked: Unranked.Last, PostCount: > 0 } ? 0 : listless) + details, listless);

    private static IEnumerable<string> ListsReachedBy(Change change, Market market) => change switch
    {
        { Subject: { Kind: ItemKind.Applicant, Id: var id } } => [id],
        DeletePost delete => RankersOf(delete.Id, market),
        PutPost { RankedBy: { } rankers } put => rankers.Select(ranker => ranker.Applicant).Concat(RankersOf(put.Post.Id, market)),
        _ => [],
    };

    private static IEnumerable<string> RankersOf(string post, Market market) =>
        market.FindPost(post) is null ? [] : market.RankersOf(post).Select(ranker => ranker.Applicant);
}
