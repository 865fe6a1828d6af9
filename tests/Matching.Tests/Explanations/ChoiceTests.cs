using Rankmax.Support;
using static Rankmax.Matching.Tests.Verdict;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

public sealed class ChoiceTests
{
    [Theory]
    [MemberData(nameof(OracleTests.AllRules), MemberType = typeof(OracleTests))]
    public void Each_choice_stands_as_a_solver_finds_with_the_pair_forced(string rules) =>
        JudgedMarket.Mix(rules, (market, random) =>
        {
            market.Apply(random.NextBatch(market.Model));
            var before = JudgedMarket.Save(market.Market);
            foreach (var applicant in market.Model.Applicants.TakeLast(2))
            {
                var choices = market.Market.ExplainApplicant(applicant.Id).Choices;
                Assert.Equal(applicant.Ranks.ToHashSet(), [.. choices.Select(choice => new Choice(choice.Post, choice.Rank))]);
                Assert.All(choices, choice => Judge(market, applicant, choice));
            }

            Assert.Equal(before, JudgedMarket.Save(market.Market));
        });

    [Theory]
    [InlineData("pins")]
    [InlineData("priorities")]
    [InlineData("everything")]
    [InlineData("all-terms")]
    public void One_search_explains_a_long_list_as_a_solver_does(string rules) =>
        JudgedMarket.ForEachSeed(new Shape("long", 5, 70, 70, [1, 2, 3, 4, 5, 6], 3, Seeds: 1, Steps: 0), Rules.Named(rules), (market, _) =>
        {
            foreach (var applicant in market.Model.Applicants.Where(applicant => applicant.Ranks.Length > 50).Take(2))
            {
                Assert.All(market.Market.ExplainApplicant(applicant.Id).Choices, choice => Judge(market, applicant, choice));
            }
        });

    [Fact]
    public void Promises_closings_exclusions_priorities_and_balance_are_each_named()
    {
        var market = new Market(Market("Ada: Art Law Music", "Ben: - Music") with { Posts = [new("Art", 0), new("Law"), new("Music")] });
        market.Publish(Protect.Keep);
        market.Apply(new PutPost(new("Art")), new PutApplicant(Applicant("Cy: Music")));
        Assert.Equal(
            (ChoiceReason.OwnPromise, "You were promised Law, and you keep it. Giving you Art would break the promise that was made to you."),
            First("Ada"));
        Assert.Equal(
            (ChoiceReason.Promised, "Music has one seat, and it was promised to someone else before. "
                + "Giving it to you would break a promise that was made to someone else."),
            First("Cy"));

        market.Apply(new PutPromises(), new PutApplicant(Applicant("Ben: - Music") with { Priority = 1 }));
        Assert.Equal(
            (ChoiceReason.Priority, "Music has one seat, and it went to someone who ranked it second. Giving it to you would mean "
                + "a worse result for those with priority 1, with one first choice more and one second choice fewer overall."),
            First("Cy"));

        market.Apply(new PutPost(new("Music") { Closed = true }), new PutApplicant(Applicant("Ada: Art") with { Excluded = ["Art"] }));
        Assert.Equal((ChoiceReason.Closed, "Music is closed, so nobody has it."), First("Cy"));
        Assert.Equal((ChoiceReason.Excluded, "You cannot have Art, because it is ruled out for you."), First("Ada"));

        market = new Market(Market("Ada: (Art Law)", "Ben: Art") with { Posts = [new("Art", 2), new("Law")], Balance = Balance.Posts });
        Assert.Equal(
            (ChoiceReason.Balance, "You have Law, which you ranked equal to Art. Giving you Art would mean loads that are less even."),
            First("Ada"));

        (ChoiceReason, string) First(string id) => market.ExplainApplicant(id).Choices.Select(choice => (choice.Reason, choice.Text)).First();
    }

    [Fact]
    public void The_words_give_the_reason_and_the_cost()
    {
        var market =
            new Market(Market("Ada: Robotics", "Ben: Robotics", "Cy: Music Robotics Art", "Di: Music", "Ed: - Robotics Art") with
            {
                Posts = [new("Robotics", 2), new("Music"), new("Art", 0)],
            });
        market.Apply(new PutApplicant(Applicant("Cy: Music Robotics Art") with { Pinned = ["Music"] }));

        Assert.Equal(["You have Robotics, your first choice."], Texts(market, "Ada"));
        Assert.Equal(["Music has one seat, and the organiser fixed it for someone else."], Texts(market, "Di"));
        Assert.Equal(
            [
                "Robotics has 2 seats, and both went to people who ranked it first. "
                    + "Giving it to you would mean one first choice fewer and one second choice more overall.",
                "Art has no seats.",
            ],
            Texts(market, "Ed"));
        Assert.Equal(
            [
                "The organiser fixed Music for you, your first choice.",
                "You cannot have Robotics, because the organiser fixed Music for you.",
            ],
            Texts(market, "Cy").Take(2));
    }

    [Theory]
    [InlineData(Objective.RankMaximal, "one first choice fewer and one 12th choice more overall")]
    [InlineData(Objective.Greedy, "one first choice fewer and one 12th choice more overall")]
    [InlineData(Objective.Generous, "one 12th choice more and one first choice fewer overall")]
    [InlineData(Objective.MinCost, "a sum of everybody's ranks that is 11 higher, with one first choice fewer and one 12th choice more overall")]
    public void The_cost_is_named_in_the_terms_of_the_objective(Objective objective, string cost)
    {
        var market = new Market(new() { Objective = objective, Applicants = [new("Ada", [("Art", 1), ("Law", 12)])] });

        Assert.Equal(
            $"You have Art, which you ranked above Law. Giving you Law would mean {cost}.", Texts(market, "Ada").Last());
    }

    [Fact]
    public void A_tie_a_full_group_and_a_minimum_are_each_named()
    {
        var market = new Market(Market("Ada: Optics", "Ben: Lasers", "Cy: Art Law") with
        {
            Groups = [new("Lab")],
            Posts = [new("Optics") { Group = "Lab" }, new("Lasers") { Group = "Lab" }, new("Art"), new("Law") { Minimum = 1 }],
        });
        var (loser, post) = market.PairsOfApplicant("Ada").IsEmpty ? ("Ada", "Optics") : ("Ben", "Lasers");

        Assert.Equal(
            $"{post} belongs to Lab, which has one seat in all, and none is left. "
                + $"An equally good allocation would give you {post}, so this came down to a tie.",
            Texts(market, loser).Single());
        Assert.Equal(
            "Art has room, but you are needed in Law. Giving you Art would mean one seat fewer filled towards the minimums, "
                + "with one first choice more and one second choice fewer overall.",
            Texts(market, "Cy").First());
    }

    private static IEnumerable<string> Texts(Market market, string applicant) =>
        market.ExplainApplicant(applicant).Choices.Select(choice => choice.Text);

    private static void Judge(JudgedMarket market, Applicant applicant, ExplainedChoice choice)
    {
        var what = $"{applicant.Id}-{choice.Post} in\n{Print(market.Model)}\nheld: {Print(market.Pairs)}";
        var forced = market.Model with
        {
            Applicants =
                market.Model.Applicants.Replace(applicant, applicant with { Pinned = applicant.Pinned.Add(choice.Post) }),
        };
        Assert.DoesNotMatch(@"\ba\d+\b", choice.Text);
        if (market.Pairs.Contains(new(applicant.Id, choice.Post, choice.Rank)) is var held
            && (held || applicant.Excluded.Contains(choice.Post) || !MarketModel.PinsFit(forced)))
        {
            Same(
                new(choice.Post, choice.Rank, held ? ChoiceStatus.Assigned : ChoiceStatus.Impossible, choice.Text) { Reason = choice.Reason }, choice, what);
            return;
        }

        var promises = new Promises(market.Model);
        var best = ReferenceSolver.Solve(forced, market.Pairs, promises);
        Pair[] shown = [.. Matchings.Except(market.Pairs, choice.Removed!.Value), .. choice.Added!.Value];
        var isAsGood = Matchings.ValueOf(market.Model, best) == Matchings.ValueOf(market.Model, market.Pairs);
        Same(isAsGood ? ChoiceStatus.Possible : ChoiceStatus.Costly, choice.Status, what);
        Assert.Empty(Matchings.FindFaults(forced, shown));
        Same(Matchings.ValueOf(market.Model, best), Matchings.ValueOf(market.Model, shown), what);
        Same(Print(Matchings.SignatureOf(shown)), Print(choice.Signature!.Value), what);
        Same(Matchings.Except(market.Pairs, best).Length, choice.Removed.Value.Length, what);
    }
}
