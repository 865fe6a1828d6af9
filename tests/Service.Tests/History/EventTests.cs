namespace Rankmax.Service.Tests;

public sealed class EventTests(Server server) : ApiTests(server)
{
    [Fact]
    public async Task A_feed_starts_now_and_carries_the_entries_of_the_history()
    {
        using var feed = await Feed.Open(Market);

        (await Market.Delete("/applicants/Ada?dryRun=true")).Expect(200);
        await Market.Apply(new DeleteApplicant("Ben"));

        (await feed.Next()).Is((await Market.ListAll("/history"))[1].ToJsonString());
    }

    [Fact]
    public async Task A_reader_who_keeps_reconnecting_under_concurrent_writes_sees_each_version_once()
    {
        var writing = Task.WhenAll(Enumerable.Range(0, 4).Select(async writer =>
        {
            for (var step = 0; step < 50; step++)
            {
                await Market.Apply(new PutApplicant(new($"a{writer}", [("Ceramics", 1 + (step % 3))])));
            }
        }));
        var versions = new List<int>();

        while (versions.Count < 201)
        {
            using var feed = await Feed.Open(Market, after: versions.LastOrDefault());
            for (var count = 0; count < 13 && versions.Count < 201; count++)
            {
                versions.Add(await feed.NextVersion());
            }
        }

        await writing;
        Assert.Equal(Enumerable.Range(1, 201), versions);
    }

    [Fact]
    public async Task A_reader_who_does_not_read_holds_up_no_write_and_misses_nothing()
    {
        using var feed = await Feed.Open(Market);
        Change[] large = [.. Enumerable.Range(0, 1_000).Select(number => new PutPost(new($"{number}".PadLeft(200, 'p'))))];

        // Together these are far more than the sockets between the two can hold.
        for (var count = 0; count < 100; count++)
        {
            await Market.Apply(large);
        }

        for (var version = 2; version <= 101; version++)
        {
            Assert.Equal(version, await feed.NextVersion());
        }
    }

    [Fact]
    public async Task A_feed_ends_with_its_market()
    {
        using var feed = await Feed.Open(Market);

        (await Market.Delete()).Expect(204);

        Assert.Null(await feed.Next());
        (await Market.Get("/events")).Refuses(404, "electives");
    }

    [Fact]
    public async Task A_feed_never_runs_on_into_a_market_that_was_made_again()
    {
        using var feed = await Feed.Open(Market);

        (await Market.Delete()).Expect(204);
        (await Market.Put("", "{}")).Expect(201);

        Assert.Null(await feed.Next());
        (await Market.With("Last-Event-ID", "1").Get("/events")).Refuses(409, "deleted");
        using var afresh = await Feed.Open(Market, after: 0);
        Assert.Equal(2, await afresh.NextVersion());
    }

    [Fact]
    public async Task A_feed_ends_with_its_key_and_shows_no_later_write()
    {
        var key = (await Tenant.Post("/v1/keys", """{"name": "screen", "access": "read-only"}""")).Expect(201)["key"];
        using var feed = await Feed.Open(Market with { Key = (string)key! });

        (await Tenant.Delete("/v1/keys/screen")).Expect(204);
        await Market.Apply();

        Assert.Null(await feed.Next());
    }

    [Theory]
    [InlineData("2", 422)]
    [InlineData("-1", 422)]
    [InlineData("latest", 400)]
    public async Task A_version_that_never_was_cannot_be_resumed_from(string id, int status) =>
        (await Market.With("Last-Event-ID", id).Get("/events")).Refuses(status, "Last-Event-ID", id);
}
