namespace Rankmax.Service.Tests;

public sealed class HistoryTests(Server server) : ApiTests(server)
{
    [Fact]
    public async Task An_entry_says_who_changed_what_when_and_who_moved()
    {
        var key = (await Tenant.Post("/v1/keys", """{"name": "registrar"}""")).Expect(201)["key"];
        var outcome = (await (Market with { Key = (string)key! }).Delete("/applicants/Ben")).Text;

        var history = await Market.ListAll("/history");

        var time = history[1]["time"]!;
        history[1].Is($$"""
            {"version": 2, "time": {{time.ToJsonString()}}, "author": "registrar",
             "changes": [{"op": "delete-applicant", "id": "Ben"}], "outcome": {{outcome}} }
            """);
        Assert.InRange((DateTimeOffset)time, (DateTimeOffset)history[0]["time"]!, DateTimeOffset.UtcNow);
    }

    [Fact]
    public async Task The_history_rebuilds_the_market_and_every_version_reads_as_it_did()
    {
        var random = new RandomMarket(Shape.Named("sparse"), Rules.Named("everything"), seed: 1);
        var seen = new List<Allocation> { await Market.Allocation() };
        for (var step = 0; step < 60; step++)
        {
            _ = (step % 20) switch
            {
                0 => await Market.Put("", Wire.Json(random.NextMarket())),
                10 => await Market.Post("/draw", Wire.Json(new { seed = step })),
                _ => await Market.Post("/changes", Wire.Json(new { changes = random.NextBatch(await Market.Document()) })),
            };
            seen.Add(await Market.Allocation());
        }

        var (history, versions) = (await Market.ListAll("/history", limit: 7), seen.DistinctBy(one => one.Version).ToList());
        var (document, held) = (new MarketDocument { Posts = [] }, new HashSet<(string, string)>());
        Assert.Equal(Enumerable.Range(1, versions.Count), history.Select(entry => (int)entry["version"]!));
        foreach (var (entry, then) in history.Zip(versions))
        {
            document = MarketModel.Apply(document, entry["changes"].As<Change[]>());
            entry["outcome"].As<Outcome>().ApplyTo(held);
            var old = await Market.Allocation($"?version={then.Version}");
            Assert.Equal(then.Held(), held);
            Assert.Equal((then.Version, Notation.Print(then.Pairs)), (old.Version, Notation.Print(old.Pairs)));
            Assert.Empty(Matchings.FindFaults(document, old));
        }

        Assert.Equal(Notation.Print(document), Notation.Print(await Market.Document()));
    }
}
