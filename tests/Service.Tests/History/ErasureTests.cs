using System.Text;

namespace Rankmax.Service.Tests;

public sealed class ErasureTests(Server server) : ApiTests(server)
{
    private const string Id = "zq4417", Traces = "(?i)zq4417|Quillon|zephyr@";

    private const string Export = """
        Student number,Name,Email,First choice,Second choice
        zq4417,Zephyr Quillon,zephyr@example.org,Robotics,Ceramics
        s2,Ben Ash,ben@example.org,Ceramics,
        s3,Cy Dunn,cy@example.org,Drama,Robotics
        """;

    private const string Reading = "?idColumn=Student%20number&details=all";

    [Fact]
    public async Task No_answer_and_no_stored_byte_holds_an_erased_person_and_every_version_still_opens()
    {
        await using var own = await Server.Start();
        var market = (await own.Admin.NewTenant()).Market("m");
        await LiveALittle(market);
        var last = await market.Version();
        var before = await Past(market, last);
        Assert.Matches(Traces, Stored(own));

        var erased = await market.With("Idempotency-Key", "erase").Post($"/applicants/{Id}/erase?note=request%2012", "");

        var alias = (string)erased.Expect(200)["removed"]!.AsArray()
            .Single(pair => ((string)pair!["applicant"]!).StartsWith('e'))!["applicant"]!;
        Assert.DoesNotMatch(Traces, erased.Text + await market.Everything() + (await market.Get("/moves?format=csv")).Text);
        Assert.DoesNotMatch(Traces, Stored(own));
        Assert.Equal(before.Replace(Id, alias), await Past(market, last));
        Assert.Equal(
            ["about Ben", "request 12"], (await market.ListAll("/history")).Select(entry => (string?)entry["note"]).OfType<string>());

        var after = await market.Everything();
        await own.Restart();
        Assert.Equal(after, await market.Everything());
        Assert.Equal(before.Replace(Id, alias), await Past(market, last));
    }

    [Fact]
    public async Task A_late_retry_neither_brings_them_back_nor_names_them()
    {
        var (put, erase) = (Market.With("Idempotency-Key", "put"), Market.With("Idempotency-Key", "erase"));
        const string List = """{"ranks": {"Ceramics": 1}}""";
        (await put.Put($"/applicants/{Id}", List)).Expect(200);
        var first = await erase.Post($"/applicants/{Id}/erase", "");
        (await Market.Post("/applicants/Ben/erase", "")).Expect(200);

        var (again, erasedAgain) = (await put.Put($"/applicants/{Id}", List), await erase.Post($"/applicants/{Id}/erase", ""));

        Assert.Equal((2, 3), ((int)again.Expect(200)["version"]!, (int)erasedAgain.Expect(200)["version"]!));
        Assert.DoesNotMatch(Traces, first.Text + again.Text + await Market.Everything());
        (await put.Put($"/applicants/{Id}", "{}")).Refuses(422, "different request");
        (await Market.Post($"/applicants/{Id}/erase", "")).Refuses(404);
    }

    [Fact]
    public async Task A_copy_of_an_earlier_version_is_no_longer_fresh()
    {
        var cached = Market.With("If-None-Match", "\"1\"");
        (await cached.Get("/matching?version=1")).Expect(304);

        (await Market.Post("/applicants/Ben/erase", "")).Expect(200);

        Assert.DoesNotContain("Ben", (await cached.Get("/matching?version=1")).Expect(200).ToJsonString());
    }

    [Fact]
    public async Task Somebody_who_withdrew_can_be_erased_and_no_revert_brings_them_back()
    {
        await Market.Apply(new DeleteApplicant("Ben"));
        (await Market.Post("/applicants/Ben/erase?dryRun=true", "")).Expect(200);
        Assert.Contains("Ben", await Market.Everything());

        (await Market.Post("/applicants/Ben/erase", "")).Expect(200);
        (await Market.Post("/revert", """{"version": 1}""")).Expect(200);

        Assert.Equal(["Ada"], (await Market.Document()).Applicants.Select(applicant => applicant.Id));
        Assert.Equal("Ada-Robotics", await Market.Places());
    }

    [Fact]
    public async Task A_merged_import_does_not_add_them_again_even_if_their_row_has_changed()
    {
        var market = Tenant.Market("m");
        (await market.Import(Export, Reading)).Expect(201);
        (await market.Post($"/applicants/{Id}/erase", "")).Expect(200);

        foreach (var export in new[] { Export, Export.Replace("zq4417", "ZQ4417").Replace("Robotics,Ceramics", "Drama,") })
        {
            var answer = await market.Import(export, Reading + "&merge=true");
            Assert.Contains("the import leaves out 1 erased applicant", answer.Warnings());
            Assert.DoesNotMatch(Traces, await market.Everything() + string.Concat(answer.Warnings()));
        }

        Assert.Contains("the import brings back 1 erased applicant", (await market.Import(Export, Reading + "&dryRun=true")).Warnings());
    }

    /// <summary>Puts the person into every kind of row and change that can hold them.</summary>
    private static async Task LiveALittle(Api market)
    {
        (await market.Import(Export, Reading)).Expect(201);
        (await market.Put($"/applicants/{Id}/ranks/Drama?note=by%20phone", """{"rank": 3}""")).Expect(200);
        (await market.Post("/draw", """{"seed": 1}""")).Expect(200);
        await market.Apply(new DeleteRank(Id, "Drama"), new PutPost(new("Chess"), [(Id, 4), ("s2", 2)]));
        (await market.Post("/publish", "{}")).Expect(200);
        (await market.Patch("/applicants/s2?note=about%20Ben", """{"capacity": 2}""")).Expect(200);
        (await market.Patch("/posts/Chess?note=ZEPHYR%20QUILLON%27s%20idea", """{"capacity": 2}""")).Expect(200);
        await market.Apply(new DeleteApplicant(Id));
        (await market.Import(Export, Reading)).Expect(200);
        (await market.Post("/revert", """{"version": 6}""")).Expect(200);
        await (await market.WithNewKey("""{"name": "zephyr@example.org"}""")).Apply();
        (await (market with { Prefix = "" }).Delete("/v1/keys/zephyr%40example.org")).Expect(204);
    }

    private static async Task<string> Past(Api market, long last)
    {
        var past = new StringBuilder();
        for (var version = 1; version <= last; version++)
        {
            var document = (await market.Get($"/document?version={version}")).Expect(200).As<MarketDocument>();
            past.AppendLine(Wire.Json(document.WithoutDetails())).AppendLine(Wire.Json(await market.Allocation($"?version={version}")));
        }

        return past.ToString();
    }

    private static string Stored(Server server) => string.Concat(Directory.GetFiles(server.Folder, "rankmax.db*").Select(path =>
    {
        using var file = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), Encoding.Latin1);
        return file.ReadToEnd();
    }));
}
