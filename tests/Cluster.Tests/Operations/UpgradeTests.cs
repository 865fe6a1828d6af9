using System.Text.Json.Nodes;

namespace Rankmax.Cluster.Tests;

/// <summary>The upgrade of the manual, from real processes of the first release.</summary>
public sealed class UpgradeTests
{
    private const string Electives = """
        {"groups": [{"id": "Lab", "capacity": 2}],
         "posts": [{"id": "Robotics", "capacity": 2, "group": "Lab"}, {"id": "Optics", "group": "Lab"}, {"id": "Ceramics"}],
         "applicants": [{"id": "Ada", "ranks": {"Robotics": 1, "Ceramics": 2}}, {"id": "Ben", "ranks": {"Robotics": 1}},
                        {"id": "Cy", "ranks": {"Ceramics": 1}, "pinned": ["Optics"]}]}
        """;

    // Explanations and certificates are asked for too, but their wording and their prices are free to change.
    private static readonly string[] Lasting =
    [
        "", "/document", "/matching", "/matching?version=1", "/history", "/applicants", "/applicants/Ada", "/posts/Robotics",
        "/groups/Lab", "/stages/1",
    ];

    private static readonly string[] Free = ["/certificate", "/applicants/Ada/explanation", "/posts/Ceramics/explanation"];

    [SkippableFact]
    public async Task Silos_and_then_frontends_are_replaced_under_writers_and_nothing_is_lost()
    {
        await using var cluster = new Deployment();
        cluster.Environment["RANKMAX_PROBE_SECONDS"] = "30";
        cluster.Release = await FirstRelease.Build();
        var old = await cluster.Start();
        var tenant = await cluster.NewTenant();
        await using var writers = await Writers.Start(tenant, 24);
        var client = writers.Client;
        await UseEveryKindOfWrite(client, "kept");
        var answers = await Ask(client, "kept");

        cluster.Release = null;
        foreach (var (step, silo) in old.Index())
        {
            Assert.Equal(0, await silo.Process.Stop());
            await cluster.LaunchSilo(silo).WaitUntilReady();
            await CheckService($"after silo {step + 1}");
        }

        Assert.Equal(0, await cluster.Frontend.Stop());
        await cluster.LaunchFrontend().WaitForOutput("Ctrl+C");
        await CheckService("after the frontend");
        await writers.StopAndCheck();

        // What the first release stored takes the new terms, and its versions can be gone back to.
        (await client.Write("PATCH", "kept", "/applicants/Ada", new { priority = 1, details = new { name = "Ada Orrel" } })).Expect(200);
        (await client.Write("POST", "kept", "/publish", new { protect = "keep" })).Expect(200);
        (await client.Write("POST", "kept", "/revert", new { version = 1 })).Expect(200);
        Assert.Empty(JsonLosses.Between(answers["/matching?version=1"]["pairs"], (await client.Get("kept", "/matching")).Json["pairs"], "pairs"));

        async Task CheckService(string when)
        {
            // New markets land on every silo, so both releases write while both run.
            foreach (var market in Enumerable.Range(0, 4).Select(number => $"{when} {number}"))
            {
                await UseEveryKindOfWrite(client, market);
                await Ask(client, market);
                (await client.Write("DELETE", market, "", null)).Expect(204);
            }

            var now = await Ask(client, "kept");
            Assert.Empty(Lasting.SelectMany(path => JsonLosses.Between(answers[path], now[path], $"{when}: {path}")));
            await writers.MakeProgress();
        }
    }

    private static async Task UseEveryKindOfWrite(Retrying client, string market)
    {
        (await client.Write("PUT", market, "", JsonNode.Parse(Electives))).Expect(201);
        (await client.Write("POST", market, "/draw", new { seed = 7 })).Expect(200);
        (await client.Write("PUT", market, "/posts/Chess", new { capacity = 2, rankedBy = new Dictionary<string, int> { ["Ben"] = 2 } }))
            .Expect(200);
        (await client.Write("POST", market, "/import", JsonNode.Parse(Electives))).Expect(200);
        (await client.Write("DELETE", market, "/applicants/Nobody", null)).Expect(404);
    }

    private static async Task<Dictionary<string, JsonNode>> Ask(Retrying client, string market)
    {
        var answers = new Dictionary<string, JsonNode>();
        foreach (var path in Lasting.Concat(Free))
        {
            answers[path] = (await client.Get(market, path)).Expect(200);
        }

        return answers;
    }
}
