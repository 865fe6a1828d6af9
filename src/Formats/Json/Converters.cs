using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rankmax.Formats.Json;

/// <summary>Writes the few values whose JSON is not their record's, and reads them with the strict reader.</summary>
internal static class Converters
{
    public static IEnumerable<JsonConverter> All =>
    [
        new Converter<Change>((json, change, options) => JsonSerializer.Serialize(json, change, change.GetType(), options)),
        AsObject<ImmutableArray<Choice>>(WriteRanks),
        AsObject<ImmutableArray<Ranker>>((json, rankers) =>
            WriteRanks(json, ImmutableArray.CreateRange(rankers, ranker => new Choice(ranker.Applicant, ranker.Rank)))),
        AsObject<Details>(WriteDetails),
        AsObject<ImmutableArray<PriceList>>(WritePrices),
        new Converter<Certificate>(
            (json, proof, _) => JsonSerializer.Serialize(json, CertificateJson.FormOf(proof), MarketJson.Options), CertificateJson.Read),
        AsObject<Stage>(WriteStage, _ => throw new NotSupportedException("A stage's JSON has no ranks to read.")),
    ];

    private static Converter<T> AsObject<T>(Action<Utf8JsonWriter, T> writeProperties, Func<ReadOnlySpan<byte>, T>? read = null) => new(
        (json, value, _) =>
        {
            json.WriteStartObject();
            writeProperties(json, value);
            json.WriteEndObject();
        },
        read);

    private static void WriteRanks(Utf8JsonWriter json, ImmutableArray<Choice> ranks)
    {
        foreach (var choice in ranks)
        {
            json.WriteNumber(choice.Post, choice.Rank);
        }
    }

    private static void WriteDetails(Utf8JsonWriter json, Details details)
    {
        foreach (var (name, value) in details)
        {
            json.WriteString(name, value);
        }
    }

    private static void WritePrices(Utf8JsonWriter json, ImmutableArray<PriceList> lists)
    {
        foreach (var list in lists)
        {
            json.WriteStartArray(list.Id);
            foreach (var (level, price) in list.Prices)
            {
                json.WriteStartArray();
                json.WriteNumberValue(level);
                json.WriteNumberValue(price);
                json.WriteEndArray();
            }

            json.WriteEndArray();
        }
    }

    private static void WriteStage(Utf8JsonWriter json, Stage stage)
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

    private static void WriteLabels(Utf8JsonWriter json, string name, ImmutableArray<KeyValuePair<string, Label>> labels)
    {
        var names = WireNames.All(typeof(Label));
        json.WriteStartObject(name);
        foreach (var (id, label) in labels)
        {
            json.WriteString(id, names[(int)label]);
        }

        json.WriteEndObject();
    }

    private sealed class Converter<T>(Action<Utf8JsonWriter, T, JsonSerializerOptions> write, Func<ReadOnlySpan<byte>, T>? read = null)
        : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            using var value = JsonDocument.ParseValue(ref reader);
            try
            {
                return (read ?? MarketJson.Read<T>)(JsonMarshal.GetRawUtf8Value(value.RootElement));
            }
            catch (InputException refusal)
            {
                throw new JsonException(refusal.Message, refusal);
            }
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => write(writer, value, options);
    }
}
