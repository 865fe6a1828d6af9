using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

public sealed class PostTests
{
    [Theory]
    [MemberData(nameof(OracleTests.AllRules), MemberType = typeof(OracleTests))]
    public void The_extra_seats_are_those_that_a_solver_gains_from_best_first(string rules) =>
        JudgedMarket.Mix(rules, (market, random) =>
        {
            market.Apply(random.NextBatch(market.Model));
            if (market.Market.Version % 3 != 0)
            {
                return;
            }

            var (model, before) = (market.Model, JudgedMarket.Save(market.Market));
            var scores = MarketModel.PostsOf(model).Where(post => post.Capacity < Limits.Capacity)
                .Select(post => (post.Id, Change: (Change)new PutPost(post with { Capacity = post.Capacity + 1 })))
                .Concat(model.Groups.Where(group => group.Capacity < Limits.Capacity)
                    .Select(group => (group.Id, Change: (Change)new PutGroup(group with { Capacity = group.Capacity + 1 }))))
                .Select(seat => (seat.Id, Model: MarketModel.Apply(model, seat.Change)))
                .Select(seat => (seat.Id, seat.Model, Pairs: ReferenceSolver.Solve(seat.Model, market.Pairs)))
                .Select(seat => (seat.Id, seat.Pairs, Score: new Score(seat.Model, seat.Pairs).Minus(new(seat.Model, market.Pairs))))
                .Where(seat => seat.Score.Sign > 0)
                .ToDictionary(seat => seat.Id);

            foreach (var limit in new[] { 1, 2, int.MaxValue })
            {
                var seats = market.Market.FindExtraSeats(limit);

                Assert.Equal(
                    scores.Values.Select(seat => seat.Score).OrderDescending(Score.Order).Take(limit).Select(score => $"{score}"),
                    seats.Select(seat => $"{scores[seat.Post ?? seat.Group!].Score}"));
                Assert.All(seats, seat =>
                {
                    var best = scores[seat.Post ?? seat.Group!];
                    Assert.Equal(best.Score.At(Score.MinimumsLevel), seat.MinimumSeats);
                    Assert.Equal(best.Pairs.Count(pair => pair.Rank > 0) - market.Pairs.Count(pair => pair.Rank > 0), seat.Gain.Sum());
                    Assert.Equal(
                        best.Pairs.Sum(pair => pair.Rank) - market.Pairs.Sum(pair => pair.Rank),
                        seat.Gain.Select((count, index) => count * (index + 1)).Sum());
                });
            }

            Assert.Equal(before, JudgedMarket.Save(market.Market));
        });

    [Theory]
    [InlineData("pins")]
    [InlineData("everything")]
    [InlineData("all-terms")]
    public void Each_post_reports_its_counts_and_the_capacity_that_binds(string rules) =>
        JudgedMarket.Mix(rules, (market, random) =>
        {
            market.Apply(random.NextBatch(market.Model));
            var posts = MarketModel.PostsOf(market.Model);
            int Filled(Post post) => market.Pairs.Count(pair => pair.Post == post.Id);
            foreach (var post in posts)
            {
                var groupIsFull = market.Model.Groups.Any(group =>
                    group.Id == post.Group && posts.Where(member => member.Group == group.Id).Sum(Filled) == group.Capacity);
                var binds = Filled(post) == MarketModel.SeatsOf(post) ? (groupIsFull ? Binding.Both : Binding.Post)
                    : groupIsFull ? Binding.Group : Binding.None;
                var others = MarketModel.EdgesOf(market.Model).Except(market.Pairs).Count(edge => edge.Post == post.Id);

                var given = market.Market.ExplainPost(post.Id);

                Assert.Equal(
                    new(post.Id, Filled(post), post.Closed ? 0 : Math.Max(0, post.Minimum - Filled(post)), others, binds, given.Text), given);
            }
        });

    [Theory]
    [InlineData(
        "Music", "Music is full, with one seat. It is on the list of one other applicant, and its own capacity is the limit.")]
    [InlineData("Lasers", "Lasers is empty. It is on the list of one applicant, but Lab is full, with one seat in all.")]
    [InlineData("Art", "Art is empty. It is on the list of one applicant, who has a post that they ranked at least as high.")]
    [InlineData("Law", "Law has one of its 4 seats filled, 2 short of its minimum. Nobody else ranked it.")]
    [InlineData("Latin", "Latin is empty. Nobody ranked it.")]
    public void The_words_say_why_a_post_is_as_full_as_it_is(string post, string text) =>
        Assert.Equal(text, School().ExplainPost(post).Text);

    [Fact]
    public void An_extra_seat_says_what_it_gains() => Assert.Equal(
        [
            "One more seat in Music would mean one first choice more overall.",
            "One more seat in Lab would mean one second choice more overall."
        ],
        School().FindExtraSeats(10).Select(seat => seat.Text));

    private static Market School() => new(Market("a: Music", "b: Music", "c: Optics Art", "d: - Lasers", "e: Law") with
    {
        Groups = [new("Lab")],
        Posts =
        [
            new("Music"), new("Optics") { Group = "Lab" }, new("Lasers") { Group = "Lab" },
            new("Art"), new("Law", 4) { Minimum = 3 }, new("Latin"),
        ],
    });
}
