using System.Text.Json.Nodes;

namespace Rankmax.WebConsole.Tests;

/// <summary>Markets small enough to solve on paper.</summary>
internal static class Markets
{
    /// <summary>
    /// Two first choices and a second are the most: s1 Art, s2 Band, s3 Chess, with s4 left out. To place all four, s1 must take
    /// Drama and s4 Art.
    /// </summary>
    public const string Clubs = """
        {"groups": [{"id": "Hall", "capacity": 2}],
         "posts": [{"id": "Art"}, {"id": "Band"}, {"id": "Chess", "group": "Hall"}, {"id": "Drama", "group": "Hall"}],
         "applicants": [
           {"id": "s1", "ranks": {"Art": 1, "Drama": 3}},
           {"id": "s2", "ranks": {"Band": 1}},
           {"id": "s3", "ranks": {"Band": 1, "Chess": 2}},
           {"id": "s4", "ranks": {"Art": 2}}]}
        """;

    /// <summary>The same as <see cref="Clubs"/>, with people's names and classes.</summary>
    public const string NamedClubs = """
        {"groups": [{"id": "Hall", "capacity": 2}],
         "posts": [{"id": "Art"}, {"id": "Band"}, {"id": "Chess", "group": "Hall"}, {"id": "Drama", "group": "Hall"}],
         "applicants": [
           {"id": "s1", "ranks": {"Art": 1, "Drama": 3}, "details": {"name": "Ada Orrel", "email": "ada@example.org", "Class": "9a"}},
           {"id": "s2", "ranks": {"Band": 1}, "details": {"name": "Ben Okafor", "Class": "9a"}},
           {"id": "s3", "ranks": {"Band": 1, "Chess": 2}, "details": {"name": "Cy Núñez", "Class": "9b"}},
           {"id": "s4", "ranks": {"Art": 2}, "details": {"name": "Di Okafor", "Class": "9b"}}]}
        """;

    /// <summary>
    /// Applicants s1, s2 and so on, of whom each ranks one of the posts p0, p1 and so on, which have two seats each.
    /// </summary>
    public static string Numbered(int applicants, int posts) => new JsonObject
    {
        ["posts"] = new JsonArray(
            [.. Enumerable.Range(0, posts).Select(post => new JsonObject { ["id"] = $"p{post}", ["capacity"] = 2 })]),
        ["applicants"] = new JsonArray([.. Enumerable.Range(1, applicants).Select(number =>
            new JsonObject { ["id"] = $"s{number}", ["ranks"] = new JsonObject { [$"p{number % posts}"] = 1 } })]),
    }.ToJsonString();

    public static async Task<long> Version(this Api market) => (long)(await market.Get()).Expect(200)["version"]!;

    /// <summary>The pairs that the API gives, each as "applicant post", in order.</summary>
    public static async Task<string[]> Pairs(this Api market) =>
        [.. (await market.Get("/matching")).Expect(200)["pairs"]!.AsArray()
            .Select(pair => $"{pair!["applicant"]} {pair["post"]}").Order(StringComparer.Ordinal)];

    public static async Task<Api> NewKey(this Api tenant, string name, string access = "read-write") => tenant with
    {
        Key = (string)(await tenant.Post("/v1/keys", $$"""{"name": "{{name}}", "access": "{{access}}"}""")).Expect(201)["key"]!,
    };
}
