using System.Collections.Immutable;
using System.Text.Json;

namespace Rankmax.Formats.Json;

/// <summary>
/// Writes the shapes that differ from their C# types. Every property is written, but for a post's absent group.
/// </summary>
public static class MarketJsonWriter
{
    private const int FlushBytes = 32 * 1024;

    /// <summary>Writes an applicant's properties into an object that the caller has opened, and may add to.</summary>
    public static void WriteProperties(this Utf8JsonWriter json, Applicant applicant)
    {
        json.WriteString("id"u8, applicant.Id);
        json.WriteNumber("capacity"u8, applicant.Capacity);
        json.WriteStartObject("ranks"u8);
        foreach (var choice in applicant.Ranks)
        {
            json.WriteNumber(choice.Post, choice.Rank);
        }

        json.WriteEndObject();
        json.WriteStartArray("pinned"u8);
        foreach (var post in applicant.Pinned)
        {
            json.WriteStringValue(post);
        }

        json.WriteEndArray();
    }

    /// <summary>Writes a post's properties into an object that the caller has opened, and may add to.</summary>
    public static void WriteProperties(this Utf8JsonWriter json, Post post)
    {
        json.WriteString("id"u8, post.Id);
        json.WriteNumber("capacity"u8, post.Capacity);
        json.WriteNumber("minimum"u8, post.Minimum);
        if (post.Group is not null)
        {
            json.WriteString("group"u8, post.Group);
        }
    }

    /// <summary>Writes a group's properties into an object that the caller has opened, and may add to.</summary>
    public static void WriteProperties(this Utf8JsonWriter json, Group group)
    {
        json.WriteString("id"u8, group.Id);
        json.WriteNumber("capacity"u8, group.Capacity);
    }

    internal static void WriteProperties(this Utf8JsonWriter json, Change change)
    {
        switch (change)
        {
            case PutApplicant put: Op(json, "put-applicant").WriteProperties(put.Applicant); break;
            case PutGroup put: Op(json, "put-group").WriteProperties(put.Group); break;
            case PutPost put: WritePutPost(Op(json, "put-post"), put); break;
            case PutRank put: Edge(Op(json, "put-rank"), put.Applicant, put.Post).WriteNumber("rank"u8, put.Rank); break;
            case DeleteRank delete: Edge(Op(json, "delete-rank"), delete.Applicant, delete.Post); break;
            case DeleteApplicant delete: Op(json, "delete-applicant").WriteString("id"u8, delete.Id); break;
            case DeletePost delete: Op(json, "delete-post").WriteString("id"u8, delete.Id); break;
            case DeleteGroup delete: Op(json, "delete-group").WriteString("id"u8, delete.Id); break;
            case PutObjective put: Op(json, "put-objective").WriteString("objective"u8, put.Objective.Name()); break;
            default: throw new ArgumentOutOfRangeException(nameof(change), change, "This change has no JSON shape.");
        }
    }

    internal static void WriteProperties(this Utf8JsonWriter json, Stage stage)
    {
        json.WriteNumber("stage"u8, stage.Number);
        WriteLabels(json, "applicants", stage.Applicants);
        WriteLabels(json, "posts", stage.Posts);
        json.WriteStartArray("edges"u8);
        foreach (var edge in stage.Edges)
        {
            json.WriteStartArray();
            json.WriteStringValue(edge.Applicant);
            json.WriteStringValue(edge.Post);
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    /// <summary>Writes a document's properties step by step, and yields whenever enough is pending for a flush.</summary>
    internal static IEnumerable<bool> WriteInSteps(this Utf8JsonWriter json, MarketDocument document)
    {
        json.WriteString("objective"u8, document.Objective.Name());
        return WriteList(json, "groups", document.Groups, WriteProperties)
            .Concat(document.Posts is { } posts ? WriteList(json, "posts", posts, WriteProperties) : [])
            .Concat(WriteList(json, "applicants", document.Applicants, WriteProperties));
    }

    private static IEnumerable<bool> WriteList<T>(
        Utf8JsonWriter json, string name, ImmutableArray<T> items, Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            write(json, item);
            json.WriteEndObject();
            if (json.BytesPending > FlushBytes)
            {
                yield return true;
            }
        }

        json.WriteEndArray();
    }

    private static void WritePutPost(Utf8JsonWriter json, PutPost put)
    {
        json.WriteProperties(put.Post);
        if (put.RankedBy is { } rankers)
        {
            json.WriteStartObject("rankedBy"u8);
            foreach (var ranker in rankers)
            {
                json.WriteNumber(ranker.Applicant, ranker.Rank);
            }

            json.WriteEndObject();
        }
    }

    private static void WriteLabels(Utf8JsonWriter json, string name, ImmutableArray<KeyValuePair<string, Label>> labels)
    {
        json.WriteStartObject(name);
        foreach (var (id, label) in labels)
        {
            json.WriteString(id, label switch { Label.Even => "even", Label.Odd => "odd", _ => "unreachable" });
        }

        json.WriteEndObject();
    }

    private static Utf8JsonWriter Op(Utf8JsonWriter json, string op)
    {
        json.WriteString("op"u8, op);
        return json;
    }

    private static Utf8JsonWriter Edge(Utf8JsonWriter json, string applicant, string post)
    {
        json.WriteString("applicant"u8, applicant);
        json.WriteString("post"u8, post);
        return json;
    }
}
