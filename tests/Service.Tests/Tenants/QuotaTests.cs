namespace Rankmax.Service.Tests;

public sealed class QuotaTests(Server server) : ApiTests(server)
{
    [Fact]
    public async Task Markets_made_at_once_fill_the_quota_and_no_more_until_one_is_deleted()
    {
        await SetQuotas("""{"markets": 4}""");

        var answers = await Task.WhenAll(Enumerable.Range(0, 12).Select(number => Tenant.Market($"m{number}").Put("", "{}")));

        Assert.InRange(answers.Count(answer => answer.Status == 201), 1, 3);
        Assert.All(answers.Where(answer => answer.Status != 201), answer => answer.Refuses(413, "quota is 4 markets"));
        (await Market.Delete()).Expect(204);
        (await Tenant.Market("last").Put("", "{}")).Expect(201);
    }

    [Fact]
    public async Task The_quota_of_ranked_pairs_counts_all_markets_and_only_what_a_write_really_adds()
    {
        await SetQuotas("""{"rankedPairs": 6}""");
        (await Tenant.Market("second").Put("", Electives)).Expect(201);

        (await Market.Put("/applicants/Ben/ranks/Ceramics", """{"rank": 2}""")).Refuses(413, "6 ranked pairs", "7");
        (await Market.Put("/applicants/Ben", """{"ranks": {"Ceramics": 1}}""")).Expect(200);
        (await Market.Delete("/applicants/Ada")).Expect(200);
        (await Market.Put("/applicants/Ben/ranks/Robotics", """{"rank": 2}""")).Expect(200);

        Assert.Equal(4, await Market.Version());
    }

    [Fact]
    public async Task A_tenant_above_a_lowered_quota_can_still_shrink()
    {
        await SetQuotas("""{"markets": 0, "rankedPairs": 0}""");

        (await Market.Delete("/applicants/Ben")).Expect(200);
        (await Market.Put("", "{}")).Expect(200);
    }

    [Fact]
    public async Task A_flood_is_told_to_retry_while_another_tenant_is_served()
    {
        var other = (await Server.Admin.NewTenant()).Market("calm");
        (await other.Put("", Electives)).Expect(201);
        await SetQuotas("""{"requestsPerSecond": 1}""");

        var flood = Task.WhenAll(Enumerable.Range(0, 300).Select(_ => Market.Post("/changes", """{"changes": []}""")));
        await Task.WhenAll(Enumerable.Range(0, 30).Select(_ => other.Apply()));

        var refused = (await flood).Where(answer => answer.Status != 200).ToList();
        Assert.NotEmpty(refused);
        Assert.All(refused, answer => answer.Refuses(429, "quota is 1 "));
        Assert.All(refused, answer => Assert.Equal("1", answer.Headers["Retry-After"]));
        await SetQuotas("{}");
        Assert.Equal(301 - refused.Count, await Market.Version());
    }

    [Theory]
    [InlineData("""{"markets": -1}""", "markets")]
    [InlineData("""{"requestsPerSecond": 0}""", "requestsPerSecond")]
    [InlineData("""{"pairs": 1}""", "rankedPairs")]
    public async Task A_bad_quota_is_refused(string quotas, string field) =>
        (await Server.Admin.Put($"/v1/tenants/{TenantId}/quotas", quotas)).Refuses(422, field);

    private async Task SetQuotas(string quotas) => (await Server.Admin.Put($"/v1/tenants/{TenantId}/quotas", quotas)).Expect(200);
}
