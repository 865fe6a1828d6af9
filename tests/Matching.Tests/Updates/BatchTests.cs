using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

public sealed class BatchTests
{
    [Fact]
    public void Deleting_and_adding_again_in_one_batch_moves_nobody()
    {
        var market = new JudgedMarket(Market("a: p", "b: p", "c: p"));
        var holder = market.Pairs.Single().Applicant;

        var outcome = market.Apply(
            new DeleteApplicant(holder),
            new DeletePost("p"),
            new PutApplicant(new(holder, [])),
            new PutPost(new("p"), [("a", 1), ("b", 1), ("c", 1)]));

        Assert.Equal("version 2, [1], added , removed ", outcome is null ? null : Verdict.Portrait(outcome));
    }

    [Fact]
    public void A_pair_whose_rank_alone_changed_is_neither_added_nor_removed()
    {
        var outcome = new Market(Market("a: p")).Apply(new PutRank("a", "p", 3));

        Assert.Equal("version 2, [0,0,1], added , removed ", Verdict.Portrait(outcome));
    }

    [Fact]
    public void An_empty_market_starts_at_version_1_and_an_empty_batch_raises_it()
    {
        var market = new Market();

        Assert.Equal(1, market.Version);
        Assert.Equal("version 2, [], added , removed ", Verdict.Portrait(market.Apply()));
        Assert.Equal(42, new Market(new MarketDocument(), version: 41).Apply().Version);
    }

    [Fact]
    public void Pins_may_clash_in_mid_batch_and_outlive_their_rank()
    {
        var market = new JudgedMarket(Market("a: p", "b: p"));

        market.Apply(Pin("a: p"), Pin("b: p"), new PutPost(new("p", 2)), new DeleteRank("a", "p"));

        Assert.Equal(("a-p@ b-p@1", "[1]"), (Print(market.Pairs), Print(market.Market.Signature)));

        static PutApplicant Pin(string list) => new(Applicant(list) with { Pinned = ["p"] });
    }

    [Theory]
    [MemberData(nameof(OracleTests.AllRules), MemberType = typeof(OracleTests))]
    public void The_changes_to_a_document_lead_to_it_with_fewest_moves(string rules)
    {
        var step = 0;
        JudgedMarket.Mix(rules, (market, random) =>
        {
            var target = step++ % 2 == 0 ? random.NextMarket() : MarketModel.Apply(market.Model, Harmless(market, random));
            target = target with { Protect = target.Protect ?? Protect.None };

            Assert.NotNull(market.Apply(market.Market.ChangesTo(random.Shuffle(target))));

            Assert.Equal(Print(target), Print(market.Model));
            Assert.Empty(market.Market.ChangesTo(random.Shuffle(target)));
        });

        static IEnumerable<Change> Harmless(JudgedMarket market, RandomMarket random) => new[] { random.NextChange(market.Model) }
            .Where(change => Record.Exception(() => MarketModel.Apply(market.Model, change)) is null);
    }

    [Fact]
    public void The_changes_to_a_document_without_posts_imply_them()
    {
        var market = new JudgedMarket(Market("a: p q") with { Posts = [new("p", 3), new("q")] });

        market.Apply(market.Market.ChangesTo(Market("b: p r")));

        Assert.Equal("RankMaximal\ngroups \nposts p r\nb: p@1 r@2", Print(market.Model));
    }
}
