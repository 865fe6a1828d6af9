using System.Collections.Immutable;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using Xunit;

namespace Rankmax.Support;

/// <summary>Calls the HTTP API as a user's program would. A path is sent exactly as it is written.</summary>
/// <param name="Url">The server or frontend.</param>
/// <param name="Key">The bearer key, if any.</param>
public sealed record Api(Uri Url, string? Key = null)
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
    {
        Timeout = RankmaxProcess.Patience,
    };

    /// <summary>What stands before each path.</summary>
    public string Prefix { get; init; } = "";

    private ImmutableList<(string Name, string Value)> Headers { get; init; } = [];

    /// <summary>The same caller, with paths that start below one market.</summary>
    public Api Market(string id) => this with { Prefix = $"/v1/markets/{Uri.EscapeDataString(id)}" };

    public Api With(string header, string value) => this with { Headers = Headers.Add((header, value)) };

    /// <summary>As the admin, makes a tenant, and returns a caller with its first key.</summary>
    public async Task<Api> NewTenant(string? id = null)
    {
        var made = await Post("/v1/tenants", new JsonObject { ["id"] = id ?? Guid.NewGuid().ToString("N") }.ToJsonString());
        return new(Url, (string)made.Expect(201)["key"]!);
    }

    public Task<Answer> Get(string path = "") => Send("GET", path);

    public Task<Answer> Put(string path, string json) => Send("PUT", path, Json(json));

    public Task<Answer> Post(string path, string json) => Send("POST", path, Json(json));

    public Task<Answer> Delete(string path = "") => Send("DELETE", path);

    public async Task<Answer> Send(string method, string path, HttpContent? body = null)
    {
        using var response = await Open(method, path, body);
        var bytes = await response.Content.ReadAsByteArrayAsync().WaitAsync(RankmaxProcess.Patience);
        return new((int)response.StatusCode, bytes, response.Headers.Concat(response.Content.Headers)
            .ToImmutableDictionary(
                header => header.Key, header => string.Join(", ", header.Value), StringComparer.OrdinalIgnoreCase));
    }

    /// <summary>Returns once the headers are in, for a response that is a stream.</summary>
    public Task<HttpResponseMessage> Open(string method, string path, HttpContent? body = null)
    {
        var target = new Uri(
            Url.GetLeftPart(UriPartial.Authority) + Prefix + path,
            new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true });
        var request = new HttpRequestMessage(new(method), target) { Content = body };
        request.Headers.Authorization = Key is null ? null : new AuthenticationHeaderValue("Bearer", Key);
        Headers.ForEach(header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        return Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
    }

    /// <summary>Every item of a list, page by page.</summary>
    public async Task<List<JsonNode>> ListAll(string path, int limit = 1000)
    {
        var items = new List<JsonNode>();
        for (var cursor = ""; cursor is not null;)
        {
            var page = (await Get($"{path}?limit={limit}&cursor={cursor}")).Expect(200);
            items.AddRange(page["items"]!.AsArray()!);
            cursor = (string?)page["next"];
        }

        return items;
    }

    private static StringContent Json(string text) => new(text, Encoding.UTF8, "application/json");
}

/// <summary>A whole response.</summary>
public sealed record Answer(int Status, byte[] Bytes, ImmutableDictionary<string, string> Headers)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonNode Json => JsonNode.Parse(Bytes)!;

    /// <summary>Asserts the status, and returns the JSON body, which is an empty object if there is none.</summary>
    public JsonNode Expect(int status)
    {
        Assert.True(Status == status, $"Expected {status}, and got {Status}: {Text[..Math.Min(Text.Length, 2000)]}");
        return Bytes.Length == 0 ? new JsonObject() : Json;
    }
}
