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
    public static string ValueOf(MarketDocument market, IReadOnlyCollection<Pair> pairs) => new Score(market, pairs).ToString();

    public static IEnumerable<Shortfall> ShortfallsOf(MarketDocument market, IEnumerable<Pair> pairs) =>
        new Loads(market, pairs).Posts.Where(post => post.Missing > 0).Select(post => new Shortfall(post.Id, post.Missing));

    /// <summary>The pairs of one matching that the other lacks, whatever their ranks.</summary>
    public static ImmutableArray<Pair> Except(IEnumerable<Pair> pairs, IEnumerable<Pair> others) =>
        [.. pairs.ExceptBy(others.Select(pair => (pair.Applicant, pair.Post)), pair => (pair.Applicant, pair.Post))];

    /// <summary>Each way in which the pairs break the market's lists, pins or capacities.</summary>
    public static IEnumerable<string> FindFaults(MarketDocument market, IReadOnlyCollection<Pair> pairs)
    {
        var loads = new Loads(market, pairs);
        return
        [
            .. pairs.CountBy(pair => pair).Where(pair => pair.Value > 1).Select(pair => $"{pair.Key} is repeated"),
            .. pairs.Except(MarketModel.AllowedOf(market)).Select(pair => $"{pair} is neither so ranked nor pinned, or is excluded"),
            .. MarketModel.PinsOf(market).Except(pairs).Select(pin => $"the pin {pin} is missing"),
            .. Over("applicant", loads.Applicants), .. Over("post", loads.Posts), .. Over("group", loads.Groups),
        ];

        static IEnumerable<string> Over(string kind, Load[] loads) =>
            loads.Where(load => load.Pairs > load.Capacity).Select(load => $"{kind} {load.Id} is over capacity");
    }

    /// <summary>Each way in which an allocation is infeasible, or its summary untrue of its pairs.</summary>
    public static IEnumerable<string> FindFaults(MarketDocument market, Allocation allocation)
    {
        var unmatched = market.Applicants
            .Select(applicant => applicant.Id)
            .Except(allocation.Pairs.Select(pair => pair.Applicant));
        var loads = new Loads(market, allocation.Pairs);
        (string Name, string Right, string Given)[] summary =
        [
            ("objective", $"{market.Objective}", $"{allocation.Objective}"),
            ("signature", Notation.Print(SignatureOf(allocation.Pairs)), Notation.Print(allocation.Signature)),
            ("unmatched", Notation.Sorted(unmatched), Notation.Sorted(allocation.Unmatched)),
            ("shortfalls", Missing(loads.Posts), Print(allocation.Shortfalls.Select(s => (s.Post, s.Missing)))),
            ("applicants' shortfalls", Missing(loads.Applicants), Print(allocation.ApplicantShortfalls.Select(s => (s.Applicant, s.Missing)))),
            ("groups' shortfalls", Missing(loads.Groups), Print(allocation.GroupShortfalls.Select(s => (s.Group, s.Missing)))),
        ];
        return FindFaults(market, allocation.Pairs).Concat(summary
            .Where(part => part.Right != part.Given)
            .Select(part => $"{part.Name}: {part.Given}, but should be {part.Right}"));

        static string Missing(Load[] loads) => Print(loads.Where(load => load.Missing > 0).Select(load => (load.Id, load.Missing)));

        static string Print(IEnumerable<(string Id, int Missing)> shortfalls) => Notation.Sorted(shortfalls.Select(s => $"{s.Id}-{s.Missing}"));
    }
}
