using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

public sealed class ClosureTests
{
    [Theory]
    [InlineData("minimums")]
    [InlineData("everything")]
    [InlineData("balance")]
    [InlineData("all-terms")]
    public void Run_or_close_equals_an_exhaustive_search(string rules) => JudgedMarket.ForEachSeed(
        new Shape("workshops", 10, 6, 3, [], 0.5, Seeds: 15, Steps: 0), Rules.Named(rules) with { PostCapacities = [2, 3, 4, 5] }, (market, random) =>
        {
            market.Apply([.. MarketModel.PostsOf(market.Model).Skip(1).Select(post => new PutPost(post with { Minimum = post.Capacity - (post.Id[^1] % 2) }))]);
            var (model, before) = (market.Model, JudgedMarket.Save(market.Market));
            var taken = MarketModel.PinsOf(model).Select(pin => pin.Post).Concat((model.Promised ?? []).Select(promise => promise.Post));
            var free = MarketModel.PostsOf(model).Where(post => post is { Minimum: > 0, Closed: false } && !taken.Contains(post.Id)).ToList();
            var order = Comparer<(int Missing, Score Score, int Closed)>.Create((left, right) =>
                left.Missing != right.Missing ? right.Missing - left.Missing
                : Score.Order.Compare(left.Score, right.Score) is not 0 and var sign ? sign
                : right.Closed - left.Closed);
            (int, Score, int) Judge(Change[] closings)
            {
                // Where minimums compete, equally good matchings miss different seats, and the market's own choice counts.
                var (closed, pairs) = (MarketModel.Apply(model, closings), market.Market.Preview(closings, _ => market.Market.GetAllocation().Pairs));
                return (Matchings.ShortfallsOf(closed, pairs).Sum(post => post.Missing), new(closed, ReferenceSolver.Solve(closed)), closings.Length);
            }

            var best = Enumerable.Range(0, 1 << free.Count)
                .Select(set => Judge([.. free.Where((_, index) => (set >> index) % 2 == 1).Select(post => new PutPost(post with { Closed = true }))]))
                .Max(order);

            var plan = market.Market.PlanClosures();

            Assert.True(plan.Proved);
            Assert.Equal(plan.Closed.Select(id => new PutPost(free.Single(post => post.Id == id) with { Closed = true })), plan.Changes);
            Verdict.Same($"{best}", $"{Judge([.. plan.Changes])}", Print(model));
            Assert.Equal(before, JudgedMarket.Save(market.Market));
            if (rules is "minimums" or "everything")
            {
                Assert.Equal(plan.Closed.AsEnumerable(), new Market(random.Shuffle(model)).PlanClosures().Closed);
            }
        });

    [Fact]
    public void A_workshop_that_cannot_run_closes_and_nobody_is_dragged_into_it()
    {
        var market = new Market(Market("a: Art Law", "b: Art Law", "c: Art") with { Posts = [new("Art", 3) { Minimum = 1 }, new("Law", 8) { Minimum = 8 }] });
        Assert.Equal([1, 2], market.Signature.ToArray());

        var plan = market.PlanClosures();

        Assert.Equal(("Law", true, "[3]"), (plan.Closed.Single(), plan.Proved, Print(market.Apply([.. plan.Changes]).Signature)));
    }

    [Fact]
    public void A_search_that_runs_out_of_work_leaves_no_post_short_and_does_not_claim_a_proof()
    {
        // Which seven of these alike posts run makes no difference, and no bound shows that.
        var market = new Market(new MarketDocument
        {
            Posts = [.. Enumerable.Range(0, 26).Select(post => new Post($"p{post}", 4) { Minimum = 4 })],
            Applicants = [.. Enumerable.Range(0, 30).Select(one => new Applicant($"a{one}", [.. Enumerable.Range(0, 26).Select(post => new Choice($"p{post}", 1))]))],
        });

        var plan = market.PlanClosures();
        market.Apply([.. plan.Changes]);

        Assert.Equal((19, false, 28), (plan.Closed.Length, plan.Proved, market.PairCount));
    }
}
