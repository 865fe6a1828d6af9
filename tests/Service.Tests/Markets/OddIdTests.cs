namespace Rankmax.Service.Tests;

public sealed class OddIdTests(Server server) : ApiTests(server)
{
    public static TheoryData<string> OddIds { get; } =
    [
        "a/b", "/", "a%2Fb", "%", "%25", "%2e%2e", "../..", "...", "#1?x=y&z", "\"quoted\" 'twice'", " a+b ", "back\\slash",
        "学生 é 😀", "<script>", "x'); DROP TABLE markets;--", "{market}", string.Concat(Enumerable.Repeat("😀", 200)),
    ];

    [Theory]
    [MemberData(nameof(OddIds))]
    public async Task An_odd_id_works_for_everything_that_has_one(string id)
    {
        var (segment, tenant) = (Uri.EscapeDataString(id), await Server.Admin.NewTenant(id));
        var key = (await tenant.Post("/v1/keys", Wire.Json(new { name = id }))).Expect(201)["key"];
        var market = (tenant with { Key = (string)key! }).Market(id);

        var made = await market.Put("", "{}");
        (await market.Put($"/groups/{segment}", "{}")).Expect(200);
        (await market.Put($"/posts/{segment}", Wire.Json(new { group = id }))).Expect(200);
        (await market.Put($"/applicants/{segment}", "{}")).Expect(200);
        var outcome = (await market.Put($"/applicants/{segment}/ranks/{segment}", """{"rank": 1}""")).Expect(200).As<Outcome>();

        Assert.Equal(new Pair(id, id, 1), Assert.Single(outcome.Added));
        Assert.Equal(id, (string)(await tenant.Get(made.Headers["Location"])).Expect(200)["id"]!);
        Assert.Equal(id, (string)Assert.Single(await tenant.ListAll("/v1/markets"))["id"]!);
        Assert.All(await market.ListAll("/history"), entry => Assert.Equal(id, (string)entry["author"]!));
        Assert.Equal(200, (await market.Get("/matching?format=csv")).Status);
        (await market.Delete($"/applicants/{segment}/ranks/{segment}")).Expect(200);
        foreach (var kind in new[] { "applicants", "posts", "groups" })
        {
            Assert.Equal(id, (string)(await market.Get($"/{kind}/{segment}")).Expect(200)["id"]!);
            (await market.Delete($"/{kind}/{segment}")).Expect(200);
        }

        (await market.Delete()).Expect(204);
        (await tenant.Delete($"/v1/keys/{segment}")).Expect(204);
        (await Server.Admin.Delete($"/v1/tenants/{segment}")).Expect(204);
    }

    [Theory]
    [InlineData("a/b", "a%2Fb")]
    [InlineData("a b", "a+b")]
    [InlineData("a", "A")]
    [InlineData("a", "a ")]
    [InlineData("\u00e9", "e\u0301")]
    public async Task Ids_that_look_alike_are_different_markets(string one, string other)
    {
        (await Tenant.Market(one).Put("", Electives)).Expect(201);

        (await Tenant.Market(other).Get()).Refuses(404);
        (await Tenant.Market(other).Put("", "{}")).Expect(201);
    }

    [Fact]
    public async Task An_id_past_200_characters_is_refused()
    {
        var id = new string('x', 201);

        (await Tenant.Market(id).Put("", "{}")).Refuses(422, "market", "200");
        (await Market.Put($"/posts/{id}", "{}")).Refuses(422, "200");
        (await Server.Admin.Post("/v1/tenants", Wire.Json(new { id }))).Refuses(422, "id", "200");
    }
}
