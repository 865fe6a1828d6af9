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
    public async Task The_reference_page_needs_no_key_and_may_load_only_from_this_server()
    {
        var visitor = new Api(Server.Url);

        var page = await visitor.Get("/reference/");

        Assert.StartsWith("default-src 'self' 'unsafe-inline' data: blob:;", page.Headers["Content-Security-Policy"]);
        Assert.DoesNotContain("//", page.Text);
        var scripts = Regex.Matches(page.Text, "src=\"([^\"]+)\"").Select(match => match.Groups[1].Value).ToList();
        Assert.NotEmpty(scripts);
        Assert.All(await Task.WhenAll(scripts.Select(script => visitor.Get($"/reference/{script}"))), one => Assert.Equal(200, one.Status));
    }
}
