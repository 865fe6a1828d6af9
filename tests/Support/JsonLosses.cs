using System.Text.Json.Nodes;

namespace Rankmax.Support;

/// <summary>Compares JSON as a program written against an earlier release would: a new property does no harm.</summary>
public static class JsonLosses
{
    /// <summary>Each place at which something that was there is gone or different.</summary>
    public static IEnumerable<string> Between(JsonNode? before, JsonNode? now, string place) => (before, now) switch
    {
        (JsonObject old, JsonObject current) => old.SelectMany(property => current.ContainsKey(property.Key)
            ? Between(property.Value, current[property.Key], $"{place}.{property.Key}")
            : [$"{place}.{property.Key} is gone"]),
        (JsonArray old, JsonArray current) when old.Count == current.Count =>
            old.SelectMany((item, index) => Between(item, current[index], $"{place}[{index}]")),
        _ => JsonNode.DeepEquals(before, now) ? [] : [$"{place} was {before?.ToJsonString()}, and is {now?.ToJsonString()}"],
    };
}
