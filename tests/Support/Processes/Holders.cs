using System.Text.Json.Nodes;

namespace Rankmax.Support;

/// <summary>Calls as the holder of an applicant's link.</summary>
public static class Holders
{
    public static async Task<Api> As(this Api market, string applicant) =>
        market.Holding((await market.ListAll("/links")).Single(link => (string?)link["applicant"] == applicant));

    public static Api Holding(this Api market, JsonNode link) => new(market.Url, ((string)link["url"]!).Split("/me/")[1]) { Prefix = "/v1/me" };

    public static Task<Answer> Rank(this Api holder, string ranks, string query = "") => holder.Put("/ranks" + query, $$"""{"ranks": {{ranks}}}""");

    public static Task<Answer> Decline(this Api holder, string post) => holder.Post("/decline", $$"""{"post": "{{post}}"}""");

    public static Task<Answer> Page(this Api holder, string query = "") => new Api(holder.Url).Get($"/me/{holder.Key}{query}");

    public static async Task Collect(this Api market, string terms = "{}") => (await market.Put("/collecting", terms)).Expect(200);

    public static async Task<long> Announce(this Api market, string terms = "{}") =>
        (long)(await market.Post("/publish", terms)).Expect(200)["version"]!;
}
