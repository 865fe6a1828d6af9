using System.Text.RegularExpressions;
using Json.Schema;

namespace Rankmax.Service.Tests;

/// <summary>One route of the served OpenAPI document, called as the document's own examples say.</summary>
internal sealed record Operation(string Method, string Path, JsonNode Description, JsonNode Schemas)
{
    public bool IsForAdmin => Description["security"]!.AsArray().Any(scheme => scheme!["adminKey"] is not null);

    public bool IsForLinks => Description["security"]!.AsArray().Any(scheme => scheme!["linkToken"] is not null);

    public static async Task<List<Operation>> All(Server server)
    {
        var document = (await new Api(server.Url).Get("/openapi/v1.json")).Expect(200);
        return [.. document["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject().Select(
            method =>
                new Operation(method.Key.ToUpperInvariant(), path.Key, method.Value!, document["components"]!["schemas"]!)))];
    }

    /// <summary>Makes a tenant that has everything that <see cref="Call"/> names.</summary>
    public static async Task<Api> NewOwner(Server server, string tenantId)
    {
        var owner = await server.Admin.NewTenant(tenantId);
        await OwnedWebhook.Make(owner, tenantId);
        (await owner.Market("electives").Put("", ApiTests.Electives)).Expect(201);
        await owner.Market("electives").Collect();
        (await owner.Post("/v1/keys", """{"name": "spare"}""")).Expect(201);
        return owner;
    }

    /// <summary>Who can call the route with success, given a <see cref="NewOwner"/>.</summary>
    public async Task<Api> RightCaller(Server server, Api owner)
    {
        if (!IsForLinks)
        {
            return IsForAdmin ? server.Admin : owner;
        }

        await owner.Market("electives").Announce("""{"decline": true}""");
        return await owner.Market("electives").As("Ada") with { Prefix = "" };
    }

    /// <summary>Calls the route. Of a stream it reads only the status.</summary>
    public async Task<Answer> Call(Api caller, string tenantId, string market = "electives")
    {
        var path = Regex.Replace(await OwnedWebhook.Fill(Path, tenantId), @"\{(\w+)\}", parameter => parameter.Groups[1].Value switch
        {
            "tenant" => tenantId,
            "market" => market,
            "applicant" => "Ada",
            "post" => "Robotics",
            "group" => "Lab",
            "stage" => "1",
            "name" => "spare",
            var other => throw new InvalidOperationException($"Give these tests a value for {{{other}}} in {Path}."),
        });
        path += path.EndsWith("/moves", StringComparison.Ordinal) ? "?since=1" : "";
        var takes = Description["requestBody"]?["content"];
        var body = takes is null
            ? null
            : takes["application/json"] is { } json ? OwnedWebhook.KeptLocal(ExampleOf(json)) : "Ada: Ceramics";
        using var response = await caller.Open(Method, path, body is null ? null : new StringContent(body));
        var isStream = response.Content.Headers.ContentType?.MediaType == "text/event-stream";
        return new((int)response.StatusCode, isStream ? [] : await response.Content.ReadAsByteArrayAsync(), []);
    }

    public JsonNode ExampleOf(JsonNode media)
    {
        var name = ((string)media["schema"]!["$ref"]!).Split('/')[^1];
        return Schemas[name]!["examples"]?[0] ?? throw new InvalidOperationException($"The schema {name} has no example.");
    }

    /// <summary>Asserts that JSON fits the schema of a request's or a response's media type.</summary>
    public void AssertFits(JsonNode media, JsonNode json)
    {
        var schema = media["schema"]!.DeepClone();
        schema["$defs"] = Schemas.DeepClone();

        // The published schemas of answers stay open, so that clients survive a new property. Ours must have none.
        foreach (var (_, described) in schema["$defs"]!.AsObject().Where(one => one.Value!["properties"] is not null))
        {
            described!["additionalProperties"] ??= false;
        }

        var result = JsonSchema.FromText(schema.ToJsonString().Replace("#/components/schemas/", "#/$defs/"))
            .Evaluate(json, new() { EvaluateAs = SpecVersion.Draft202012 });
        Assert.True(result.IsValid, $"{this}: {json.ToJsonString()} does not fit {media["schema"]!.ToJsonString()}");
    }

    public override string ToString() => $"{Method} {Path}";
}
