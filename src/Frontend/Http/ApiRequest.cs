using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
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

    public Task<MarketClient> WholeMarket() => Market.Whole(context);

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
        JsonElement? json = null;
        try
        {
            json = JsonElement.Parse(body);
            return json.Value.Deserialize<T>(Strict) ?? throw new JsonException("It is null.");
        }
        catch (JsonException bad)
        {
            throw json is { } read
                ? Refuse(
                    read, bad.Path?.TrimStart('$', '.').Split('[')[0], [.. Strict.GetTypeInfo(typeof(T)).Properties.Select(one => one.Name)])
                : new RefusedException(RefusalKind.Malformed, bad.Message, "body");
        }
    }

    private static RefusedException Refuse(JsonElement json, string? field, string[] known)
    {
        // The raw text serves also where it is not valid Unicode.
        static string Text(ReadOnlySpan<byte> raw) => Encoding.UTF8.GetString(raw);
        var given = json.ValueKind == JsonValueKind.Object
            ? json.EnumerateObject().Where(one => Text(JsonMarshal.GetRawUtf8PropertyName(one)) == field).ToList()
            : [];
        var reason = given switch
        {
            [] => $"it must be an object with the fields {string.Join(", ", known)}",
            _ when !known.Contains(field) => $"it is unknown; the fields are {string.Join(", ", known)}",
            [var only] =>
                $"{Ids.Quote(Text(JsonMarshal.GetRawUtf8Value(only.Value)).Trim('"'))} is of the wrong type, or out of range",
            _ => "it is given twice",
        };
        return new(RefusalKind.Invalid, reason, given is [] ? "body" : field!);
    }
}
