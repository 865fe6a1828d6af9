using Microsoft.Data.Sqlite;
using Rankmax.Frontend;
using Rankmax.Silo;

namespace Rankmax.Service.Tests;

public sealed class LimitedKeyTests(Server server) : ApiTests(server)
{
    [Fact]
    public async Task A_key_makes_reads_and_lists_its_own_markets_alone()
    {
        var limited = await NewKey("""{"name": "narrow", "markets": ["😀", "b", "Ａ", "a", "b", "unmade"]}""");
        foreach (var id in new[] { "a", "b", "Ａ", "😀" })
        {
            (await limited.Market(id).Put("", Electives)).Expect(201);
        }

        (await limited.Market("c").Put("", Electives)).Refuses(404);
        Assert.Equal(["a", "b", "Ａ", "😀"], (await limited.ListAll("/v1/markets", limit: 1)).Select(one => (string)one["id"]!));
        Assert.Equal(["b"], await Listed(limited, "b"));
        Assert.Empty(await Listed(limited, "e"));
        (await Tenant.Get("/v1/keys")).Json["items"]![1]!["markets"].Is("""["😀", "b", "Ａ", "a", "unmade"]""");
    }

    [Theory]
    [InlineData("9", "9|9%|9/a|9/b|9/\U0010FFFF|90")]
    [InlineData("9/", "9/a|9/b|9/\U0010FFFF")]
    [InlineData("9%", "9%")]
    [InlineData("9_", "")]
    [InlineData("Elect", "")]
    [InlineData("\0", "")]
    public async Task A_prefix_is_matched_exactly(string prefix, string expected)
    {
        foreach (var id in new[] { "8", "9", "9%", "9/a", "9/b", "9/\U0010FFFF", "90", ":" })
        {
            (await Tenant.Market(id).Put("", "{}")).Expect(201);
        }

        Assert.Equal(expected, string.Join('|', await Listed(Tenant, prefix)));
    }

    [Fact]
    public async Task A_key_works_until_it_expires_and_cannot_make_one_that_outlasts_it()
    {
        var expiring = await NewKey("""{"name": "term", "expires": "2999-01-01T01:00:00+01:00"}""");

        (await expiring.Market("electives").Get()).Expect(200);
        (await expiring.Post("/v1/keys", """{"name": "for ever"}""")).Refuses(403, "expiry");
        Assert.Equal("2999-01-01T00:00:00+00:00", (string?)(await Tenant.Get("/v1/keys")).Json["items"]![1]!["expires"]);

        await InDatabase("UPDATE api_keys SET expires = 1 WHERE hash LIKE '%' || @0", expiring);
        await Server.Process.WaitUntil(async () => (await expiring.Market("electives").Get()).Status == 401);
    }

    [Theory]
    [InlineData("\"markets\": [\"a\"]", false)]
    [InlineData("\"expires\": \"2999-01-01T00:00:00Z\"", false)]
    [InlineData("\"details\": true", true)]
    public async Task The_first_release_does_not_find_a_key_whose_limits_it_would_ignore(string terms, bool found) =>
        Assert.Equal(found, await InDatabase("SELECT 1 FROM api_keys WHERE hash = @0", await NewKey($$"""{"name": "k", {{terms}}}""")));

    [Theory]
    [InlineData("\"markets\": []", "markets: it must name 1 to 1000")]
    [InlineData("\"markets\": [\"a\", \"..\"]", "markets[1]")]
    [InlineData("\"markets\": [null]", "markets[0]")]
    [InlineData("\"markets\": \"a\"", "markets")]
    [InlineData("\"markets\": [7]", "markets")]
    [InlineData("\"expires\": \"2001-01-01T00:00:00Z\"", "expires: 2001-01-01 00:00:00Z has already passed")]
    [InlineData("\"expires\": \"soon\"", "expires")]
    public async Task Bad_terms_make_no_key(string terms, string message)
    {
        (await Tenant.Post("/v1/keys", $$"""{"name": "k", {{terms}}}""")).Refuses(422, message);

        Assert.Single(await Tenant.ListAll("/v1/keys"));
    }

    private static async Task<IEnumerable<string>> Listed(Api caller, string prefix) =>
        (await caller.Get($"/v1/markets?prefix={Uri.EscapeDataString(prefix)}")).Expect(200)["items"]!.AsArray()
            .Select(market => (string)market!["id"]!);

    private async Task<Api> NewKey(string json) =>
        Tenant with { Key = (string)(await Tenant.Post("/v1/keys", json)).Expect(201)["key"]! };

    /// <summary>Runs a statement on the hash of a key, and says whether it gave a row.</summary>
    private async Task<bool> InDatabase(string statement, Api holder)
    {
        var connection = new SqliteConnection($"Data Source={Path.Combine(Server.Folder, SqliteDatabase.FileName)};Pooling=false");
        using var sql = new SqlSession(connection);
        await connection.OpenAsync();
        return await sql.First(_ => true, statement, KeySecret.Hash(holder.Key!));
    }
}
