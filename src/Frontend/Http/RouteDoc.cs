using System.Collections.Immutable;
using Microsoft.OpenApi;

namespace Rankmax.Frontend;

/// <summary>
/// What a route takes and gives. The OpenAPI document is made from it, and the route's query is checked against it.
/// </summary>
/// <param name="Name">The operation's id, which generated clients use.</param>
/// <param name="Summary">What it does.</param>
/// <param name="Returns">The type of its JSON, or null for 204.</param>
internal sealed record RouteDoc(string Name, string Summary, Type? Returns)
{
    public static ImmutableArray<Parameter> Paged { get; } =
    [
        new("cursor", "The `next` of the page before."),
        new("limit", "The most items to return: 100 unless given, and at most 1,000.", JsonSchemaType.Integer),
    ];

    public static Parameter Version { get; } = new("version", "An earlier version.", JsonSchemaType.Integer);

    public static Parameter Format { get; } = new("format", "`json` unless given; `csv` or `xlsx` for a file.");

    /// <summary>The type of the body's JSON.</summary>
    public Type? Body { get; init; }

    public ImmutableArray<Parameter> Query { get; init; } = [];

    public ImmutableArray<Parameter> Headers { get; init; } = [];

    public ImmutableArray<int> Statuses { get; init; } = Returns is null ? [204] : [200];

    /// <summary>Media types that the route can answer with besides JSON.</summary>
    public ImmutableArray<string> Files { get; init; } = [];

    /// <summary>Whether the body is a file, or several in a form.</summary>
    public bool TakesFiles { get; init; }

    public bool IsStream { get; init; }

    /// <summary>Whether an answer about a market belongs to one version of it, and so has an ETag.</summary>
    public bool IsVersioned { get; init; } = true;

    /// <summary>A write to a market, with the parameters that they all take.</summary>
    public static RouteDoc Write(string name, string summary, Type? body = null) => new(name, summary, typeof(WriteOutcome))
    {
        Body = body,
        Query =
        [
            new("dryRun", "Return the outcome, with the current version, and store nothing.", JsonSchemaType.Boolean),
            new("review", "With `dryRun`, add `moves`: what it would mean for each person, the worst first.", JsonSchemaType.Boolean),
            new("note", "Up to 1,000 characters for the history."),
        ],
        Headers =
        [
            new("If-Match", "Write only if the market has this ETag, such as `\"7\"`."),
            new("If-None-Match", "`*` writes only if the market does not exist."),
            new("Idempotency-Key", "Up to 255 characters. For 24 hours, the same request with this key returns the first outcome."),
        ],
    };
}

internal sealed record Parameter(string Name, string Description, JsonSchemaType Type = JsonSchemaType.String);

/// <summary>Maps routes of the API. None can be mapped without its description.</summary>
internal static class Routes
{
    public static void Get(this RouteGroupBuilder group, string path, RouteDoc doc, Func<ApiRequest, Task<IResult>> answer) =>
        Map(group, HttpMethods.Get, path, doc, answer);

    public static void Put(this RouteGroupBuilder group, string path, RouteDoc doc, Func<ApiRequest, Task<IResult>> answer) =>
        Map(group, HttpMethods.Put, path, doc, answer);

    public static void Post(this RouteGroupBuilder group, string path, RouteDoc doc, Func<ApiRequest, Task<IResult>> answer) =>
        Map(group, HttpMethods.Post, path, doc, answer);

    public static void Patch(this RouteGroupBuilder group, string path, RouteDoc doc, Func<ApiRequest, Task<IResult>> answer) =>
        Map(group, HttpMethods.Patch, path, doc, answer);

    public static void Delete(this RouteGroupBuilder group, string path, RouteDoc doc, Func<ApiRequest, Task<IResult>> answer) =>
        Map(group, HttpMethods.Delete, path, doc, answer);

    private static void Map(
        RouteGroupBuilder group, string method, string path, RouteDoc doc, Func<ApiRequest, Task<IResult>> answer) =>
        group.MapMethods(path, [method], (HttpRequest request) =>
            {
                request.HttpContext.Response.Headers.XContentTypeOptions = "nosniff";
                request.HttpContext.Response.Headers.CacheControl = "no-store";
                var parsed = ApiRequest.For(request.HttpContext, doc);
                return doc.IsVersioned && method == HttpMethods.Get ? ETags.UnlessKnown(parsed, answer) : answer(parsed);
            })
            .WithName(doc.Name)
            .WithSummary(doc.Summary)
            .WithMetadata(doc);
}
