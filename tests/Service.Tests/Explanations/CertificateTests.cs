namespace Rankmax.Service.Tests;

public sealed class CertificateTests(Server server) : ApiTests(server)
{
    [Theory]
    [InlineData("pins")]
    [InlineData("minimums")]
    [InlineData("greedy")]
    [InlineData("generous")]
    [InlineData("min-cost")]
    public async Task After_many_updates_the_command_line_accepts_the_certificate_for_the_document(string rules)
    {
        var random = new RandomMarket(Shape.Named("sparse"), Rules.Named(rules), seed: 8);
        var (market, model) = (Tenant.Market("busy"), MarketModel.Complete(random.NextMarket()));
        (await market.Put("", Wire.Json(model))).Expect(201);
        for (var done = 0; done < 150;)
        {
            var change = random.NextChange(model);
            var answer = await market.Post("/changes", Wire.Json(new { changes = new[] { change } }));
            Assert.True(answer.Status is 200 or 422, answer.Text);
            (model, done) = answer.Status == 200 ? (MarketModel.Apply(model, change), done + 1) : (model, done);
        }

        var (document, certificate) = (await market.Get("/document"), await market.Get("/certificate"));

        Assert.Equal(("\"151\"", "\"151\""), (document.Headers["ETag"], certificate.Headers["ETag"]));
        Assert.Equal(0, await Verify(document.Text, certificate.Text));
        var allocation = await market.Allocation();
        allocation.IsBestFor(model);
        Assert.Equal(allocation.Pairs.ToList(), certificate.Json["pairs"].As<List<Pair>>());

        var forged = certificate.Json;
        forged["pairs"] =
            JsonNode.Parse(Wire.Json(allocation.Pairs.Remove(Matchings.Except(allocation.Pairs, MarketModel.PinsOf(model))[0])));
        Assert.Equal(1, await Verify(document.Text, forged.ToJsonString()));
    }

    [Fact]
    public async Task A_certificate_does_not_pass_for_a_later_version_in_which_its_pairs_are_worse()
    {
        var certificate = await Market.Get("/certificate");
        Assert.Equal(0, await Verify((await Market.Get("/document")).Text, certificate.Text));

        await Market.Apply(new PutPost(new("Robotics", 2)));

        Assert.Equal(1, await Verify((await Market.Get("/document")).Text, certificate.Text));
    }

    [Fact]
    public async Task A_certificate_larger_than_one_message_chunk_arrives_whole()
    {
        var (market, name) = (Tenant.Market("large"), new string('x', 190));
        var document = Wire.Json(new MarketDocument
        {
            Applicants = [.. Enumerable.Range(0, 15_000).Select(one => new Applicant($"a{name}{one}", [($"p{name}{one}", 1)]))],
        });
        (await market.Put("", document)).Expect(201);

        Assert.Equal(0, await Verify(document, (await market.Get("/certificate")).Text));
    }

    private static async Task<int> Verify(string document, string certificate)
    {
        using var folder = new TemporaryFolder();
        var (market, proof) = (Path.Combine(folder.Path, "market.json"), Path.Combine(folder.Path, "proof.json"));
        await File.WriteAllTextAsync(market, document);
        await File.WriteAllTextAsync(proof, certificate);
        await using var process = new RankmaxProcess(["verify", market, proof]);
        return await process.WaitForExit();
    }
}
