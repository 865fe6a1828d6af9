namespace Rankmax.Service.Tests;

public sealed class TurnTests(Server server) : ApiTests(server)
{
    /// <summary>Each answer is far larger than a socket's buffers, so the server cannot finish one that is not read.</summary>
    [Fact]
    public async Task Readers_who_stall_on_a_large_market_hold_up_nobody_and_can_still_finish()
    {
        var large = Tenant.Market("large");
        var applicants = Enumerable.Range(0, 110_000).Select(number => new Applicant($"{number:D190}", [("p", 1)]));
        (await large.Put("", Wire.Json(new MarketDocument { Applicants = [.. applicants] }))).Expect(201);
        var feed = large.With("Last-Event-ID", "0");
        var stalled = await Task.WhenAll(
            large.Open("GET", "/document"), large.Open("GET", "/matching"), feed.Open("GET", "/events"), feed.Open("GET", "/events"));

        (await Market.Import("Ada: Robotics", "?dryRun=true")).Expect(200);
        var document = await large.Get("/document");

        Assert.Equal(110_000, document.Bytes.AsSpan().Count("\"ranks\""u8));
        Assert.True((await stalled[0].Content.ReadAsByteArrayAsync()).SequenceEqual(document.Bytes));
        Array.ForEach(stalled, response => response.Dispose());
    }
}
