using System.Collections.Immutable;

namespace Rankmax.Support;

/// <summary>Measures and checks a matching from the definitions alone.</summary>
public static class Matchings
{
    public static ImmutableArray<int> SignatureOf(IEnumerable<Pair> pairs)
    {
        var counts = pairs.Select(pair => pair.Rank).OfType<int>().CountBy(rank => rank).ToDictionary();
        return [.. Enumerable.Range(1, counts.Keys.DefaultIfEmpty().Max()).Select(rank => counts.GetValueOrDefault(rank))];
    }

    /// <summary>All that the market's objective asks of a matching, as text. Equally good matchings have equal values.</summary>
    public static string ValueOf(MarketDocument market, IReadOnlyCollection<Pair> pairs) =>
        $"{ShortfallsOf(market, pairs).Sum(shortfall => shortfall.Missing)} short, " + (market.Objective == Objective.MinCost
            ? $"{pairs.Count} pairs, rank sum {pairs.Sum(pair => pair.Rank)}"
            : Notation.Print(SignatureOf(pairs)));

    public static IEnumerable<Shortfall> ShortfallsOf(MarketDocument market, IEnumerable<Pair> pairs)
    {
        var holders = pairs.ToLookup(pair => pair.Post);
        return MarketModel.PostsOf(market)
            .Select(post => new Shortfall(post.Id, post.Minimum - holders[post.Id].Count()))
            .Where(shortfall => shortfall.Missing > 0);
    }

    /// <summary>The pairs of one matching that the other lacks, whatever their ranks.</summary>
    public static ImmutableArray<Pair> Except(IEnumerable<Pair> pairs, IEnumerable<Pair> others) =>
        [.. pairs.ExceptBy(others.Select(pair => (pair.Applicant, pair.Post)), pair => (pair.Applicant, pair.Post))];

    /// <summary>Each way in which the pairs break the market's lists, pins or capacities.</summary>
    public static IEnumerable<string> FindFaults(MarketDocument market, IReadOnlyCollection<Pair> pairs)
    {
        var posts = MarketModel.PostsOf(market);
        var pins = MarketModel.PinsOf(market).ToList();
        var ofApplicant = pairs.ToLookup(pair => pair.Applicant);
        var ofPost = pairs.ToLookup(pair => pair.Post);
        var ofGroup = posts.ToLookup(post => post.Group, post => ofPost[post.Id].Count());
        return
        [
            .. pairs.CountBy(pair => pair).Where(pair => pair.Value > 1).Select(pair => $"{pair.Key} is repeated"),
            .. pairs.Except(MarketModel.EdgesOf(market)).Except(pins).Select(pair => $"{pair} is neither so ranked nor pinned"),
            .. pins.Except(pairs).Select(pin => $"the pin {pin} is missing"),
            .. market.Applicants.Where(a => ofApplicant[a.Id].Count() > a.Capacity)
                .Select(a => $"applicant {a.Id} is over capacity"),
            .. posts.Where(post => ofPost[post.Id].Count() > post.Capacity).Select(post => $"post {post.Id} is over capacity"),
            .. market.Groups.Where(group => ofGroup[group.Id].Sum() > group.Capacity)
                .Select(group => $"group {group.Id} is over capacity"),
        ];
    }

    /// <summary>Each way in which an allocation is infeasible, or its summary untrue of its pairs.</summary>
    public static IEnumerable<string> FindFaults(MarketDocument market, Allocation allocation)
    {
        var unmatched = market.Applicants
            .Select(applicant => applicant.Id)
            .Except(allocation.Pairs.Select(pair => pair.Applicant));
        (string Name, string Right, string Given)[] summary =
        [
            ("objective", $"{market.Objective}", $"{allocation.Objective}"),
            ("signature", Notation.Print(SignatureOf(allocation.Pairs)), Notation.Print(allocation.Signature)),
            ("unmatched", Notation.Sorted(unmatched), Notation.Sorted(allocation.Unmatched)),
            ("shortfalls", Print(ShortfallsOf(market, allocation.Pairs)), Print(allocation.Shortfalls)),
        ];
        return FindFaults(market, allocation.Pairs).Concat(summary
            .Where(part => part.Right != part.Given)
            .Select(part => $"{part.Name}: {part.Given}, but should be {part.Right}"));

        static string Print(IEnumerable<Shortfall> shortfalls) =>
            Notation.Sorted(shortfalls.Select(s => $"{s.Post}-{s.Missing}"));
    }
}
