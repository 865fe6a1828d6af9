using System.Text.RegularExpressions;

namespace Rankmax.Service.Tests;

public sealed class OpenApiTests(Server server) : ApiTests(server)
{
    [Fact]
    public async Task Every_route_takes_its_own_example_and_answers_as_it_is_described()
    {
        foreach (var operation in await Operation.All(Server))
        {
            var tenantId = Guid.NewGuid().ToString("N");
            var owner = await Operation.NewOwner(Server, tenantId);

            var answer = await operation.Call(operation.IsForAdmin ? Server.Admin : owner, tenantId);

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
        var recorded = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(Repository.Root, "docs", "openapi.json")));
        var served = (await new Api(Server.Url).Get("/openapi/v1.json")).Expect(200);

        Assert.Empty(Promises(recorded, "").Except(Promises(served, "")));
        Assert.True(JsonNode.DeepEquals(recorded, served), "Save what /openapi/v1.json now serves as docs/openapi.json.");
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

    /// <summary>
    /// A line for each route, parameter, status, property and value that a program can rely on. Prose is left out.
    /// </summary>
    private static IEnumerable<string> Promises(JsonNode? node, string place) => node switch
    {
        JsonObject members => members
            .Where(member => member.Key is not ("info" or "description" or "summary" or "examples" or "tags") || place.EndsWith(
                "properties", StringComparison.Ordinal))
            .SelectMany(member => Promises(member.Value, $"{place} {member.Key}"))
            .Append(place),
        JsonArray items => items.SelectMany(item => Promises(item, $"{place} {(item as JsonObject)?["name"]}")),
        _ => [$"{place} = {node}"],
    };
}
