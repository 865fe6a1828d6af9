using System.Text;

namespace Rankmax.Service.Tests;

public sealed class TenantTests(Server server) : ApiTests(server)
{
    private string TenantPath => $"/v1/tenants/{TenantId}";

    [Fact]
    public async Task The_admin_lists_tenants_and_cannot_make_one_twice()
    {
        (await Server.Admin.Post("/v1/tenants", Wire.Json(new { id = TenantId }))).Refuses(409, TenantId);
        (await Server.Admin.Post("/v1/tenants", """{"id": ".."}""")).Refuses(422, "id", "\"..\"");
        (await Server.Admin.Post("/v1/tenants", "{")).Refuses(400);

        var listed = Assert.Single(await Server.Admin.ListAll("/v1/tenants", limit: 20), one => (string)one["id"]! == TenantId);
        Assert.Null(listed["key"]);
        (await Server.Admin.Get(TenantPath)).Expect(200)["usage"].Is("""{"markets": 1, "rankedPairs": 3}""");
    }

    [Fact]
    public async Task A_tenant_that_is_made_again_inherits_nothing()
    {
        (await Server.Admin.Delete(TenantPath)).Expect(204);
        (await Server.Admin.Delete(TenantPath)).Refuses(404, TenantId);
        var heir = await Server.Admin.NewTenant(TenantId);

        (await Market.Get()).Refuses(401);
        Assert.Empty(await heir.ListAll("/v1/markets"));
        Assert.Equal(1, (await heir.Market("electives").Put("", "{}")).Expect(201).As<Outcome>().Version);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Deleting_a_tenant_or_a_market_leaves_none_of_its_data_on_disk(bool wholeTenant)
    {
        var name = $"secret-{TenantId}";
        await Market.Apply(new PutApplicant(new(name, [("Robotics", 3)])));
        (await Market.Post("/draw", """{"seed": 1}""")).Expect(200);
        Assert.True(IsOnDisk(name));

        (await (wholeTenant ? Server.Admin.Delete(TenantPath) : Market.Delete())).Expect(204);

        Assert.False(IsOnDisk(name));
    }

    [Fact]
    public async Task A_key_is_shown_once_stored_hashed_and_dead_when_revoked()
    {
        var key = (string)(await Tenant.Post("/v1/keys", """{"name": "reports", "access": "read-only"}""")).Expect(201)["key"]!;
        var reader = Market with { Key = key };
        (await reader.Delete("/applicants/Ada?dryRun=true")).Expect(200);
        (await reader.Delete("/applicants/Ada")).Refuses(403, "reports", "read-only");

        Assert.Equal(
            ["default read-write ", "reports read-only "],
            (await Tenant.ListAll("/v1/keys", limit: 1)).Select(one => $"{one["name"]} {one["access"]} {one["key"]}"));
        Assert.False(IsOnDisk(key[4..]) || IsOnDisk(Server.AdminKey));
        (await Tenant.Delete("/v1/keys/reports")).Expect(204);
        (await reader.Get()).Refuses(401, "revoked");
        (await Tenant.Delete("/v1/keys/reports")).Refuses(404, "reports");
    }

    [Fact]
    public async Task The_admin_gives_a_new_key_to_a_tenant_that_has_none()
    {
        (await Tenant.Delete("/v1/keys/default")).Expect(204);

        var key = (await Server.Admin.Post($"{TenantPath}/keys", """{"name": "default"}""")).Expect(201)["key"];

        await (Market with { Key = (string)key! }).Apply();
    }

    [Theory]
    [InlineData("""{"name": "default"}""", 409, "default")]
    [InlineData("""{"name": "boss", "access": "admin"}""", 422, "access")]
    [InlineData("""{"name": "boss", "acess": "read-only"}""", 422, "acess")]
    [InlineData("""{"name": "boss", "access": "read-only, read-write"}""", 422, "access")]
    [InlineData("""{"name": "\ud800"}""", 422, "name")]
    [InlineData("""{"name": ""}""", 422, "name")]
    [InlineData("""{"name": 17}""", 422, "name: \"17\" is of the wrong type")]
    [InlineData("""{"name": "a", "name": "b"}""", 422, "name: it is given twice")]
    [InlineData("""{"\ud800": 1}""", 422, "name")]
    [InlineData("{}", 422, "name")]
    [InlineData("name=boss", 400, "body")]
    public async Task A_bad_key_is_not_made(string body, int status, string text)
    {
        (await Tenant.Post("/v1/keys", body)).Refuses(status, text);

        Assert.Single(await Tenant.ListAll("/v1/keys"));
    }

    private bool IsOnDisk(string text) => Directory.GetFiles(Server.Folder, "*.db*").Any(path =>
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        using var bytes = new MemoryStream();
        file.CopyTo(bytes);
        return bytes.GetBuffer().AsSpan().IndexOf(Encoding.UTF8.GetBytes(text)) >= 0;
    });
}
