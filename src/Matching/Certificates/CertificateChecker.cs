using System.Collections.Immutable;

namespace Rankmax;

/// <summary>Checks a certificate in one pass over it and the market. It uses nothing of the engines.</summary>
/// <remarks>
/// A matching is a flow from the outside through applicants, posts and groups, and back to the outside. Each arc has a weight
/// at each level, and a better matching is one whose total weight is greater at the first level where the totals differ. An
/// arc's margin is its weight, plus its head's price, minus its tail's. Prices cancel over any flow, so two matchings differ in
/// weight by the margins of the arcs on which they differ. If no arc with room has a positive margin, and no arc in use has a
/// negative one, no other matching can weigh more, whatever the prices are.
/// </remarks>
public static class CertificateChecker
{
    /// <summary>Says why a certificate does not prove its pairs best for a market, or returns null if it does.</summary>
    /// <exception cref="MarketException">The market is not valid.</exception>
    public static string? FindFault(MarketDocument market, Certificate certificate)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        return FindFaults(Market.Check(market), certificate).FirstOrDefault();
    }

    private static IEnumerable<string> FindFaults(MarketDocument market, Certificate certificate)
    {
        if (certificate.Objective != market.Objective)
        {
            yield return "the certificate is for another objective than the market's";
        }

        var rules = new CertifiedRules(market);
        var groups = market.Groups.ToDictionary(group => group.Id, group => new Node(new(ItemKind.Group, group.Id), group.Capacity, group.Minimum));
        var posts = (market.Posts ?? []).ToDictionary(post => post.Id, post => new Node(
            new(ItemKind.Post, post.Id), post.Closed ? 0 : post.Capacity, post.Minimum, post.Group is null ? null : groups[post.Group]));
        var applicants = market.Applicants.ToDictionary(one => one.Id, one => new Node(new(ItemKind.Applicant, one.Id), one.Capacity, one.Minimum));
        var faults = SetPrices(applicants, certificate.Applicants)
            .Concat(SetPrices(posts, certificate.Posts))
            .Concat(SetPrices(groups, certificate.Groups))
            .Concat(CountPairs(rules, certificate.Pairs, applicants, posts))
            .Concat(applicants.Values.Concat(posts.Values).Concat(groups.Values).SelectMany(CheckCapacity))
            .Concat(CheckPairs(rules, certificate.Pairs, applicants, posts))
            .Concat(applicants.Values.SelectMany(applicant => CheckSeats(rules, applicant, tail: null, head: applicant)))
            .Concat(posts.Values.Concat(groups.Values).SelectMany(node => CheckSeats(rules, node, tail: node, head: node.Group)));
        foreach (var fault in faults)
        {
            yield return fault;
        }
    }

    private static IEnumerable<string> SetPrices(Dictionary<string, Node> nodes, ImmutableArray<PriceList> lists)
    {
        foreach (var (id, prices) in lists)
        {
            if (!nodes.TryGetValue(id, out var node))
            {
                yield return $"the certificate has prices for {Ids.Quote(id)}, which is not in the market";
            }
            else if (prices.Zip(prices.Skip(1)).Any(next => next.First.Level >= next.Second.Level))
            {
                yield return $"the levels in the prices of {node} do not rise";
            }
            else
            {
                node.Prices = prices;
            }
        }
    }

    private static IEnumerable<string> CountPairs(
        CertifiedRules rules, ImmutableArray<Pair> pairs, Dictionary<string, Node> applicants, Dictionary<string, Node> posts)
    {
        var unseen = pairs.ToHashSet();
        if (unseen.Count < pairs.Length)
        {
            yield return $"{Describe(pairs.CountBy(pair => pair).First(count => count.Value > 1).Key)} is listed twice";
        }

        foreach (var (_, pair, pinned) in rules.AllowedPairs())
        {
            if (unseen.Remove(pair))
            {
                applicants[pair.Applicant].Count(pinned);
                posts[pair.Post].Count(pinned);
                posts[pair.Post].Group?.Count(pinned);
            }
            else if (pinned)
            {
                yield return $"{Describe(pair)} is pinned, but missing";
            }
        }

        foreach (var pair in pairs.Where(unseen.Contains))
        {
            yield return $"{Describe(pair)} is {(rules.Excludes(pair) ? "excluded" : "neither ranked so nor pinned")} in the market";
        }
    }

    private static IEnumerable<string> CheckCapacity(Node node) =>
        node.Load > node.Capacity ? [$"{node} has {node.Load} pairs, above its capacity of {node.Capacity}"] : [];

    private static IEnumerable<string> CheckPairs(
        CertifiedRules rules, ImmutableArray<Pair> pairs, Dictionary<string, Node> applicants, Dictionary<string, Node> posts)
    {
        var held = pairs.ToHashSet();
        foreach (var (applicant, pair, pinned) in rules.AllowedPairs())
        {
            var sign = pinned ? 0 : Sign(rules.WeightsOf(applicant, pair), applicants[pair.Applicant], posts[pair.Post]);
            if (sign != 0 && held.Contains(pair) != sign > 0)
            {
                yield return $"the pairs are not proved best: by these prices {Describe(pair)} must be {(sign > 0 ? "in" : "out")}";
            }
        }
    }

    // Only the next seat and the last one taken need a look, since a later seat never weighs more.
    private static IEnumerable<string> CheckSeats(CertifiedRules rules, Node node, Node? tail, Node? head)
    {
        if (node.Load < node.Capacity && Sign(WeightsOfSeat(node.Load + 1), tail, head) > 0)
        {
            yield return $"the pairs are not proved best: by these prices {node} must have more than {node.Load}";
        }

        if (node.Load > node.Pins && Sign(WeightsOfSeat(node.Load), tail, head) < 0)
        {
            yield return $"the pairs are not proved best: by these prices {node} must have fewer than {node.Load}";
        }

        Price[] WeightsOfSeat(int seat) => rules.WeightsOf(node.Subject, node.Minimum, seat);
    }

    // The sign of an arc's margin at the first level where it is not 0. The outside, which is null here, has no prices.
    private static int Sign(ReadOnlySpan<Price> weights, Node? tail, Node? head)
    {
        var minus = (tail?.Prices ?? []).AsSpan();
        var plus = (head?.Prices ?? []).AsSpan();
        var margin = Int128.Zero;
        while (margin == 0 && weights.Length + minus.Length + plus.Length > 0)
        {
            var level = Math.Min(Next(weights), Math.Min(Next(minus), Next(plus)));
            margin = Take(ref weights, level) + Take(ref plus, level) - Take(ref minus, level);
        }

        return Int128.Sign(margin);

        static long Next(ReadOnlySpan<Price> rest) => rest.IsEmpty ? long.MaxValue : rest[0].Level;

        static Int128 Take(ref ReadOnlySpan<Price> rest, long level)
        {
            var value = Next(rest) == level ? rest[0].Value : 0;
            rest = Next(rest) == level ? rest[1..] : rest;
            return value;
        }
    }

    private static string Describe(Pair pair) =>
        $"the pair of {Ids.Quote(pair.Applicant)} and {Ids.Quote(pair.Post)}{(pair.Rank is { } rank ? $" at rank {rank}" : "")}";

    private sealed class Node(Subject subject, int capacity, int minimum, Node? group = null)
    {
        public Subject Subject => subject;

        public int Capacity => capacity;

        public int Minimum => minimum;

        public Node? Group => group;

        public ImmutableArray<Price> Prices { get; set; } = [];

        public int Load { get; private set; }

        public int Pins { get; private set; }

        public void Count(bool pinned) => (Load, Pins) = (Load + 1, Pins + (pinned ? 1 : 0));

        public override string ToString() => $"{subject.Kind.ToString().ToLowerInvariant()} {Ids.Quote(subject.Id)}";
    }
}
