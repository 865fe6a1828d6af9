using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

public sealed class SnapshotTests
{
    [Theory]
    [MemberData(nameof(OracleTests.AllRules), MemberType = typeof(OracleTests))]
    public void A_loaded_market_is_the_same_and_goes_on_correctly(string rules) =>
        JudgedMarket.Mix(rules, (market, random) =>
        {
            market.Reload();
            market.Apply(random.NextBatch(market.Model));
            market.Apply(random.NextBatch(market.Model));
        });

    [Theory]
    [MemberData(nameof(OracleTests.AllRules), MemberType = typeof(OracleTests))]
    public void A_replay_installs_the_recorded_pairs_whichever_best_matching_they_are(string rules) =>
        JudgedMarket.Mix(rules, (market, random) =>
        {
            var batch = random.NextBatch(market.Model);
            var changed = market.Model;
            if (Record.Exception(() => changed = MarketModel.Apply(market.Model, batch)) is null)
            {
                market.Replay(batch, ReferenceSolver.Solve(random.Shuffle(changed)));
            }

            market.Apply(random.NextBatch(market.Model));
        });

    [Fact]
    public void A_loaded_market_evicts_pairs_of_ranks_at_which_no_label_changed()
    {
        var market = new JudgedMarket(new MarketDocument
        {
            Groups = [new("g", 9)],
            Posts = [new("p", 9) { Group = "g" }],
            Applicants = [.. new[] { 1, 40, 63 }.Select(rank => new Applicant($"a{rank}", [("p", rank)]) { Capacity = 2 })],
        });
        market.Reload();

        Assert.Equal([1], market.Apply(new PutGroup(new("g", 1)))!.Signature.ToArray());
    }

    [Fact]
    public void A_replayed_draw_hands_the_post_to_the_recorded_winner()
    {
        var market = new JudgedMarket(Market("a: p", "b: p"));
        var loser = market.Market.GetAllocation().Unmatched.Single();

        market.Replay([], [new(loser, "p", 1)]);

        Assert.Equal(loser, market.Market.PairsOfPost("p").Single().Applicant);
    }

    [Fact]
    public void Ids_in_any_script_survive_a_snapshot()
    {
        string[] ids = ["Zoë", "Zoe\u0308", "学生", " a/b%#? ", "A", "a", string.Concat(Enumerable.Repeat("🎓", 200))];
        var market = new JudgedMarket(new() { Applicants = [.. ids.Select(id => new Applicant(id, [(id, 1)]))] });

        market.Reload();

        Assert.All(ids, id => Assert.Equal(new Pair(id, id, 1), market.Market.PairsOfApplicant(id).Single()));
    }

    [Theory]
    [InlineData("pins")]
    [InlineData("generous")]
    public void A_cut_lengthened_or_damaged_snapshot_is_refused(string rules)
    {
        var snapshot = JudgedMarket.Save(new(new RandomMarket(Shape.Named("ties"), Rules.Named(rules), 1).NextMarket()));

        Assert.Throws<InvalidDataException>(() => Rankmax.Market.Load([.. snapshot, 0]));
        for (var place = 0; place < snapshot.Length; place++)
        {
            Assert.Throws<InvalidDataException>(() => Rankmax.Market.Load(snapshot.AsSpan(0, place)));
            byte[] damaged = [.. snapshot];
            damaged[place] ^= (byte)(1 << (place % 8));

            // A damaged format number looks like a newer format.
            var refusal = Record.Exception(() => Rankmax.Market.Load(damaged));
            Assert.True(refusal is InvalidDataException or NotSupportedException, $"byte {place}: {refusal}");
        }
    }
}
