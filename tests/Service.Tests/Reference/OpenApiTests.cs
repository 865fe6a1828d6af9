using System.Text.RegularExpressions;

namespace Rankmax.Service.Tests;

public sealed class OpenApiTests(Server server) : ApiTests(server)
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "Service.Tests", "Reference");

    [Fact]
    public async Task Every_route_takes_its_own_example_and_answers_as_it_is_described()
    {
        // This server sends no mail, so MailTests checks that route.
        foreach (var operation in (await Operation.All(Server)).Where(one => one.ToString() != "POST /v1/markets/{market}/mail"))
        {
            var tenantId = Guid.NewGuid().ToString("N");
            var owner = await Operation.NewOwner(Server, tenantId);

            var answer = await operation.Call(await operation.RightCaller(Server, owner), tenantId);

            var described = operation.Description["responses"]![$"{answer.Status}"];
            Assert.True(answer.Status < 300 && described is not null, $"{operation} answered {answer.Status}: {answer.Text}");
            if (described["content"]?["application/json"] is { } media)
            {
                operation.AssertFits(media, answer.Json);
            }
        }
    }

    [Fact]
    public async Task Every_body_has_an_example_that_fits_its_schema()
    {
        var bodies = (await Operation.All(Server)).SelectMany(operation => operation.Description["responses"]!.AsObject()
            .Select(response => response.Value)
            .Append(operation.Description["requestBody"])
            .Select(body => body?["content"]?["application/json"])
            .OfType<JsonNode>()
            .Select(media => (operation, media))).ToList();

        Assert.NotEmpty(bodies);
        Assert.All(bodies, body => body.operation.AssertFits(body.media, body.operation.ExampleOf(body.media)));
    }

    [Fact]
    public async Task Nothing_is_gone_from_the_recorded_document_and_nothing_is_missing_in_it()
    {
        var file = Path.Combine(Repository.Root, "docs", "openapi.json");
        var released = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(Folder, "released.json")))!;
        var answer = await new Api(Server.Url).Get("/openapi/v1.json");
        var served = answer.Expect(200);

        var gone = ApiSurface.Of(released).Except(ApiSurface.Of(served)).ToList();
        Assert.True(gone.Count == 0, $"These were released, and are gone:\n{string.Join('\n', gone)}");
        if (Records.AreWritten)
        {
            await File.WriteAllTextAsync(file, answer.Text.TrimEnd() + "\n");
        }

        Assert.True(
            JsonNode.DeepEquals(JsonNode.Parse(await File.ReadAllTextAsync(file)), served),
            "docs/openapi.json is out of date. Run this test with RANKMAX_RECORD=1.");
    }

    [Fact]
    public async Task The_reference_page_needs_no_key_and_may_load_only_from_this_server()
    {
        var visitor = new Api(Server.Url);

        var page = await visitor.Get("/reference/");

        Assert.StartsWith("default-src 'self' 'unsafe-inline' data: blob:;", page.Headers["Content-Security-Policy"]);
        Assert.DoesNotContain("//", page.Text);
        var scripts = Regex.Matches(page.Text, "src=\"([^\"]+)\"").Select(match => match.Groups[1].Value).ToList();
        Assert.NotEmpty(scripts);
        Assert.All(await Task.WhenAll(scripts.Select(script => visitor.Get($"/reference/{script}"))), one =>
            Assert.Equal(200, one.Status));
    }

    [Fact]
    public async Task A_generated_client_can_tell_changes_apart_and_read_the_pairs_of_a_matching()
    {
        var served = (await new Api(Server.Url).Get("/openapi/v1.json")).Expect(200);

        var change = served["components"]!["schemas"]!["Change"]!;
        Assert.Equal("op", (string?)change["discriminator"]!["propertyName"]);
        Assert.Equal(
            change["oneOf"]!.AsArray().Select(kind => (string?)kind!["$ref"]),
            change["discriminator"]!["mapping"]!.AsObject().Select(kind => (string?)kind.Value));
        var matching = served["paths"]!["/v1/markets/{market}/matching"]!["get"]!["responses"]!["200"]!["content"]!;
        Assert.Equal("application/json", Assert.Single(matching.AsObject()).Key);
    }

    [Fact]
    public async Task An_answer_with_an_undocumented_property_does_not_fit()
    {
        var operation = (await Operation.All(Server)).First(one => one.Path.EndsWith("/matching", StringComparison.Ordinal));
        var media = operation.Description["responses"]!["200"]!["content"]!["application/json"]!;
        var answer = operation.ExampleOf(media).DeepClone();

        answer["pairs"]![0]!["secret"] = 1;

        Assert.NotNull(Record.Exception(() => operation.AssertFits(media, answer)));
    }
}
