using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Rankmax.Client;

/// <summary>The API's JSON. Where the server's reader refuses what it does not know, this one passes over it.</summary>
public static class ClientJson
{
    /// <summary>Reads and writes the engine's types and this package's.</summary>
    public static JsonSerializerOptions Options { get; } = Make();

    private static JsonSerializerOptions Make()
    {
        var options = new JsonSerializerOptions
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { ChangeJson.LeaveOutDerived } },
            Converters =
            {
                new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
                Forms.Ranks((post, rank) => new Choice(post, rank), choice => (choice.Post, choice.Rank)),
                Forms.Ranks((applicant, rank) => new Ranker(applicant, rank), ranker => (ranker.Applicant, ranker.Rank)),
                Forms.Details,
                Forms.WithPairs<Applicant>(),
                Forms.WithPairs<Post>(),
                Forms.WithPairs<Group>(),
                Forms.Stage,
                Forms.Certificate,
                new Converter<Change, JsonElement>(ChangeJson.Read, ChangeJson.Write),
                new Converter<ImmutableArray<Change>, Change?[]>(changes => [.. changes.OfType<Change>()], changes => [.. changes]),
            },
        };
        options.MakeReadOnly();
        return options;
    }
}
