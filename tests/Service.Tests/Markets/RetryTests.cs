namespace Rankmax.Service.Tests;

public sealed class RetryTests(Server server) : ApiTests(server)
{
    private const string Cy = """{"ranks": {"Ceramics": 1}}""";

    private Api Keyed => Market.With("Idempotency-Key", "once");

    [Theory]
    [InlineData("If-Match", "\"1\"", 200)]
    [InlineData("If-Match", "\"7\", \"1\"", 200)]
    [InlineData("If-Match", "*", 200)]
    [InlineData("If-Match", "\"2\"", 412)]
    [InlineData("If-Match", "\"0\"", 412)]
    [InlineData("If-Match", "\"one\"", 412)]
    [InlineData("If-Match", "W/\"1\"", 412)]
    [InlineData("If-Match", "1", 400)]
    [InlineData("If-None-Match", "*", 412)]
    public async Task A_write_is_made_only_if_its_condition_holds(string header, string value, int status)
    {
        (await Market.With(header, value).Put("/applicants/Cy", Cy)).Expect(status);

        Assert.Equal(status == 200 ? 2 : 1, await Market.Version());
    }

    [Fact]
    public async Task Conditions_cover_making_and_deleting_a_market()
    {
        var other = Tenant.Market("other");

        (await other.With("If-Match", "*").Put("", "{}")).Refuses(412, "does not exist");
        (await other.With("If-None-Match", "*").Put("", "{}")).Expect(201);
        (await other.With("If-Match", "\"2\"").Delete()).Refuses(412, "version 1");
        (await other.With("If-Match", "\"1\"").Delete()).Expect(204);
    }

    [Fact]
    public async Task Of_many_writers_with_one_ETag_exactly_one_wins()
    {
        var tagged = Market.With("If-Match", (await Market.Get("/matching")).Headers["ETag"]);

        var answers = await Task.WhenAll(Enumerable.Range(0, 20).Select(number => tagged.Put($"/applicants/a{number}", Cy)));

        Assert.Equal([200, .. Enumerable.Repeat(412, 19)], answers.Select(answer => answer.Status).Order());
    }

    [Fact]
    public async Task A_reader_who_has_the_version_gets_304()
    {
        (await Market.With("If-None-Match", "\"1\"").Get("/matching")).Expect(304);
        await Market.Apply();
        Assert.Equal("\"2\"", (await Market.With("If-None-Match", "\"1\"").Get("/matching")).Headers["ETag"]);
    }

    [Fact]
    public async Task A_repeat_gets_the_first_outcome_though_its_ETag_is_stale_by_then()
    {
        var writer = Keyed.With("If-Match", "\"1\"");
        var first = await writer.Delete("/applicants/Ben");
        await Market.Apply(new DeleteApplicant("Ada"));

        var again = await writer.Delete("/applicants/Ben");

        again.Expect(200).Is(first.Text);
        Assert.Equal(("\"2\"", "true"), (again.Headers["ETag"], again.Headers["Idempotent-Replayed"]));
        Assert.Equal(3, await Market.Version());
    }

    [Fact]
    public async Task The_same_request_many_times_at_once_is_one_write()
    {
        var answers = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => Keyed.Put("/applicants/Cy", Cy)));

        Assert.All(answers, answer => Assert.Equal("Cy-Ceramics@1", Notation.Print(answer.Expect(200).As<Outcome>().Added)));
        Assert.Equal(2, await Market.Version());
    }

    [Theory]
    [InlineData("DELETE", "/applicants/Cy", Cy)]
    [InlineData("PUT", "/applicants/Di", Cy)]
    [InlineData("PUT", "/applicants/Cy?dryRun=false", Cy)]
    [InlineData("PUT", "/applicants/Cy", "{}")]
    [InlineData("PUT", "/applicants/Cy", "{")]
    public async Task A_key_cannot_serve_another_request(string method, string path, string body)
    {
        (await Keyed.Put("/applicants/Cy", Cy)).Expect(200);

        (await Keyed.Send(method, path, new StringContent(body))).Refuses(422, "Idempotency-Key", "once");
    }

    [Fact]
    public async Task Dry_runs_refusals_and_other_markets_do_not_use_a_key_up()
    {
        (await Keyed.Put("/applicants/Cy?dryRun=true", Cy)).Expect(200);
        (await Keyed.Delete("/applicants/Nobody")).Refuses(404);
        (await Keyed.With("If-Match", "\"9\"").Delete("/applicants/Ada")).Refuses(412);
        (await Keyed.Market("other").Put("", "{}")).Expect(201);

        Assert.Equal(2, (await Keyed.Put("/applicants/Cy", Cy)).Expect(200).As<Outcome>().Version);
    }

    [Fact]
    public async Task A_repeated_making_is_201_again_and_a_repeated_deletion_spares_the_next_market()
    {
        var (maker, deleter) = (Keyed.Market("other"), Tenant.Market("other").With("Idempotency-Key", "delete"));
        var made = (await maker.Put("", Electives)).Expect(201);
        (await maker.Put("", Electives)).Expect(201).Is(made.ToJsonString());

        (await deleter.Delete()).Expect(204);
        Assert.Equal("true", (await deleter.Delete()).Headers["Idempotent-Replayed"]);
        (await Tenant.Market("other").Put("", "{}")).Expect(201);
        (await deleter.Delete()).Expect(204);

        Assert.Equal(2, await Tenant.Market("other").Version());
    }
}
