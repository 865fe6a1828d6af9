using System.Text.Json;
using System.Text.Json.Nodes;
using Rankmax.Formats.Json;
using Rankmax.Silo;

namespace Rankmax.Cluster.Tests;

/// <summary>
/// <c>Formats/N.db</c> is data that a release with format N stored, and <c>N.json</c> is what that release answered from it.
/// Neither ever changes. The idempotency keys in the data expire in the year 3000.
/// </summary>
public sealed class StoredFormatTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "Cluster.Tests", "Storage", "Formats");

    public static TheoryData<string> Formats =>
        [.. Directory.GetFiles(Folder, "*.db").Select(file => Path.GetFileNameWithoutExtension(file))];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task Stored_data_opens_whole_on_SQLite(string format)
    {
        await using var server = await Server.Start(
            one => File.Copy(Path.Combine(Folder, $"{format}.db"), Path.Combine(one.Folder, SqliteDatabase.FileName)));

        await Check(server.Url, format);

        Assert.DoesNotContain("snapshot", server.Process.Errors);
    }

    [SkippableTheory]
    [MemberData(nameof(Formats))]
    public async Task Stored_data_opens_whole_on_PostgreSQL(string format)
    {
        await using var cluster = new Deployment();
        await Task.WhenAll(cluster.Postgres.Start(), cluster.Redis.Start());
        await Programs.RankmaxSucceeds(
            "restore", Path.Combine(Folder, $"{format}.db"), "--postgres", cluster.Postgres.Connection);
        var silos = await cluster.Start(silos: 1, startsStorage: false);

        await Check(cluster.Admin.Url, format);

        Assert.DoesNotContain("snapshot", silos[0].Process.Errors);
    }

    private static async Task Check(Uri url, string format)
    {
        var record = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(Folder, $"{format}.json")))!;
        foreach (var call in record["calls"]!.AsArray().OfType<JsonNode>())
        {
            var caller = new Api(url, (string)record["keys"]![(string)call["key"]!]!);
            caller = (string?)call["idempotencyKey"] is { } key ? caller.With("Idempotency-Key", key) : caller;
            var body = (string?)call["body"] is { } text ? new StringContent(text) : null;

            var answer = (await caller.Send((string)call["method"]!, (string)call["path"]!, body)).Expect((int)call["status"]!);

            Assert.Empty(JsonLosses.Between(call["answer"], answer, $"{call["path"]}"));
        }

        // The stored labels and prices must also serve for updates.
        var tenant = new Api(url, (string)record["keys"]!["default"]!);
        foreach (var market in (await tenant.ListAll("/v1/markets")).Select(summary => tenant.Market((string)summary["id"]!)))
        {
            var changes = new Change[] { new PutPost(new("Robotics", 1)), new PutApplicant(new("new", [("Robotics", 1)])) };
            (await market.Post("/changes", JsonSerializer.Serialize(new { changes }, MarketJson.Options))).Expect(200);
            var document = MarketJson.ReadDocument((await market.Get("/document")).Bytes);
            var pairs = (await market.Get("/matching")).Json.Deserialize<Allocation>(MarketJson.Options)!.Pairs;
            Assert.Equal(Matchings.ValueOf(document, ReferenceSolver.Solve(document)), Matchings.ValueOf(document, pairs));
        }
    }
}
