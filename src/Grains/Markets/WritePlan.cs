using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>A write, worked out against a market but not yet applied to it.</summary>
/// <param name="View">The market, which is already solved if the write makes it.</param>
/// <param name="Changes">What the journal will record. They hold no details.</param>
internal sealed record WritePlan(MarketView View, ImmutableArray<Change> Changes)
{
    /// <summary>Whether the write makes the market.</summary>
    public bool IsNew { get; init; }

    public long? Seed { get; init; }

    public Publish? Published { get; init; }

    /// <summary>The version to go back to, and the pairs to hold.</summary>
    public (long Version, ImmutableArray<Pair> Pairs)? Reverted { get; init; }

    public WriteReport Report { get; init; } = WriteReport.None;

    /// <summary>The details that change. Empty ones are cleared.</summary>
    public IReadOnlyDictionary<Subject, Details> Details { get; init; } = ImmutableDictionary<Subject, Details>.Empty;

    /// <summary>What the next import is to be compared with.</summary>
    public byte[]? Import { get; init; }

    public Eraser? Eraser { get; init; }

    private Market Market => View.Market;

    /// <summary>
    /// Gives these applicants' ids to other people, who have only these details. The deletion is what ends the holders' links.
    /// </summary>
    public WritePlan Displacing(IReadOnlyDictionary<Subject, Details> successors) => successors.Count == 0 ? this : this with
    {
        Changes = [.. successors.Keys.SelectMany(one => new[] { new DeleteApplicant(one.Id), Market.FindPut(one)! }), .. Changes],
        Details = successors.UnionBy(Details, one => one.Key).ToDictionary(),
    };

    public Outcome Preview() => this switch
    {
        { IsNew: true } => FirstOutcome() with { Version = Market.Version - 1 },
        { Seed: { } seed } => Market.PreviewDraw(seed),
        { Published: { } publish } => Market.PreviewPublish(publish.Protect),
        { Reverted: { } back } => Market.PreviewRevert(Changes.AsSpan(), back.Pairs),
        _ => Market.Preview(Changes.AsSpan()),
    };

    /// <summary>Changes the market in memory, and returns what the journal is to say. <see cref="Journal"/> replays that.</summary>
    public HistoryEntry Apply(DateTimeOffset time, string author, string? note)
    {
        var outcome = this switch
        {
            { IsNew: true } => FirstOutcome(),
            { Seed: { } seed } => Market.Draw(seed),
            { Published: { } publish } => Market.Publish(publish.Protect, publish.Live),
            { Reverted: { } back } => Market.Revert(Changes.AsSpan(), back.Pairs),
            _ => Market.Apply(Changes.AsSpan()),
        };
        return new(time, author, Changes, Seed, outcome, IsNew)
        {
            Note = note,
            Published = Published,
            Reverted = Reverted?.Version,
            Report = Report,
        };
    }

    private Outcome FirstOutcome() => new(Market.Version, Market.Signature, Market.GetAllocation().Pairs, []);
}
