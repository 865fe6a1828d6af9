using System.Net;
using System.Text;
using Rankmax.Client;

namespace Rankmax.Service.Tests;

public sealed class ClientTests(Server server) : ApiTests(server), IDisposable
{
    private readonly Line line = new();

    private RankmaxClient Client => line.Connect(Tenant);

    public void Dispose() => line.Dispose();

    [Fact]
    public async Task A_write_whose_answers_are_lost_is_made_once()
    {
        line.Meddle = (response, number) => Task.FromResult(response.StatusCode = number switch
        {
            1 => throw new HttpRequestException(HttpRequestError.ResponseEnded),
            2 => HttpStatusCode.ServiceUnavailable,
            3 => throw new TaskCanceledException(),
            _ => response.StatusCode,
        });

        var outcome = await Client.Market("electives").Applicants.DeleteAsync("Ben", new() { IfVersion = 1 });

        Assert.Equal((4, 2, 2), (line.Sent.Count, outcome.Version, await Market.Version()));
        Assert.Equal<Pair>([new("Ada", "Robotics", 1)], outcome.Added);
    }

    [Fact]
    public async Task It_gives_up_after_its_attempts_and_never_repeats_what_has_no_idempotency_key()
    {
        line.Meddle = (response, _) =>
        {
            (response.StatusCode, response.Content) = (HttpStatusCode.BadGateway, new StringContent("<html>"));
            return Task.CompletedTask;
        };

        await Assert.ThrowsAsync<RankmaxException>(() => Client.Keys.CreateAsync(new("once")));
        Assert.Single(line.Sent);
        var failure = await Assert.ThrowsAsync<RankmaxException>(() => Client.Market("electives").GetAsync());

        Assert.Equal((5, HttpStatusCode.BadGateway, null), (line.Sent.Count, failure.StatusCode, failure.Code));
    }

    [Fact]
    public async Task A_refusal_names_its_place_and_is_not_repeated()
    {
        var refusal = await Assert.ThrowsAsync<RankmaxException>(() =>
            Client.Market("electives").ApplyAsync([new DeleteApplicant("Ben"), new PutRank("Ada", "Ceramics", 0)]));

        Assert.Equal((HttpStatusCode.UnprocessableEntity, "invalid", "changes[1].rank"), (refusal.StatusCode, refusal.Code, refusal.Field));
        Assert.Single(line.Sent);
    }

    [Fact]
    public async Task Any_id_reaches_its_own_item_and_one_that_would_reach_another_is_never_sent()
    {
        const string Odd = "a/../%2F#? +é😀";
        var market = Client.Market(Odd);
        await market.PutAsync(new() { Applicants = [new(Odd, [(Odd, 1)])] });

        Assert.Equal<Pair>([new(Odd, Odd, 1)], (await market.Applicants.GetAsync(Odd)).Pairs);
        Assert.Equal(Odd, (await Client.ListMarketsAsync(Odd[..^2]).SingleAsync()).Id);
        await Assert.ThrowsAsync<ArgumentException>(() => market.Applicants.DeleteAsync(".."));
        Assert.Equal(3, line.Sent.Count);
    }

    [Fact]
    public async Task A_list_fetches_each_page_when_it_is_needed()
    {
        var ids = Enumerable.Range(0, 2001).Select(number => $"a{number}").ToList();
        (await Market.Put("", Wire.Json(new { applicants = ids.Select(id => new { id }) }))).Expect(200);
        var list = Client.Market("electives").Applicants.ListAsync();

        Assert.Equal((1000, 1), (await list.Take(1000).CountAsync(), line.Sent.Count));
        Assert.Equal(ids.Order(), (await list.Select(one => one.Item.Id).ToListAsync()).Order());
    }

    [Fact]
    public async Task The_feed_gives_each_version_once_over_connections_that_break_within_an_event()
    {
        // Before it has given anything the first connection breaks, and writes go on. Each later one breaks in its second event.
        line.Meddle = async (response, number) =>
        {
            var text = new StringBuilder();
            for (var write = 0; number == 2 && write < 6; write++)
            {
                await Market.Apply();
            }

            if (number > 2)
            {
                using var events = new StreamReader(await response.Content.ReadAsStreamAsync());
                while (text.ToString().Split("data:").Length < 3)
                {
                    text.Append(await events.ReadLineAsync()).Append('\n');
                }
            }

            response.Content = number == 1 ? response.Content : new StringContent(text.ToString(0, Math.Max(0, text.Length - 9)));
        };

        var versions = await Client.Market("electives").FollowAsync().Take(5).Select(entry => entry.Version).ToListAsync()
            .AsTask().WaitAsync(RankmaxProcess.Patience);

        Assert.Equal([2, 3, 4, 5, 6], versions);
    }

    [Fact]
    public async Task The_feed_of_a_deleted_market_ends_with_the_reason()
    {
        await using var feed = Client.Market("electives").FollowAsync(afterVersion: 0).GetAsyncEnumerator();
        Assert.True(await feed.MoveNextAsync() && feed.Current.Created);

        (await Market.Delete()).Expect(204);

        var end = await Assert.ThrowsAsync<RankmaxException>(() => feed.MoveNextAsync().AsTask().WaitAsync(RankmaxProcess.Patience));
        Assert.Equal(HttpStatusCode.NotFound, end.StatusCode);
    }
}
