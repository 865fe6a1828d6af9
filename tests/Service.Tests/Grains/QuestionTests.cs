using System.Collections.Immutable;
using System.Reflection;
using Rankmax.Frontend;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Service.Tests;

[Collection(nameof(SharedSilos))]
public sealed class QuestionTests(Silos silos)
{
    private static readonly MarketDocument Named = new()
    {
        Groups = [new("x")],
        Posts = [new("x") { Details = Details.Of(("name", "Robotics"), ("description", "Build a line follower")) }, new("y")],
        Applicants =
        [
            new("x", [("x", 1)]) { Details = Details.Of(("name", "Chidi Okafor-Müller"), ("email", "co7@example.org"), ("Class", "9b")) },
            new("s2", [("x", 1)]) { Details = Details.Of(("name", "Chidi Okafor")) },
            new("s3", []),
        ],
    };

    [Fact]
    public async Task Every_kind_of_question_is_answered_for_the_latest_version_and_an_earlier_one()
    {
        var market = await silos.NewMarket(Named);
        var key = silos.KeyOf(market).ToString();
        var kinds = typeof(Question).Assembly.GetTypes().Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(Question))).ToList();

        Assert.NotEmpty(kinds);
        foreach (var kind in kinds)
        {
            var constructor = kind.GetConstructors().Single();
            var question = (Question)constructor.Invoke([.. constructor.GetParameters().Select(one => Example(one.ParameterType))]);
            var inquiry = Inquiry.Of(question, DetailAccess.All);

            var now = await silos.Client.GetGrain<IMarketGrain>(key).Ask(inquiry);
            var then = await silos.Client.GetGrain<IHistoryGrain>(key).Ask(inquiry, 1);

            Assert.Equal((kind.Name, null, null), (kind.Name, now.Refusal?.Message, then.Refusal?.Message));
        }
    }

    [Theory]
    [InlineData("okafor chidi", "x s2")]
    [InlineData("Chidi Okafor", "s2 x")]
    [InlineData("muller, CHIDI", "x")]
    [InlineData("co7@", "x")]
    [InlineData("s2 okaf", "s2")]
    [InlineData("9b", "")]
    public async Task A_search_finds_ids_names_and_emails_in_any_order_of_words(string text, string expected)
    {
        var market = await silos.NewMarket(Named);
        await silos.Restart(market);

        var found = (await market.Ask(new FindApplicants(new() { Text = text, Take = 9 }))).Value;

        Assert.Equal(expected, string.Join(' ', found.Items.Select(one => one.Item.Id)));
        Assert.All(found.Items, one => Assert.NotNull(one.Item.Details?.Name));
    }

    [Fact]
    public async Task A_search_reads_no_detail_that_its_key_may_not_see()
    {
        var id = (await silos.NewMarket(Named)).Id;
        using var frontend = silos.NewFrontend();
        var key = (await silos.Tenant.Keys.Issue(id, Access.ReadOnly)).Key;
        var market = (await frontend.SignIn(KeySecret.Hash(key)))!.Market(id);

        Assert.Equal(0, (await market.Ask(new FindApplicants(new() { Text = "Okafor", Take = 9 }))).Value.Total);
        Assert.Empty((await market.Ask(new FindDetails(ItemKind.Applicant, ["x"]))).Value);
        var posts = (await market.Ask(new FindPosts(new() { Text = "follower line", Take = 9 }))).Value;
        Assert.Equal("Robotics", Assert.Single(posts.Items).Post.Details?.Name);
    }

    [Fact]
    public async Task The_calls_of_the_first_release_are_answered_in_its_format_whatever_details_there_are()
    {
        var grain = silos.Client.GetGrain<IMarketGrain>(silos.KeyOf(await silos.NewMarket(Named)).ToString());

        var document = (await grain.GetDocument()).OrThrow().Parcel.FirstChunk;

        Assert.Equal(Named.WithoutDetails(), Codec.Decode<MarketDocument>(document));
        Assert.Equal((1, 1), (document[0], (await grain.GetOverview()).OrThrow().Parcel.FirstChunk[0]));
        Assert.Equal(2, (await grain.Write(await Parcel.Pack<MarketWrite>(new DrawLots(1), silos.Client), new(), "old")).OrThrow().Version);
    }

    [Fact]
    public async Task A_first_minimum_is_given_the_time_for_a_solve()
    {
        var market = await silos.NewMarket(Named);
        var calls = new List<string>();
        silos.AfterCall = method =>
        {
            calls.Add(method);
            return Task.CompletedTask;
        };

        await market.Apply(new PutPost(new("y", 2) { Minimum = 1 }), new());
        silos.AfterCall = null;

        var timeout = typeof(IMarketGrain).GetMethod(Assert.Single(calls))!.GetCustomAttribute<ResponseTimeoutAttribute>();
        Assert.Equal(TimeSpan.FromMinutes(10), timeout?.Timeout);
    }

    private static object? Example(Type type) =>
        type == typeof(string) ? "x"
        : type == typeof(int) ? 1
        : type == typeof(Subject) ? new Subject(ItemKind.Post, "x")
        : type == typeof(ImmutableArray<string>) ? ImmutableArray.Create("x")
        : Activator.CreateInstance(type);
}
