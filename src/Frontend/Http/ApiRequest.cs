using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http.Features;
using Rankmax.Formats.Json;

namespace Rankmax.Frontend;

/// <summary>A request with a valid key. What it reads from the request, it either understands or refuses by name.</summary>
internal sealed class ApiRequest(HttpContext context, Dictionary<string, string?> query)
{
    private static readonly JsonSerializerOptions Strict = new(MarketJson.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        AllowDuplicateProperties = false,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public HttpContext Context => context;

    public Session Session => context.Features.GetRequiredFeature<Session>();

    public MarketClient Market => Session.Market(Id("market"));

    public Paging Paging => new(Text("cursor"), Number("limit") ?? Paging.UsualLimit);

    public static long ParseNumber(string text, string field) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new RefusedException(RefusalKind.Malformed, $"{Ids.Quote(text)} is not a whole number", field);

    /// <summary>
    /// Refuses a query parameter that the route lacks, since a misspelt <c>dryRun</c> must not become a real write. A name may
    /// also be spelt as on the command line, which is how the file reader's messages give it.
    /// </summary>
    public static ApiRequest For(HttpContext context, RouteDoc route)
    {
        var query = new Dictionary<string, string?>();
        foreach (var (name, values) in context.Request.Query)
        {
            var known =
                route.Query.FirstOrDefault(one => one.Name.Equals(name.Replace("-", ""), StringComparison.OrdinalIgnoreCase));
            if (known is null)
            {
                var takes = route.Query.IsEmpty ? "none" : string.Join(", ", route.Query.Select(one => one.Name));
                throw new RefusedException(
                    RefusalKind.Malformed, $"{Ids.Quote(name)} is not a parameter of this route, which takes {takes}", "query");
            }

            if (values.Count > 1 || !query.TryAdd(known.Name, values))
            {
                throw new RefusedException(RefusalKind.Malformed, "it is given twice", name);
            }
        }

        return new(context, query);
    }

    public string Id(string name) => RawTarget.Id(context.Request, name);

    public string? Text(string name) => query.GetValueOrDefault(name);

    public long? Number(string name) => Text(name) is { } text ? ParseNumber(text, name) : null;

    public bool Flag(string name) => Text(name) is { } text && (bool.TryParse(text, out var flag)
        ? flag
        : throw new RefusedException(RefusalKind.Malformed, $"{Ids.Quote(text)} is neither true nor false", name));

    public Task<byte[]> ReadSmallBody() => new RequestBody(context.Request, 1 << 20).ReadAll();

    /// <summary>Reads a shape of the service's own. The engine's shapes have their readers in <see cref="MarketJson"/>.</summary>
    public async Task<T> ReadSmallJson<T>()
    {
        var body = await ReadSmallBody();
        var kind = RefusalKind.Malformed;
        try
        {
            using var json = JsonDocument.Parse(body);
            kind = RefusalKind.Invalid;
            return json.Deserialize<T>(Strict) ?? throw new JsonException("It is null.");
        }
        catch (JsonException bad)
        {
            var known = string.Join(", ", Strict.GetTypeInfo(typeof(T)).Properties.Select(property => property.Name));
            var field = bad.Path?.TrimStart('$', '.') is { Length: > 0 } path ? path : "body";
            throw new RefusedException(
                kind,
                kind == RefusalKind.Malformed
                    ? bad.Message
                    : $"it is missing, repeated, unknown or of the wrong type; the fields are {known}",
                field);
        }
    }
}
