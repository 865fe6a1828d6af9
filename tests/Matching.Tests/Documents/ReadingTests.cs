using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

public sealed class ReadingTests
{
    [Fact]
    public void Each_look_up_and_list_agrees_with_the_document_and_the_pairs() =>
        JudgedMarket.Mix("everything", (judged, random) =>
        {
            judged.Apply(random.NextBatch(judged.Model));
            var (market, model, pairs) = (judged.Market, judged.Model, judged.Pairs);
            var posts = MarketModel.PostsOf(model);

            Assert.All(model.Applicants, applicant =>
            {
                Assert.Equal(Print(applicant), market.FindApplicant(applicant.Id) is { } found ? Print(found) : null);
                Assert.Equal(
                    Print(pairs.Where(pair => pair.Applicant == applicant.Id)), Print(market.PairsOfApplicant(applicant.Id)));
            });
            Assert.All(posts, post =>
            {
                Assert.Equal(post, market.FindPost(post.Id));
                Assert.Equal(Print(pairs.Where(pair => pair.Post == post.Id)), Print(market.PairsOfPost(post.Id)));
                Assert.Equal(
                    Print(MarketModel.EdgesOf(model).Where(edge => edge.Post == post.Id)),
                    Print(market.RankersOf(post.Id).Select(ranker => new Pair(ranker.Applicant, post.Id, ranker.Rank))));
            });
            Assert.All(model.Groups, group =>
            {
                Assert.Equal(group, market.FindGroup(group.Id));
                Assert.Equal(
                    Print(pairs.Where(pair => posts.Any(post => post.Id == pair.Post && post.Group == group.Id))),
                    Print(market.PairsOfGroup(group.Id)));
            });

            var document = market.GetDocument();
            Assert.Equal(document.Applicants.Select(Print), AllPages(market.ListApplicants).Select(Print));
            Assert.Equal(MarketModel.PostsOf(document), AllPages(market.ListPosts));
            Assert.Equal(document.Groups, AllPages(market.ListGroups));
            Assert.Equal(
                document.Applicants.Select(applicant => applicant.Id).Intersect(pairs.Select(pair => pair.Applicant)),
                pairs.Select(pair => pair.Applicant).Distinct());
        });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Whatever_numbers_the_posts_carry_a_document_is_the_same_market(bool listsPosts)
    {
        var (plain, random) = (new Workload("supervised", 300).Document, new Random(5));
        plain = listsPosts ? plain : plain with { Posts = null, Groups = [] };
        var numbered = plain with
        {
            Applicants = [.. plain.Applicants.Select(one => one with
            {
                Ranks = [.. one.Ranks.Select(choice => PostMemo.Numbered(choice.Post, choice.Rank, random.Next(-2, 9)))],
            })],
        };

        Assert.Equal(plain, numbered);
        Assert.Equal(plain.Applicants.Select(Print), new Market(numbered).GetDocument().Applicants.Select(Print));
    }

    [Fact]
    public void A_memo_recalls_a_numbered_post_and_no_other()
    {
        var memo = new PostMemo();
        memo.Note(PostMemo.Numbered("Art", 1, 3), 7);
        memo.Note(new Choice("Law", 1), 8);

        Assert.Equal(7, memo.Recall(PostMemo.Numbered("Art", 2, 3)));
        Assert.Equal(0, memo.Recall(PostMemo.Numbered("Music", 1, 3)));
        Assert.Equal(0, memo.Recall(new Choice("Law", 1)));
    }

    [Fact]
    public void A_cursor_survives_changes_and_a_snapshot()
    {
        var market = new JudgedMarket(Market("a: p", "b: p", "c: p", "d: p", "e: p", "f: p"));
        var first = market.Market.ListApplicants(0, 3);

        market.Apply(
            new DeleteApplicant("a"),
            new DeleteApplicant("d"),
            new PutApplicant(Applicant("b: - p")),
            new PutApplicant(Applicant("e: - p")));
        market.Reload();
        var second = market.Market.ListApplicants(first.Next ?? 0, 3);

        Assert.Equal(["a", "b", "c", "e", "f"], first.Items.AddRange(second.Items).Select(applicant => applicant.Id));
        Assert.Null(second.Next);
    }

    [Fact]
    public void What_does_not_exist_is_null_or_absent()
    {
        var market = new Market(Market("a: p"));
        Func<object?>[] questions =
        [
            () => market.PairsOfApplicant("x"),
            () => market.PairsOfPost("x"),
            () => market.PairsOfGroup("x"),
            () => market.RankersOf("x"),
            () => market.Stages.LabelOfApplicant("x", 1),
            () => market.Stages.ClosingOfPost("x"),
            () => market.Stages.DeletionOf("a", "x"),
        ];

        Assert.Equal((null, null, null), (market.FindApplicant("p"), market.FindPost("a"), market.FindGroup("a")));
        Assert.All(questions, question => Assert.Equal(MarketError.Absent, Assert.Throws<MarketException>(question).Error));
    }

    [Fact]
    public void A_document_without_posts_has_each_ranked_or_pinned_one()
    {
        var document = new MarketDocument { Applicants = [Applicant("a: p q") with { Pinned = ["r"] }, Applicant("p: q")] };

        Assert.Equal("p q r", Sorted(Rankmax.Market.Check(document).Posts?.Select(Print) ?? []));
    }

    private static List<T> AllPages<T>(Func<int, int, Page<T>> list)
    {
        var items = new List<T>();
        for (int? position = 0; position is { } start;)
        {
            var page = list(start, 3);
            Assert.InRange(page.Items.Length, page.Next is null ? 0 : 3, 3);
            items.AddRange(page.Items);
            position = page.Next;
        }

        return items;
    }
}
