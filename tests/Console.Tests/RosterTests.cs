using System.Text.Json.Nodes;

namespace Rankmax.WebConsole.Tests;

/// <summary>The console's lists come from an index that follows each write. The API's document and pairs do not.</summary>
public sealed class RosterTests(Site site) : ConsoleTest(site)
{
    [SkippableFact]
    public async Task After_any_change_the_result_page_agrees_with_the_api_even_without_scripts()
    {
        var random = new Random(9);
        var tenant = await TenantWith(Markets.Numbered(9, 4));
        var (market, page, applied) = (tenant.Market("clubs"), await SignIn(tenant, "/", new() { JavaScriptEnabled = false }), 0);
        while (applied < 20)
        {
            var batch = $$"""{"changes": [{{Change(random)}}, {{Change(random)}}]}""";
            if ((await market.Post("/changes", batch)) is { Status: not 422 } answer)
            {
                answer.Expect(200);
                applied++;
                await page.GotoAsync("/markets/clubs");
                await Compare(page, (await market.Get("/document")).Expect(200), (await market.Get("/matching")).Expect(200));
            }
        }
    }

    private static async Task Compare(IPage page, JsonNode document, JsonNode allocation)
    {
        string Row(JsonNode? post)
        {
            var id = (string)post!["id"]!;
            var firsts = document["applicants"]!.AsArray().Count(applicant => (int?)applicant!["ranks"]![id] == 1);
            var filled = allocation["pairs"]!.AsArray().Count(pair => (string?)pair!["post"] == id);
            return $"{id} {firsts} {filled} of {(int?)post["capacity"] ?? 1}";
        }

        var cells = await page.Table("Demand against capacity").Locator("tbody :is(a, .number)").AllInnerTextsAsync();
        Assert.Equal(
            document["posts"]!.AsArray().Select(Row).Order(), cells.Chunk(3).Select(row => string.Join(' ', row)).Order());
        Assert.Equal(
            allocation["unmatched"]!.AsArray().Select(id => (string?)id).Order(),
            (await page.Locator(".chips a").AllInnerTextsAsync()).Order());
    }

    private static string Change(Random random)
    {
        var (applicant, post, rank) = ($"s{random.Next(1, 11)}", $"p{random.Next(5)}", random.Next(1, 3));
        return random.Next(12) switch
        {
            0 => $$"""{"op": "delete-post", "id": "{{post}}"}""",
            1 => $$"""{"op": "put-post", "id": "{{post}}", "rankedBy": {"{{applicant}}": {{rank}} } }""",
            2 or 3 => $$"""{"op": "put-post", "id": "{{post}}", "capacity": {{random.Next(4)}} }""",
            4 => $$"""{"op": "delete-applicant", "id": "{{applicant}}"}""",
            5 => $$"""{"op": "put-applicant", "id": "{{applicant}}", "ranks": {}, "pinned": ["{{post}}"]}""",
            6 or 7 => $$"""{"op": "put-applicant", "id": "{{applicant}}", "capacity": 2, "ranks": {"{{post}}": {{rank}} } }""",
            8 => $$"""{"op": "delete-rank", "applicant": "{{applicant}}", "post": "{{post}}"}""",
            _ => $$"""{"op": "put-rank", "applicant": "{{applicant}}", "post": "{{post}}", "rank": {{rank}} }""",
        };
    }
}
