using System.Collections.Immutable;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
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
        Add(ReadDocument, (json, document) => _ = json.WriteInSteps(document).Count());
        Add(json => Read(json, Field.OfApplicant, Field.Id).ToApplicant(), MarketJsonWriter.WriteProperties);
        Add(json => Read(json, Field.OfPost, Field.Id).ToPost(), MarketJsonWriter.WriteProperties);
        Add(json => Read(json, Field.OfGroup, Field.Id).ToGroup(), MarketJsonWriter.WriteProperties);
        Add(ReadChange, MarketJsonWriter.WriteProperties);
        Add(CertificateReader.Read, (json, certificate) => _ = json.WriteInSteps(certificate).Count());
        Add<Stage>(
            _ => throw new NotSupportedException("A stage's JSON has no ranks to read."), MarketJsonWriter.WriteProperties);

        void Add<T>(Func<ReadOnlySpan<byte>, T> read, Action<Utf8JsonWriter, T> write) =>
            options.Converters.Add(new ShapeConverter<T>(read, write));
    }

    /// <summary>Reads a market document.</summary>
    public static MarketDocument ReadDocument(ReadOnlySpan<byte> json) => Read(json, Field.OfDocument).ToDraft().ToDocument();

    /// <summary>Reads one change.</summary>
    public static Change ReadChange(ReadOnlySpan<byte> json) => MarketJsonReader.Read(json, (ref r) => r.ReadChange());

    /// <summary>Reads a batch, <c>{"changes": [...]}</c>.</summary>
    public static ImmutableArray<Change> ReadChanges(ReadOnlySpan<byte> json) => Read(json, Field.Changes, Field.Changes).Changes;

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
    public static PutApplicant ReadPutApplicant(ReadOnlySpan<byte> json, string id) =>
        new(MarketJsonReader.Read(json, (ref r) => r.ReadObjectOf(id, Field.OfApplicant)).ToApplicant());

    /// <summary>Reads the post of a known id, perhaps with <c>rankedBy</c>. The JSON may repeat the id.</summary>
    public static PutPost ReadPutPost(ReadOnlySpan<byte> json, string id)
    {
        var fields = MarketJsonReader.Read(json, (ref r) => r.ReadObjectOf(id, Field.OfPost | Field.RankedBy));
        return new PutPost(fields.ToPost(), fields.RankedBy);
    }

    /// <summary>Reads the group of a known id. The JSON may repeat the id.</summary>
    public static PutGroup ReadPutGroup(ReadOnlySpan<byte> json, string id) =>
        new(MarketJsonReader.Read(json, (ref r) => r.ReadObjectOf(id, Field.OfGroup)).ToGroup());

    /// <summary>Reads <c>{"rank": 1}</c> for a known pair.</summary>
    public static PutRank ReadPutRank(ReadOnlySpan<byte> json, string applicant, string post) =>
        new(applicant, post, Read(json, Field.Rank, Field.Rank).Rank);

    /// <summary>Reads <c>{"seed": 7}</c>.</summary>
    public static long ReadSeed(ReadOnlySpan<byte> json) => Read(json, Field.Seed, Field.Seed).Seed;

    /// <summary>Reads <c>{"id": "..."}</c>.</summary>
    public static string ReadId(ReadOnlySpan<byte> json) => Read(json, Field.Id, Field.Id).Id;

    /// <summary>Streams a document, with asynchronous writes alone.</summary>
    public static async Task WriteAsync(
        Stream output, MarketDocument document, bool indented = false, CancellationToken cancellation = default)
    {
        await using var json =
            new Utf8JsonWriter(output, new() { Encoder = Options.Encoder, Indented = indented, NewLine = "\n" });
        json.WriteStartObject();
        foreach (var _ in json.WriteInSteps(document))
        {
            await json.FlushAsync(cancellation);
        }

        json.WriteEndObject();
        await json.FlushAsync(cancellation);
    }

    /// <summary>Streams an allocation, with asynchronous writes alone.</summary>
    public static Task WriteAsync(
        Stream output, Allocation allocation, bool indented = false, CancellationToken cancellation = default) =>
        JsonSerializer.SerializeAsync(output, allocation, indented ? Indented : Options, cancellation);

    internal static Fields Read(ReadOnlySpan<byte> json, Field allowed, Field required = Field.None) =>
        MarketJsonReader.Read(json, (ref r) => r.ReadObject(allowed, required));

    private static JsonSerializerOptions MakeOptions(bool indented)
    {
        var options = new JsonSerializerOptions { WriteIndented = indented, NewLine = "\n" };
        Configure(options);
        options.MakeReadOnly(populateMissingResolver: true);
        return options;
    }
}
