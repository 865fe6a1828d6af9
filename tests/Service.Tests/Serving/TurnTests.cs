namespace Rankmax.Service.Tests;

public sealed class TurnTests(Server server) : ApiTests(server)
{
    /// <summary>
    /// Each answer is far larger than a socket's buffers, so one that is not read stays in the server's memory.
    /// </summary>
    [Fact]
    public async Task Readers_who_stall_on_a_large_market_hold_up_only_the_large_work_of_their_tenant()
    {
        var large = Tenant.Market("large");
        var applicants = Enumerable.Range(0, 110_000).Select(number => new Applicant($"{number:D190}", [("p", 1)]));
        (await large.Put("", Wire.Json(new MarketDocument { Applicants = [.. applicants] }))).Expect(201);
        var neighbour = (await Server.Admin.NewTenant()).Market("m");
        var stalled = await Task.WhenAll(large.Open("GET", "/document"), large.Open("GET", "/matching"));

        string[] reads = ["/document", "/matching?format=csv", "/certificate", "/stages/1", "/history"];
        Task<Answer>[] waiting = [.. reads.Select(path => large.Get(path)), Market.Import("Ada: Robotics", "?dryRun=true")];
        for (var round = 0; round < 100; round++)
        {
            await Market.Apply();
            await Market.Document();
            Assert.InRange((await neighbour.Import("a: p")).Status, 200, 201);
        }

        Assert.DoesNotContain(waiting, answer => answer.IsCompleted);
        Array.ForEach(stalled, response => response.Dispose());
        Assert.All(await Task.WhenAll(waiting), answer => Assert.Equal(200, answer.Status));
    }
}
