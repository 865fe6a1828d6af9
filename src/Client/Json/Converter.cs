using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rankmax.Client;

/// <summary>Gives a value the JSON of another, whose shape the serializer already knows.</summary>
internal sealed class Converter<TValue, TForm>(Func<TForm, TValue?> fromForm, Func<TValue, TForm> toForm) : JsonConverter<TValue>
{
    public override TValue? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        fromForm(JsonSerializer.Deserialize<TForm>(ref reader, options) ?? throw new JsonException());

    public override void Write(Utf8JsonWriter writer, TValue value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, toForm(value), options);
}
