using System.Text.Json;
using System.Text.Json.Nodes;

namespace Rankmax.Formats.Json;

/// <summary>A JSON merge patch (RFC 7396) of an applicant, a post or a group.</summary>
internal static class MergePatch
{
    private const string DetailsName = "details";

    public static T Apply<T>(T item, string id, ReadOnlySpan<byte> json)
    {
        var shape = ObjectShape.Of(typeof(T));
        var patch = Parse(json);
        var merged = JsonSerializer.SerializeToNode(item, MarketJson.Options)!.AsObject();
        Merge(merged, patch);

        // A misspelt name is kept, for the reader to refuse, even if its null would remove nothing.
        foreach (var (name, _) in patch.Where(entry => shape.IndexOf(entry.Key) < 0))
        {
            merged[name] = null;
        }

        // Omitted details would stay as they are.
        if (patch.ContainsKey(DetailsName))
        {
            merged[DetailsName] ??= new JsonObject();
        }

        try
        {
            return MarketJsonReader.Read(JsonSerializer.SerializeToUtf8Bytes(merged), (ref r) => (T)r.ReadObject(shape, id));
        }
        catch (InputException refusal)
        {
            throw new InputException(refusal.Error, refusal.Problems[0] with { Line = null });
        }
    }

    private static JsonObject Parse(ReadOnlySpan<byte> json)
    {
        json = json.StartsWith("\uFEFF"u8) ? json[3..] : json;
        new JsonCursor(json).CheckObject();
        return JsonNode.Parse(json)!.AsObject();
    }

    private static void Merge(JsonObject target, JsonObject patch)
    {
        foreach (var (name, value) in patch)
        {
            if (value is null)
            {
                target.Remove(name);
            }
            else if (value is JsonObject inner)
            {
                Merge(target[name] as JsonObject ?? (JsonObject)(target[name] = new JsonObject()), inner);
            }
            else
            {
                target[name] = value.DeepClone();
            }
        }
    }
}
