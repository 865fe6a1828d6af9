using System.Text.Json;
using Rankmax.Formats.Json;

namespace Rankmax.Service.Tests;

/// <summary>Puts values into requests, and judges responses.</summary>
internal static class Wire
{
    public static string Json<T>(T value) => JsonSerializer.Serialize(value, MarketJson.Options);

    public static T As<T>(this JsonNode? json) => json.Deserialize<T>(MarketJson.Options)!;

    public static async Task<Outcome> Apply(this Api market, params Change[] changes) =>
        (await market.Post("/changes", Json(new { changes }))).Expect(200).As<Outcome>();

    public static async Task<Allocation> Allocation(this Api market, string query = "") =>
        (await market.Get("/matching" + query)).Expect(200).As<Allocation>();

    public static async Task<MarketDocument> Document(this Api market) =>
        MarketJson.ReadDocument((await market.Get("/document")).Bytes);

    public static async Task<long> Version(this Api market) => (long)(await market.Get()).Expect(200)["version"]!;

    public static Task<Answer> Import(this Api market, string text, string query = "") =>
        market.Send("POST", "/import" + query, new StringContent(text));

    public static Task<Answer> Patch(this Api api, string path, string json) =>
        api.Send("PATCH", path, new StringContent(json, null, "application/merge-patch+json"));

    /// <summary>The same caller with a new key of its tenant.</summary>
    public static async Task<Api> WithNewKey(this Api api, string json) =>
        api with { Key = (string)(await (api with { Prefix = "" }).Post("/v1/keys", json)).Expect(201)["key"]! };

    /// <summary>Who holds what, as <c>Ada-Ceramics Ben-Robotics</c>.</summary>
    public static async Task<string> Places(this Api market, string query = "") =>
        Notation.Sorted((await market.Allocation(query)).Pairs.Select(pair => $"{pair.Applicant}-{pair.Post}"));

    public static string[] Warnings(this Answer answer) => answer.Expect(200)["warnings"].As<string[]>();

    /// <summary>All that a market shows of itself, to tell whether anything changed.</summary>
    public static async Task<string> Everything(this Api market) => string.Join('\n', await Task.WhenAll(
        new[] { "", "/document", "/matching", "/history" }.Select(async path => (await market.Get(path)).Text)));

    public static void Is(this JsonNode? actual, string expected) => Assert.True(
        JsonNode.DeepEquals(JsonNode.Parse(expected), actual), $"Expected {expected}\nand got {actual?.ToJsonString()}");

    /// <summary>Asserts a problem with this status, whose detail holds each of the texts.</summary>
    public static void Refuses(this Answer answer, int status, params string[] texts)
    {
        var problem = answer.Expect(status);
        Assert.StartsWith("application/problem+json", answer.Headers["Content-Type"]);
        Assert.Equal(status, (int)problem["status"]!);
        Assert.All(texts, text => Assert.Contains(text, (string)problem["detail"]!));
    }

    /// <summary>Asserts that an allocation is feasible, and as good as the reference solver's.</summary>
    public static void IsBestFor(this Allocation allocation, MarketDocument market)
    {
        Assert.Empty(Matchings.FindFaults(market, allocation));
        Assert.Equal(Matchings.ValueOf(market, ReferenceSolver.Solve(market)), Matchings.ValueOf(market, allocation.Pairs));
    }

    /// <summary>
    /// The pairs after an outcome, by applicant and post. It must remove only what is held, and add only what is not.
    /// </summary>
    public static void ApplyTo(this Outcome outcome, HashSet<(string Applicant, string Post)> held)
    {
        Assert.All(outcome.Removed, pair => Assert.True(held.Remove((pair.Applicant, pair.Post))));
        Assert.All(outcome.Added, pair => Assert.True(held.Add((pair.Applicant, pair.Post))));
    }

    public static HashSet<(string Applicant, string Post)> Held(this Allocation allocation) =>
        [.. allocation.Pairs.Select(pair => (pair.Applicant, pair.Post))];
}
