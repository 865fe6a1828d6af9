using System.Text.RegularExpressions;

namespace Rankmax.Service.Tests;

/// <summary>
/// These walk the OpenAPI document. <see cref="OpenApiTests"/> shows that the very same calls succeed for an owner.
/// </summary>
public sealed class IsolationTests(Server server) : ApiTests(server)
{
    [Fact]
    public async Task No_route_reads_changes_or_betrays_what_another_tenant_has()
    {
        var (operations, ownerId, market) = (await ApiOperations(), $"{TenantId}-owner", $"{TenantId}-market");
        async Task<string> AsStranger(Operation operation)
        {
            var answer = await operation.Call(await Server.Admin.NewTenant(), ownerId, market);
            return $"{operation} {answer.Status} {Regex.Replace(answer.Text, @"""(created|key|secret)"":""[^""]*""|(wh|msg)_\w+", "")}";
        }

        var whileAbsent = await Task.WhenAll(operations.Select(AsStranger));
        var owner = await Operation.NewOwner(Server, ownerId);
        (await owner.Market(market).Put("", Electives)).Expect(201);
        var before = await Belongings(owner, ownerId);
        var whilePresent = await Task.WhenAll(operations.Select(AsStranger));

        Assert.Equal(whileAbsent, whilePresent);
        Assert.Equal(before, await Belongings(owner, ownerId));
        Assert.All(
            whilePresent.Where(line => line.StartsWith("GET /v1/markets/{market}", StringComparison.Ordinal)),
            line => Assert.Equal("404", line.Split(' ')[2]));
    }

    [Fact]
    public async Task Every_route_refuses_a_missing_or_unknown_key_and_the_wrong_kind()
    {
        var ownerId = $"{TenantId}-owner";
        var owner = await Operation.NewOwner(Server, ownerId);
        var key = (await owner.Post("/v1/keys", """{"name": "reader", "access": "read-only"}""")).Expect(201)["key"];
        var before = await Belongings(owner, ownerId);

        foreach (var operation in await ApiOperations())
        {
            async Task<int> Status(string? with) => (await operation.Call(new(Server.Url, with), ownerId)).Status;
            var readerMay = operation.Method == "GET" && operation.Path.StartsWith("/v1/markets", StringComparison.Ordinal)
                && operation.Path.Split('/')[^1] is not ("links" or "mail");
            var wrongKind = operation.IsForAdmin ? owner.Key : Server.AdminKey;

            Assert.Equal(
                $"{operation} 401 401 403 {(readerMay ? 200 : 403)}",
                $"{operation} {await Status(null)} {await Status("rmx_0")} {await Status(wrongKind)} {await Status((string)key!)}");
        }

        Assert.Equal(before, await Belongings(owner, ownerId));
    }

    [Fact]
    public async Task No_route_lets_a_limited_key_past_its_markets()
    {
        var ownerId = $"{TenantId}-owner";
        var owner = await Operation.NewOwner(Server, ownerId);
        var made = await owner.Post("/v1/keys", """{"name": "narrow", "markets": ["Electives", "elective"]}""");
        var limited = owner with { Key = (string)made.Expect(201)["key"]! };
        var before = await Belongings(owner, ownerId);

        foreach (var operation in await ApiOperations())
        {
            var (present, absent) = (await operation.Call(limited, ownerId), await operation.Call(limited, ownerId, "nowhere"));
            int[] expected = operation.Path.StartsWith("/v1/markets/", StringComparison.Ordinal) ? [404]
                : operation.Path == "/v1/markets" ? [200]
                : [401, 403];

            Assert.True(expected.Contains(present.Status), $"{operation} {present.Status} {present.Text}");
            Assert.Equal(absent.Text, present.Text.Replace("electives", "nowhere"));
        }

        Assert.Equal(before, await Belongings(owner, ownerId));
    }

    [Fact]
    public async Task A_slash_cannot_move_from_a_tenant_to_a_market()
    {
        var (one, other) = (await Server.Admin.NewTenant($"{TenantId}/b"), Tenant);
        (await one.Market("c").With("Idempotency-Key", "k").Put("", Electives)).Expect(201);

        (await other.Market("b/c").Get()).Refuses(404);
        (await other.Market("b/c").With("Idempotency-Key", "k").Put("", "{}")).Expect(201);
        (await other.Market("b/c").Delete()).Expect(204);

        Assert.Equal(2, (await one.Market("c").Allocation()).Pairs.Length);
    }

    private async Task<List<Operation>> ApiOperations()
    {
        var operations = (await Operation.All(Server)).FindAll(one => one.Path.StartsWith("/v1/", StringComparison.Ordinal));
        Assert.Contains(operations, operation => operation.ToString() == "GET /v1/markets/{market}/events");
        return operations;
    }

    private async Task<string> Belongings(Api owner, string ownerId) => string.Join('\n', [
        (await Server.Admin.Get($"/v1/tenants/{ownerId}")).Text,
        (await owner.Get("/v1/keys")).Text,
        .. (await owner.ListAll("/v1/webhooks")).Select(webhook => (string)webhook["id"]!),
        .. await Task.WhenAll(
            (await owner.ListAll("/v1/markets")).Select(market => owner.Market((string)market["id"]!).Everything()))]);
}
