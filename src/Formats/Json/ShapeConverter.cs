using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rankmax.Formats.Json;

/// <summary>Lets the serializer use the strict reader and the writer for one shape and its subclasses.</summary>
internal sealed class ShapeConverter<T>(Func<ReadOnlySpan<byte>, T> read, Action<Utf8JsonWriter, T> writeProperties)
    : JsonConverter<T>
{
    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(T));

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var value = JsonDocument.ParseValue(ref reader);
        try
        {
            return read(JsonMarshal.GetRawUtf8Value(value.RootElement));
        }
        catch (InputException refusal)
        {
            throw new JsonException(refusal.Message, refusal);
        }
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writeProperties(writer, value);
        writer.WriteEndObject();
    }
}
