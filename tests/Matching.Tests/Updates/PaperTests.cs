using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

/// <summary>The examples of Nimbhorkar and Rameshwar, and the cases in which their algorithm needs care.</summary>
public sealed class PaperTests
{
    [Fact]
    public void Adding_one_edge_shifts_four_applicants()
    {
        var market = new JudgedMarket(Market(
            "a1: p1", "a2: p5 p1 p2", "a3: p5 p6 p1 p2 p3", "a4: p5 p6 p1 p7 p2 p3 p4", "a5: p5", "a6: p6 p8", "a7: p7"));
        Assert.Equal("[4,0,1,0,1,0,1]", Print(market.Market.Signature));
        Assert.Equal("a1-p1@1 a2-p2@3 a3-p3@5 a4-p4@7 a5-p5@1 a6-p6@1 a7-p7@1", Print(market.Pairs));

        var outcome = market.Apply(new PutRank("a1", "p8", 1));

        Assert.Equal("[4,1,0,1,0,1]", Print(market.Market.Signature));
        Assert.Equal("a1-p8@1 a2-p1@2 a3-p2@4 a4-p3@6", Print(outcome?.Added ?? []));
    }

    // In the figures a1 holds p1 in a market of four posts. The labels are those of the last stage.
    [Theory]
    [InlineData("a2: p1 (p2 p3)", "a3: p1 (p2 p4)", "a4: p1", "[1,2]", "a1=E a2=O a3=O a4=E | p1=O p2=E p3=E p4=E")]
    [InlineData("a2: p1", "a3: p1 (p2 p3 p4)", "a4: p1", "[1,1]", "a1=E a2=E a3=O a4=E | p1=O p2=E p3=E p4=E")]
    [InlineData("a2: p1 p2", "a3: p1 (p3 p4)", "a4: p1 p3", "[1,3]", "a1=U a2=U a3=U a4=U | p1=U p2=U p3=U p4=U")]
    public void Adding_a4_gives_the_labels_of_the_first_figure(string a2, string a3, string a4, string signature, string labels)
    {
        var market = Figure(a2, a3);

        market.Apply(new PutApplicant(Applicant(a4)));

        Assert.Equal((signature, labels), (Print(market.Market.Signature), LastLabels(market)));
    }

    [Theory]
    [InlineData("a2: p1 (p2 p3)", "a3: p1 p4", "a4: p1 p4", "a1=U a2=O a3=U | p1=U p2=E p3=E p4=U")]
    [InlineData("a2: p1 (p2 p4)", "a3: p1 p3", "a4: p1 p3", "a1=U a2=O a3=U | p1=U p2=E p3=U p4=E")]
    [InlineData("a2: p1", "a3: p1 p3", "a4: p1 (p2 p4)", "a1=E a2=E a3=U | p1=O p2=E p3=U p4=E")]
    [InlineData("a2: p1 p2", "a3: p1 (p3 p4)", "a4: p1 p3", "a1=U a2=U a3=O | p1=U p2=U p3=E p4=E")]
    public void Deleting_a4_gives_the_labels_of_the_second_figure(string a2, string a3, string a4, string labels)
    {
        var market = Figure(a2, a3, a4);

        market.Apply(new DeleteApplicant("a4"));

        Assert.Equal(labels, LastLabels(market));
    }

    [Fact]
    public void An_edge_between_two_unreachable_vertices_stays_though_a_caption_deletes_it()
    {
        var market = Figure("a2: p1 (p2 p3)", "a3: p1 p4", "a4: p1 p4");

        market.Apply(new DeleteApplicant("a4"));

        Assert.Null(market.Market.Stages.DeletionOf("a3", "p1"));
        Assert.Equal(2, market.Market.Stages.DeletionOf("a2", "p1"));
    }

    [Fact]
    public void A_pruned_edge_comes_back_when_a_later_change_needs_it()
    {
        var market = new JudgedMarket(Market("a1: (p1 p2)", "a2: p1", "a3: p1"));
        Assert.Equal(1, market.Market.Stages.DeletionOf("a1", "p1"));

        market.Apply(new DeleteApplicant("a3"));
        market.Apply(new DeleteApplicant("a2"));
        market.Apply(new PutApplicant(Applicant("a4: p2")));

        Assert.Equal("a1-p1@1 a4-p2@1", Print(market.Pairs));
    }

    [Theory]
    [InlineData("b-q@2 c-x@3 d-r@3")]
    [InlineData("b-x@3 c-q@2 d-r@3")]
    [InlineData("b-q@2 c-x@3 d-y@3")]
    public void One_new_applicant_needs_one_path_a_stage_even_where_two_pairs_could_be_evicted(string held)
    {
        var market = new JudgedMarket(Market("b: - q x", "c: - q x", "d: - - (r y)"));
        market.Replay(
            [], [.. MarketModel.EdgesOf(market.Model).Where(edge => held.Contains(Print([edge]), StringComparison.Ordinal))]);

        market.Apply(new PutApplicant(Applicant("a: (q r)")));

        Assert.Equal("[1,1,2]", Print(market.Market.Signature));
        Assert.InRange(market.Market.Work.MostPathsInAStage, 0, 1);
    }

    [Fact]
    public void The_stages_grow_and_shrink_with_the_worst_rank()
    {
        var market = new JudgedMarket(Market("a1: p1", "a2: p1", "a3: p2"));

        market.Apply(new PutRank("a2", "p2", 1000));
        market.Apply(new DeleteApplicant("a3"));
        Assert.Equal((1000, "a1-p1@1 a2-p2@1000"), (market.Market.Stages.Count, Print(market.Pairs)));

        market.Apply(new DeletePost("p2"));
        Assert.Equal(1, market.Market.Stages.Count);
    }

    private static JudgedMarket Figure(params string[] lists) =>
        new(Market(["a1: p1", .. lists]) with { Posts = [new("p1"), new("p2"), new("p3"), new("p4")] });

    private static string LastLabels(JudgedMarket market)
    {
        var stage = market.Market.Stages.Get(2);
        return $"{Verdict.Portrait(stage.Applicants)} | {Verdict.Portrait(stage.Posts)}";
    }
}
