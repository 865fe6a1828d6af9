namespace Rankmax.Formats.Writing;

/// <summary>Explanations as text for a person.</summary>
public static class ExplanationText
{
    /// <summary>An applicant's choices. Without the moves it names no other applicant, so all of it can be forwarded.</summary>
    /// <param name="explanation">What to write.</param>
    /// <param name="market">The market that it explains.</param>
    /// <param name="withMoves">Whether to show who would move for each choice, and the signature that would result.</param>
    public static IEnumerable<string> Lines(Explanation explanation, Market market, bool withMoves)
    {
        yield return $"{NameOf(explanation.Applicant, market)} has {Posts(market.PairsOfApplicant(explanation.Applicant), market)}. "
            + (explanation.Choices.IsEmpty ? "Their list is empty." : $"The objective is {market.Objective.Name()}.");
        foreach (var choice in explanation.Choices)
        {
            yield return "";
            yield return $"{Report.Ordinal(choice.Rank)} choice, {choice.Post}: {choice.Status.ToString().ToLowerInvariant()}";
            yield return $"  {choice.Text}";
            if (withMoves && choice is { Signature: { } signature, Added: { } added, Removed: { } removed })
            {
                foreach (var move in Moves(explanation.Applicant, added, removed, market))
                {
                    yield return $"    {move}";
                }

                yield return $"    Signature: {Signature(market.Signature)} -> {Signature(signature)}";
            }
        }
    }

    /// <summary>A row for each extra seat, with all that it would change.</summary>
    public static IEnumerable<string> Lines(ImmutableArray<ExtraSeat> seats) => seats.IsEmpty
        ? ["No single extra seat would make the allocation better."]
        : AllocationText.Align(
            seats.Select(seat => new[] { seat.Post ?? seat.Group!, seat.Post is null ? "group" : "post", Gain(seat) })
                .Prepend(["One more seat in", "", "Gain"]),
            "<<<");

    /// <summary>What a certificate that passed its check has proved.</summary>
    public static string Proved(Certificate certificate)
    {
        var counts = certificate.Pairs.CountBy(pair => pair.Rank ?? 0).ToDictionary();
        var signature = Enumerable.Range(1, counts.Keys.DefaultIfEmpty().Max()).Select(rank => counts.GetValueOrDefault(rank));
        return $"Proved best for {certificate.Objective.Name()}: {Prose.Count(certificate.Pairs.Length, "pair")}, signature {Signature(signature)}.";
    }

    // In the order of the chain: after each mover comes somebody who loses a post that they took.
    private static IEnumerable<string> Moves(string first, ImmutableArray<Pair> added, ImmutableArray<Pair> removed, Market market)
    {
        var (gains, losses) = (added.ToLookup(pair => pair.Applicant), removed.ToLookup(pair => pair.Applicant));
        var losers = removed.ToLookup(pair => pair.Post, pair => pair.Applicant);
        var waiting = new Stack<string>(removed.Concat(added).Select(pair => pair.Applicant).Reverse().Append(first));
        for (var told = new HashSet<string>(); waiting.TryPop(out var mover);)
        {
            if (told.Add(mover))
            {
                yield return $"{NameOf(mover, market)}: {Posts(losses[mover], market)} -> {Posts(gains[mover], market)}";
                foreach (var loser in gains[mover].SelectMany(pair => losers[pair.Post]))
                {
                    waiting.Push(loser);
                }
            }
        }
    }

    private static string NameOf(string applicant, Market market) => Report.Label(applicant, market.FindApplicant(applicant)?.Details?.Name);

    private static string Posts(IEnumerable<Pair> pairs, Market market) => string.Join(", ", pairs
        .Select(pair => $"{pair.Post} ({(pair.Rank is { } rank ? Report.Ordinal(rank) : IsPinned(pair, market) ? "pinned" : "not ranked")})")
        .DefaultIfEmpty("no post"));

    private static bool IsPinned(Pair pair, Market market) => market.FindApplicant(pair.Applicant)!.Pinned.Contains(pair.Post);

    private static string Gain(ExtraSeat seat) => string.Join(", ", seat.Gain
        .Select((count, index) => (Count: count, Noun: $"{Report.Ordinal(index + 1)} choice"))
        .Prepend((Count: seat.MinimumSeats, Noun: "towards a minimum"))
        .Where(part => part.Count != 0)
        .Select(part => $"{part.Noun} {(part.Count > 0 ? "+" : "")}{Prose.Number(part.Count)}"));

    private static string Signature(IEnumerable<int> counts) => $"[{string.Join(", ", counts)}]";
}
