using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

public sealed class PreviewTests
{
    [Theory]
    [MemberData(nameof(OracleTests.AllRules), MemberType = typeof(OracleTests))]
    public void A_preview_shows_the_changed_market_and_leaves_no_trace(string rules) =>
        JudgedMarket.Mix(rules, (market, random) =>
        {
            market.Preview(random.NextBatch(market.Model));
            var batch = random.NextBatch(market.Model);
            var (shown, done) = (market.Preview(batch), market.Apply(batch));
            Assert.Equal(
                shown is null ? null : Verdict.Portrait(shown with { Version = shown.Version + 1 }),
                done is null ? null : Verdict.Portrait(done));
        });

    [Fact]
    public void A_preview_rolls_back_when_its_reader_throws()
    {
        var market = new JudgedMarket(Market("a: p q", "b: p"));
        var before = Verdict.Portrait(market.Market);

        Assert.Throws<FormatException>(() => market.Market.Preview<int>([new DeletePost("p")], _ => throw new FormatException()));

        Assert.Equal(before, Verdict.Portrait(market.Market));
        market.Apply(new DeleteApplicant("b"));
    }
}
