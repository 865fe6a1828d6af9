namespace Rankmax.Service.Tests;

/// <summary>What a program can rely on in an OpenAPI document, whichever way its schemas refer to each other.</summary>
internal sealed class ApiSurface(JsonNode schemas)
{
    /// <summary>A line for each route with its parameters and statuses, and for each property and value that they reach.</summary>
    public static IEnumerable<string> Of(JsonNode document)
    {
        var surface = new ApiSurface(document["components"]!["schemas"]!);
        var routes = document["paths"]!.AsObject()
            .SelectMany(path => path.Value!.AsObject(), (path, method) => OfRoute($"{method.Key} {path.Key}", method.Value!))
            .SelectMany(lines => lines);
        return routes.Concat(surface.OfSchemas()).Distinct().Order(StringComparer.Ordinal);
    }

    private static IEnumerable<string> OfRoute(string route, JsonNode operation) =>
    [
        $"{route} is {operation["operationId"]}",
        .. (operation["parameters"]?.AsArray() ?? []).Select(one => $"{route} {one!["in"]} {one["name"]}: {one["schema"]!["type"]}"),
        .. operation["requestBody"] is { } body ? [$"{route} takes {JsonOf(body)}"] : Array.Empty<string>(),
        .. operation["responses"]!.AsObject().Select(answer => $"{route} answers {answer.Key} {JsonOf(answer.Value!)}".TrimEnd()),
    ];

    private static string? JsonOf(JsonNode body) => NameOf(body["content"]?["application/json"]?["schema"]);

    private static string? NameOf(JsonNode? schema) => ((string?)schema?["$ref"])?.Split('/')[^1];

    private static IEnumerable<JsonNode?> Each(JsonNode? node) => node as JsonArray ?? Enumerable.Repeat(node, node is null ? 0 : 1);

    private IEnumerable<string> OfSchemas() => schemas.AsObject().SelectMany(named => OfSchema(named.Value!, named.Key));

    private IEnumerable<string> OfSchema(JsonNode schema, string place)
    {
        if (NameOf(schema) is { } name)
        {
            return OfSchema(schemas[name]!, place);
        }

        return
        [
            .. Each(schema["type"]).Select(type => $"{place}: {type}"),
            .. Each(schema["enum"]).Select(value => $"{place} = {value}"),
            .. Each(schema["oneOf"]).SelectMany(kind => OfSchema(kind!, place + TitleOf(kind!))),
            .. Each(schema["items"]).SelectMany(item => OfSchema(item!, $"{place}[]")),
            .. Each(schema["additionalProperties"] as JsonObject).SelectMany(item => OfSchema(item!, $"{place}.*")),
            .. (schema["properties"]?.AsObject() ?? []).SelectMany(one => OfSchema(one.Value!, $"{place}.{one.Key}")),
        ];
    }

    private string TitleOf(JsonNode kind) => (NameOf(kind) is { } name ? schemas[name]! : kind)["title"] is { } title ? $"({title})" : "";
}
