using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>A write, worked out against a market but not yet applied to it.</summary>
/// <param name="Market">The market, which is already solved if the write makes it.</param>
/// <param name="IsNew">Whether the write makes the market.</param>
/// <param name="Changes">What the journal will record.</param>
/// <param name="Seed">The seed, for a draw.</param>
internal sealed record Draft(Market Market, bool IsNew, ImmutableArray<Change> Changes, long? Seed = null)
{
    public static Draft Of(MarketWrite write, Market? market, MarketKey key, long nextVersion) => (write, market) switch
    {
        (ReplaceDocument replace, null) => Making(new Market(replace.Document, version: nextVersion)),
        (_, null) => throw new RefusedException(Refusal.Absent("market", key.Market)),
        (ReplaceDocument replace, _) => new(market, false, market.ChangesTo(replace.Document)),
        (ApplyChanges apply, _) => new(market, false, apply.Changes),
        (DrawLots draw, _) => new(market, false, [], draw.Seed),
        _ => throw new ArgumentException($"A {write.GetType().Name} makes no version.", nameof(write)),
    };

    /// <summary>The most that the write can add to the tenant's usage, known without running it.</summary>
    public Usage GrowthAtMost() => IsNew ? Growth() : new(0, Changes.Sum(change => change switch
    {
        PutApplicant put => (long)put.Applicant.Ranks.Length + put.Applicant.Pinned.Length,
        PutPost put => put.RankedBy?.Length ?? 0,
        PutRank => 1,
        _ => 0,
    }));

    public Usage Growth() => IsNew
        ? new(1, Market.RankedPairCount)
        : new(0, Market.Preview(Changes.AsSpan(), _ => Market.RankedPairCount) - Market.RankedPairCount);

    public Outcome Preview() => IsNew
        ? FirstOutcome() with { Version = Market.Version - 1 }
        : Seed is { } seed ? Market.PreviewDraw(seed) : Market.Preview(Changes.AsSpan());

    public Outcome Apply() => IsNew ? FirstOutcome() : Seed is { } seed ? Market.Draw(seed) : Market.Apply(Changes.AsSpan());

    private static Draft Making(Market market)
    {
        var document = market.GetDocument();
        return new(market, true,
        [
            new PutObjective(document.Objective),
            .. document.Groups.Select(group => new PutGroup(group)),
            .. (document.Posts ?? []).Select(post => new PutPost(post)),
            .. document.Applicants.Select(applicant => new PutApplicant(applicant)),
        ]);
    }

    private Outcome FirstOutcome() => new(Market.Version, Market.Signature, Market.GetAllocation().Pairs, []);
}
