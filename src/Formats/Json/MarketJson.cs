using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;

namespace Rankmax.Formats.Json;

/// <summary>Markets, changes and results as JSON.</summary>
/// <remarks>
/// Each reader takes UTF-8 and throws <see cref="InputException"/> with the path and the line. It refuses a wrong type, an
/// unknown or repeated property and too many entries. Ranges, ids and references are for <see cref="Market"/> to judge.
/// </remarks>
public static class MarketJson
{
    /// <summary>Serializer options for every shape of the engine, and camel case for any other type.</summary>
    public static JsonSerializerOptions Options { get; } = MakeOptions(indented: false);

    /// <summary><see cref="Options"/>, laid out for a person to read.</summary>
    public static JsonSerializerOptions Indented { get; } = MakeOptions(indented: true);

    /// <summary>Teaches options that someone else owns, such as a web server's, the engine's shapes.</summary>
    public static void Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        Converters.All.ToList().ForEach(options.Converters.Add);
        options.TypeInfoResolver =
            (options.TypeInfoResolver ?? new DefaultJsonTypeInfoResolver()).WithAddedModifier(JsonContract.Apply);
    }

    /// <summary>Reads any record of numbers, texts, flags, times, enums, lists and other such records.</summary>
    public static T Read<T>(ReadOnlySpan<byte> json) => (T)MarketJsonReader.Read(json, MarketJsonReader.PartFor(typeof(T)));

    /// <summary>Reads a market document.</summary>
    public static MarketDocument ReadDocument(ReadOnlySpan<byte> json) => Read<MarketDocument>(json);

    /// <summary>Reads one change.</summary>
    public static Change ReadChange(ReadOnlySpan<byte> json) => Read<Change>(json);

    /// <summary>Reads a batch, <c>{"changes": [...]}</c>.</summary>
    public static ImmutableArray<Change> ReadChanges(ReadOnlySpan<byte> json) => Read<BatchBody>(json).Changes;

    /// <summary>Reads one change from each line that is not blank.</summary>
    public static ImmutableArray<(int Line, Change Change)> ReadChangeLines(ReadOnlySpan<byte> lines)
    {
        var changes = ImmutableArray.CreateBuilder<(int, Change)>();
        var number = 0;
        foreach (var line in lines.Split((byte)'\n'))
        {
            number++;
            try
            {
                if (!lines[line].Trim(" \t\r"u8).IsEmpty)
                {
                    changes.Add((number, ReadChange(lines[line])));
                }
            }
            catch (InputException refusal)
            {
                throw new InputException(refusal.Error, refusal.Problems[0] with { Line = number });
            }
        }

        return changes.DrainToImmutable();
    }

    /// <summary>Reads the applicant of a known id. The JSON may repeat the id.</summary>
    public static PutApplicant ReadPutApplicant(ReadOnlySpan<byte> json, string id) => ReadPut<PutApplicant>(json, id);

    /// <summary>Reads the post of a known id, perhaps with <c>rankedBy</c>. The JSON may repeat the id.</summary>
    public static PutPost ReadPutPost(ReadOnlySpan<byte> json, string id) => ReadPut<PutPost>(json, id);

    /// <summary>Reads the group of a known id. The JSON may repeat the id.</summary>
    public static PutGroup ReadPutGroup(ReadOnlySpan<byte> json, string id) => ReadPut<PutGroup>(json, id);

    /// <summary>Reads <c>{"rank": 1}</c> for a known pair.</summary>
    public static PutRank ReadPutRank(ReadOnlySpan<byte> json, string applicant, string post) =>
        new(applicant, post, Read<RankBody>(json).Rank);

    /// <summary>Reads <c>{"seed": 7}</c>.</summary>
    public static long ReadSeed(ReadOnlySpan<byte> json) => Read<DrawBody>(json).Seed;

    /// <summary>Reads <c>{"id": "..."}</c>.</summary>
    public static string ReadId(ReadOnlySpan<byte> json) => Read<IdBody>(json).Id;

    /// <summary>Applies a JSON merge patch. Details that it removes come back empty, so that a put clears them.</summary>
    public static Applicant Patch(Applicant applicant, ReadOnlySpan<byte> json) => MergePatch.Apply(applicant, applicant.Id, json);

    /// <inheritdoc cref="Patch(Applicant, ReadOnlySpan{byte})"/>
    public static Post Patch(Post post, ReadOnlySpan<byte> json) => MergePatch.Apply(post, post.Id, json);

    /// <inheritdoc cref="Patch(Applicant, ReadOnlySpan{byte})"/>
    public static Group Patch(Group group, ReadOnlySpan<byte> json) => MergePatch.Apply(group, group.Id, json);

    /// <summary>Streams a document, with asynchronous writes alone.</summary>
    public static Task WriteAsync(
        Stream output, MarketDocument document, bool indented = false, CancellationToken cancellation = default) =>
        JsonSerializer.SerializeAsync(output, document, indented ? Indented : Options, cancellation);

    /// <summary>Streams an allocation, with asynchronous writes alone.</summary>
    public static Task WriteAsync(
        Stream output, Allocation allocation, bool indented = false, CancellationToken cancellation = default) =>
        JsonSerializer.SerializeAsync(output, allocation, indented ? Indented : Options, cancellation);

    private static T ReadPut<T>(ReadOnlySpan<byte> json, string id) =>
        MarketJsonReader.Read(json, (ref r) => (T)r.ReadObject(ObjectShape.Of(typeof(T)), id));

    private static JsonSerializerOptions MakeOptions(bool indented)
    {
        var options = new JsonSerializerOptions { WriteIndented = indented, NewLine = "\n" };
        Configure(options);
        options.MakeReadOnly();
        return options;
    }
}
