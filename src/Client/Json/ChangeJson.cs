using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Rankmax.Client;

/// <summary>A change names its kind as <c>op</c>, and a put holds its item's properties as its own.</summary>
internal static class ChangeJson
{
    private static readonly Dictionary<string, Type> Kinds =
        typeof(Change).Assembly.GetExportedTypes().Where(type => type.IsSubclassOf(typeof(Change))).ToDictionary(OpOf);

    /// <summary>Null for a kind that a later release has added.</summary>
    public static Change? Read(JsonElement json) => Kinds.TryGetValue(json.GetProperty("op").GetString()!, out var kind)
        ? json.Deserialize(kind, ClientJson.Options) switch
        {
            PutApplicant put => put with { Applicant = json.Deserialize<Applicant>(ClientJson.Options)! },
            PutPost put => put with { Post = json.Deserialize<Post>(ClientJson.Options)! },
            PutGroup put => put with { Group = json.Deserialize<Group>(ClientJson.Options)! },
            var other => (Change?)other,
        }
        : null;

    public static JsonElement Write(Change change)
    {
        var json = Forms.ObjectOf(change switch
        {
            PutApplicant put => put.Applicant,
            PutPost put => put.Post,
            PutGroup put => put.Group,
            _ => change,
        });
        if (change is PutPost { RankedBy: { } rankers })
        {
            json["rankedBy"] = Forms.ObjectOf(rankers);
        }

        json.Insert(0, "op", OpOf(change.GetType()));
        return JsonSerializer.SerializeToElement(json);
    }

    /// <summary>What a change works out for itself, such as its subject, is not sent.</summary>
    public static void LeaveOutDerived(JsonTypeInfo type) => type.Properties
        .Where(property => type.Type.IsSubclassOf(typeof(Change)) && property.Set is null).ToList()
        .ForEach(derived => type.Properties.Remove(derived));

    private static string OpOf(Type kind) => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.Name);
}
