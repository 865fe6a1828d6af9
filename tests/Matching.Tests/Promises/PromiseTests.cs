using System.Collections.Immutable;
using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

public sealed class PromiseTests
{
    public static IEnumerable<object[]> Kinds() =>
        from shape in new[] { "tiny", "dense", "ties", "crowded", "word-edges" }
        from rules in new[] { "promises", "all-terms", "priorities" }
        select new[] { shape, rules };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Publishes_draws_reverts_and_reloads_among_the_changes_all_stay_best_and_replay_exactly(string shape, string rules) =>
        JudgedMarket.ForEachSeed(Shape.Named(shape) with { Seeds = 2 }, Rules.Named(rules), (market, random) =>
        {
            var follower = Rankmax.Market.Load(JudgedMarket.Save(market.Market));
            var (dice, past) = (new Random(market.Pairs.Length), new List<(MarketDocument Model, ImmutableArray<Pair> Pairs)>());
            for (var step = 0; step < 60; step++)
            {
                past.Add((market.Model, market.Pairs));
                switch (dice.Next(20))
                {
                    case < 3:
                        var (protect, live) = ((Protect)Math.Min(2, dice.Next(5)), dice.Next(2) == 0);
                        follower.ReplayPublish(protect, live, market.Publish(protect, live));
                        break;
                    case 3:
                        follower.Replay([], market.Draw(step));
                        break;
                    case 4:
                        var (model, pairs) = past[dice.Next(past.Count)];
                        var (changes, outcome) = market.Revert(model, pairs);
                        follower.ReplayRevert([.. changes], outcome);
                        break;
                    case 5:
                        market.Reload();
                        break;
                    default:
                        var batch = random.NextBatch(market.Model);
                        if (market.Apply(batch) is { } applied)
                        {
                            follower.Replay([.. batch], applied);
                        }

                        break;
                }

                Verdict.Same(Verdict.Portrait(market.Market), Verdict.Portrait(follower), "the replayed market");
            }
        });

    [Theory]
    [InlineData(Protect.NoWorse, "b-p@1 c-q@1")]
    [InlineData(Protect.Keep, "b-q@2")]
    public void A_freed_seat_travels_down_the_waiting_list_only_under_no_worse(Protect protect, string pairs)
    {
        var market = new JudgedMarket(Market("a: p", "b: p q"));
        market.Publish(protect);
        market.Apply(new PutApplicant(Applicant("c: q")));

        market.Apply(new DeleteApplicant("a"));

        Assert.Equal(pairs, Print(market.Pairs));
    }

    [Fact]
    public void The_holder_of_a_closed_post_is_first_in_line_but_takes_nobody_s_promise()
    {
        var market = new JudgedMarket(Market("a: p q r", "b: - q") with { Posts = [new("p"), new("q"), new("r")] });
        market.Publish(Protect.NoWorse);
        market.Apply(new PutApplicant(Applicant("late: r")));

        market.Apply(new PutPost(new("p") { Closed = true }));

        Assert.Equal(("a-r@3 b-q@2", "a-p b-q"), (Print(market.Pairs), Print(market.Market.GetPromises())));
    }

    [Fact]
    public void Only_a_live_market_promises_what_a_later_write_gave()
    {
        foreach (var live in new[] { false, true })
        {
            var market = new JudgedMarket(Market("a: - p") with { Posts = [new("p"), new("q")] });
            market.Publish(Protect.NoWorse, live);
            market.Apply(new PutApplicant(Applicant("b: - q")));

            market.Apply(new PutApplicant(Applicant("c: q")));

            Assert.Equal(live ? "a-p@2 b-q@2" : "a-p@2 c-q@1", Print(market.Pairs));
        }
    }

    [Fact]
    public void A_document_without_protect_and_promised_leaves_both()
    {
        var market = new Market(Market("a: p"));
        market.Publish();

        Assert.Empty(market.ChangesTo(Market("a: p")));
        Assert.Equal(new PutPromises(Protect.Keep), market.ChangesTo(Market("a: p") with { Protect = Protect.Keep }).Single());
    }

    [Fact]
    public void The_nearest_matching_keeps_the_told_pairs_that_can_be_and_ignores_the_others()
    {
        foreach (var winner in new[] { "a", "b" })
        {
            var market = Rankmax.Market.Nearest(Market("a: p", "b: p"), [new(winner, "p", 1), new("gone", "p", 1), new("a", "nowhere", 1)]);

            Assert.Equal((winner, 1), (market.PairsOfPost("p").Single().Applicant, market.Version));
        }
    }
}
