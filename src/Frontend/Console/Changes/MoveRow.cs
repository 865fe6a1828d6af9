using System.Collections.Immutable;

namespace Rankmax.Frontend.WebConsole;

/// <summary>What a move means to the person. Those that an organiser must not overlook come first.</summary>
public enum Effect
{
    LosesPromise,
    LosesPost,
    Lower,
    Withdraws,
    Level,
    Higher,
    GainsPost,
}

/// <summary>The posts that one applicant gives up, and those that they get instead.</summary>
public sealed record MoveRow(string Applicant, ImmutableArray<Pair> From, ImmutableArray<Pair> To, Effect Effect)
{
    /// <summary>Whether they are known to keep some other post.</summary>
    public bool KeepsOthers { get; private init; }

    public bool IsWorse => Effect < Effect.Withdraws;

    /// <summary>In a preview the market has judged each move, by the lists and the promises.</summary>
    public static MoveRow Of(ReviewedMove move)
    {
        var row = Of(move.Applicant, move.Before, move.After, move.Verdict == Verdict.Withdrawn);
        return row with
        {
            Effect = !move.LostPromises.IsEmpty ? Effect.LosesPromise
                : row.Effect is Effect.Withdraws or Effect.LosesPost ? row.Effect
                : move.Verdict == Verdict.Worse ? Effect.Lower
                : row.Effect == Effect.GainsPost ? row.Effect
                : move.Verdict == Verdict.Better ? Effect.Higher
                : Effect.Level,
        };
    }

    public static IEnumerable<MoveRow> Of(Outcome outcome, IEnumerable<Change> changes)
    {
        var (lost, gained) = (outcome.Removed.ToLookup(pair => pair.Applicant), outcome.Added.ToLookup(pair => pair.Applicant));
        var withdrawn = changes.OfType<DeleteApplicant>().Select(delete => delete.Id).ToHashSet();
        return lost.Concat(gained).Select(pairs => pairs.Key).Distinct()
            .Select(id => Of(id, [.. lost[id]], [.. gained[id]], withdrawn.Contains(id)));
    }

    /// <summary>Somebody with several posts is worse off if any of their ranks falls, whatever the others do.</summary>
    public static MoveRow Of(string applicant, ImmutableArray<Pair> before, ImmutableArray<Pair> after, bool withdraws)
    {
        var (from, to) = (Without(before, after), Without(after, before));
        var steps = Depths(from).Zip(Depths(to), (was, now) => now.CompareTo(was)).ToList();
        var effect = withdraws ? Effect.Withdraws
            : to.Length < from.Length ? Effect.LosesPost
            : steps.Exists(step => step > 0) ? Effect.Lower
            : to.Length > from.Length ? Effect.GainsPost
            : steps.Exists(step => step < 0) ? Effect.Higher
            : Effect.Level;
        return new(applicant, from, to, effect) { KeepsOthers = from.Length < before.Length };
    }

    private static ImmutableArray<Pair> Without(ImmutableArray<Pair> pairs, ImmutableArray<Pair> others) =>
        [.. pairs.ExceptBy(others.Select(pair => pair.Post), pair => pair.Post)];

    private static IEnumerable<int> Depths(ImmutableArray<Pair> pairs) => pairs.Select(pair => pair.Rank ?? int.MaxValue).Order();
}
