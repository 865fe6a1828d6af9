using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;

namespace Rankmax.Cli.Solving;

/// <summary>Carries an earlier result into a market that was read afresh.</summary>
internal static class Promises
{
    /// <summary>The pairs that can be promised. Somebody who struck a post off their list has given it up.</summary>
    public static ImmutableArray<Promise> StillAllowed(ImmutableArray<Pair> told, MarketDocument market)
    {
        var posts = (market.Posts ?? []).Select(post => post.Id).ToHashSet();
        var toldTo = told.ToLookup(pair => pair.Applicant, pair => pair.Post);
        return [.. market.Applicants.Where(one => toldTo.Contains(one.Id)).SelectMany(Allowed, (one, post) => new Promise(one.Id, post))];

        IEnumerable<string> Allowed(Applicant one) => toldTo[one.Id]
            .Where(posts.Contains)
            .Intersect(market.Unranked == Unranked.Last ? toldTo[one.Id] : one.Ranks.Select(choice => choice.Post).Concat(one.Pinned))
            .Except(one.Excluded);
    }

    /// <summary>The best matching that keeps the most promised pairs. With a seed, a lottery settles the ties that remain.</summary>
    public static Market Keep(MarketDocument market, long? seed)
    {
        var pairs = ImmutableArray.CreateRange(market.Promised ?? [], promise => new Pair(promise.Applicant, promise.Post, null));

        // A draw would ignore who holds what. So the lottery gives only the order of the rows, which is what decides a tie.
        return Market.Nearest(market, seed is { } lot ? Market.Nearest(Shuffled(market, lot), pairs).GetAllocation().Pairs : pairs);
    }

    private static MarketDocument Shuffled(MarketDocument market, long seed)
    {
        var posts = Shuffle(market.Posts ?? [], post => post.Id);
        var places = posts.Index().ToDictionary(post => post.Item.Id, post => post.Index);
        return market with
        {
            Groups = Shuffle(market.Groups, group => group.Id),
            Posts = posts,
            Applicants = ImmutableArray.CreateRange(
                Shuffle(market.Applicants, one => one.Id),
                one => one with { Ranks = [.. one.Ranks.OrderBy(choice => places.GetValueOrDefault(choice.Post))] }),
        };

        ImmutableArray<T> Shuffle<T>(ImmutableArray<T> items, Func<T, string> id) =>
        [
            .. items.OrderBy(
                item => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{seed} {typeof(T).Name} {id(item)}"))),
                StringComparer.Ordinal),
        ];
    }
}
