using System.Collections.Immutable;
using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

/// <summary>
/// What the checker rejects. That it accepts what we issue is checked after every write of every property test.
/// </summary>
public sealed class CheckerTests
{
    private static readonly MarketDocument School = Market("Ada: Art Law", "Ben: Art", "Cy: Music Law") with
    {
        Groups = [new("Hall", 1)],
        Posts = [new("Art"), new("Law", 2) { Group = "Hall" }, new("Music")],
    };

    [Theory]
    [MemberData(nameof(OracleTests.AllRules), MemberType = typeof(OracleTests))]
    public void Of_all_matchings_exactly_the_best_pass_and_no_prices_save_the_others(string rules) =>
        JudgedMarket.ForEachSeed(Shape.Named("tiny"), Rules.Named(rules), (market, random) =>
        {
            var (model, issued, noise) = (market.Model, market.Market.GetCertificate(), new Random(1));
            var best = BruteForce.BestMatchings(model).Select(pairs => Print(pairs)).ToHashSet();
            market.Apply(random.NextBatch(model));
            var ofAnotherMarket = market.Market.GetCertificate();
            foreach (var pairs in BruteForce.AllMatchings(model))
            {
                var isBest = best.Contains(Print(pairs));
                Assert.Equal(isBest, CertificateChecker.FindFault(model, issued with { Pairs = pairs }) is null);
                Certificate[] forgeries = isBest
                    ? []
                    : [ofAnotherMarket, .. Enumerable.Range(0, 6).Select(_ => Forge(model, issued, noise))];
                Assert.All(
                    forgeries, forged => Assert.NotNull(CertificateChecker.FindFault(model, forged with { Pairs = pairs })));
            }
        });

    [Theory]
    [InlineData("Ada-Art-1 Ben-Art-1", "post \"Art\" has 2 pairs, above its capacity of 1")]
    [InlineData("Ada-Art-1 Ada-Law-2", "applicant \"Ada\" has 2 pairs, above its capacity of 1")]
    [InlineData("Ada-Law-2 Cy-Law-2", "group \"Hall\" has 2 pairs, above its capacity of 1")]
    [InlineData("Ben-Law-1", "the pair of \"Ben\" and \"Law\" at rank 1 is neither ranked so nor pinned in the market")]
    [InlineData("Ada-Law-1", "the pair of \"Ada\" and \"Law\" at rank 1 is neither ranked so nor pinned in the market")]
    [InlineData("Ben-Art-1 Ben-Art-1", "the pair of \"Ben\" and \"Art\" at rank 1 is listed twice")]
    [InlineData("Ada-Art-1 Cy-Music-1", "the pairs are not proved best: by these prices applicant \"Ben\" must have more than 0")]
    public void A_rejection_says_why(string pairs, string reason)
    {
        var certificate = new Market(School).GetCertificate() with
        {
            Pairs =
            [
                .. pairs.Split(' ').Select(pair => pair.Split('-')).Select(part => new Pair(part[0], part[1], part[2][0] - '0'))
            ],
        };

        Assert.Equal(reason, CertificateChecker.FindFault(School, certificate));
    }

    [Fact]
    public void A_certificate_does_not_pass_for_another_objective_or_without_a_pin()
    {
        var certificate = new Market(School).GetCertificate();
        var pinned = MarketModel.Apply(School, new PutApplicant(new("Di", []) { Pinned = ["Music"] }));

        Assert.Null(CertificateChecker.FindFault(School, certificate));
        Assert.Contains(
            "another objective", CertificateChecker.FindFault(School with { Objective = Objective.Greedy }, certificate));
        Assert.Equal(
            "the pair of \"Di\" and \"Music\" is pinned, but missing", CertificateChecker.FindFault(pinned, certificate));
    }

    public static TheoryData<string, MarketDocument, MarketDocument> EachLevel()
    {
        var one = Market("a: p", "b: - p");
        var wide = Market("a: p q") with { Posts = [new("p"), new("q")], Protect = Protect.Keep };
        Applicant[] both = [.. one.Applicants];
        return new()
        {
            { "safe promise", wide, wide with { Promised = [new("a", "q")] } },
            { "unsafe promise", Market("a: p", "b: - p", "c: - p"), Market("a: p", "b: - p", "c: - p") with { Protect = Protect.Keep, Promised = [new("b", "p"), new("c", "p")] } },
            { "seat of the unsafe", one, Market("a: p", "b: x p") with { Posts = [new("p"), new("x") { Closed = true }], Protect = Protect.Keep, Promised = [new("b", "x")] } },
            { "applicant's minimum", one, one with { Applicants = [both[0], both[1] with { Minimum = 1 }] } },
            { "group's minimum", wide, wide with { Groups = [new("g") { Minimum = 1 }], Posts = [new("p"), new("q") { Group = "g" }] } },
            { "priority", one, one with { Applicants = [both[0], both[1] with { Priority = 5 }] } },
            { "unranked", Market("a: p", "b:") with { Posts = [new("p", 2)] }, Market("a: p", "b:") with { Posts = [new("p", 2)], Unranked = Unranked.Last } },
            { "balance", Market("a: p", "b: p q") with { Posts = [new("p", 2), new("q")] }, Market("a: p", "b: (p q)") with { Posts = [new("p", 2), new("q")], Balance = Balance.Posts } },
            { "exclusion", one, one with { Applicants = [both[0] with { Excluded = ["p"] }, both[1]] } },
            { "closing", wide, wide with { Posts = [new("p") { Closed = true }, new("q")] } },
        };
    }

    [Theory]
    [MemberData(nameof(EachLevel), DisableDiscoveryEnumeration = true)]
    public void A_matching_that_ignores_one_rule_fails_with_either_market_s_prices(string rule, MarketDocument without, MarketDocument with)
    {
        var (ignoring, heeding) = (new Market(without).GetCertificate(), new Market(with).GetCertificate());

        Assert.Null(CertificateChecker.FindFault(with, heeding));
        Assert.True(CertificateChecker.FindFault(with, ignoring) is not null, rule);
        Assert.True(CertificateChecker.FindFault(with, heeding with { Pairs = ignoring.Pairs }) is not null, rule);
    }

    [Fact]
    public void Prices_that_overflow_or_repeat_a_level_prove_nothing()
    {
        var market = Market("a: p");
        var empty = new Certificate(Objective.RankMaximal, [], [], [], []);

        Assert.Contains("must be in", CertificateChecker.FindFault(market, empty with
        {
            Applicants = [new("a", [new(2, long.MinValue)])],
            Posts = [new("p", [new(2, 0)])],
        }));
        Assert.Contains(
            "do not rise", CertificateChecker.FindFault(market, empty with { Posts = [new("p", [new(2, 1), new(2, -3)])] }));
        Assert.Contains("\"q\"", CertificateChecker.FindFault(market, empty with { Posts = [new("q", [])] }));
    }

    private static Certificate Forge(MarketDocument market, Certificate issued, Random random)
    {
        int[] levels = [.. issued.Applicants.Concat(issued.Posts).SelectMany(list => list.Prices).Select(price => price.Level).Union([0, 1, 2, 3, 4]).Order()];
        return new(
            market.Objective,
            [],
            Lists(market.Applicants.Select(applicant => applicant.Id), 2),
            Lists(MarketModel.PostsOf(market).Select(post => post.Id), -2),
            Lists(market.Groups.Select(group => group.Id), -2));

        ImmutableArray<PriceList> Lists(IEnumerable<string> ids, int usual) =>
            [.. ids.Select(
                id => new PriceList(id, [.. levels.Select(level => new Price(level, random.Next(3) == 0 ? usual : 0))]))];
    }
}
