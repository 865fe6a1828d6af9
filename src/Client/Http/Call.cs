using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json;

namespace Rankmax.Client;

/// <summary>One request, in a form that can be sent any number of times.</summary>
internal sealed record Call(HttpMethod Method, string Target)
{
    private const string IdempotencyKey = "Idempotency-Key";

    public ImmutableList<(string Name, string Value)> Headers { get; private init; } = [];

    public Func<HttpContent>? Content { get; init; }

    /// <summary>Whether it is safe to send again although the first may have arrived.</summary>
    public bool IsRepeatable => Method != HttpMethod.Post || Headers.Exists(header => header.Name == IdempotencyKey);

    public static Call Get(string path) => new(HttpMethod.Get, path);

    public static Call Put(string path, object body) => new Call(HttpMethod.Put, path).With(body);

    public static Call Post(string path, object? body = null) => new Call(HttpMethod.Post, path).With(body);

    public static Call Patch(string path, object body) => new Call(HttpMethod.Patch, path).With(body, "application/merge-patch+json");

    public static Call Delete(string path) => new(HttpMethod.Delete, path);

    /// <summary>An id as a segment of a path. One such as <c>..</c> would name another resource, and never leaves.</summary>
    public static string Segment(string id) =>
        Ids.FindProblem(id) is { } problem ? throw new ArgumentException(problem, nameof(id)) : Uri.EscapeDataString(id);

    /// <summary>Adds a parameter, unless its value is null or false.</summary>
    public Call Query(string name, object? value) => value is null or false ? this : this with
    {
        Target = $"{Target}{(Target.Contains('?') ? '&' : '?')}{Uri.EscapeDataString(name)}={Uri.EscapeDataString(Spell(value))}",
    };

    public Call Header(string name, object? value) => value is null ? this : this with { Headers = Headers.Add((name, Spell(value))) };

    /// <summary>Makes it a write to a market, which always has an idempotency key.</summary>
    public Call On(WriteOptions? terms) => Query("dryRun", terms?.DryRun)
        .Query("note", terms?.Note)
        .Header("If-Match", terms?.IfVersion is { } version ? $"\"{Spell(version)}\"" : null)
        .Header("If-None-Match", terms?.IfAbsent == true ? "*" : null)
        .Header(IdempotencyKey, terms?.IdempotencyKey ?? Guid.NewGuid().ToString());

    private static string Spell(object value) => value is bool or Enum
        ? JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()!)
        : Convert.ToString(value, CultureInfo.InvariantCulture)!;

    private Call With(object? body, string type = "application/json")
    {
        var bytes = body is null ? null : JsonSerializer.SerializeToUtf8Bytes(body, ClientJson.Options);
        return bytes is null ? this : this with { Content = () => new ByteArrayContent(bytes) { Headers = { ContentType = new(type) } } };
    }
}
