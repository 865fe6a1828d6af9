using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

public sealed class StandingTests
{
    [Theory]
    [MemberData(nameof(OracleTests.AllRules), MemberType = typeof(OracleTests))]
    public void A_pair_stands_as_a_count_of_all_best_matchings_says(string rules) =>
        JudgedMarket.ForEachSeed(Shape.Named("tiny") with { Seeds = 6, Ranks = [1, 1, 2] }, Rules.Named(rules), (market, random) =>
        {
            for (var step = 0; step < 3; step++, market.Apply(random.NextBatch(market.Model)))
            {
                var best = BruteForce.BestMatchings(market.Model);
                var right = MarketModel.AllowedOf(market.Model).Union(MarketModel.EdgesOf(market.Model))
                    .Select(pair => new PairStanding(pair.Applicant, pair.Post, pair.Rank, best.Count(pairs => pairs.Contains(pair)) switch
                    {
                        0 => Standing.Never,
                        var count => count == best.Count ? Standing.Always : Standing.Sometimes,
                    }))
                    .Where(pair => pair is not { Rank: null, Standing: Standing.Never });

                Assert.True(right.ToHashSet().SetEquals(market.Market.GetStandings()), Print(market.Model));
                Assert.Equal(market.Market.GetStandings(), market.Model.Applicants.Length == 0
                    ? []
                    : market.Market.GetDocument().Applicants.SelectMany(applicant => market.Market.StandingsOf(applicant.Id)));
            }
        });

    [Theory]
    [MemberData(nameof(OracleTests.AllRules), MemberType = typeof(OracleTests))]
    public void The_most_pairs_are_those_of_the_largest_of_all_matchings(string rules) =>
        JudgedMarket.ForEachSeed(Shape.Named("tiny") with { Seeds = 6 }, Rules.Named(rules), (market, _) =>
            Assert.Equal(BruteForce.AllMatchings(market.Model).Max(pairs => pairs.Length), market.Market.CountMostPairs()));
}
