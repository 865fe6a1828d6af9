using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rankmax.Frontend;

/// <summary>Reads exactly one name. The usual converter would take "read-only, read-write" for the sum of the two.</summary>
internal sealed class AccessName : JsonConverter<Access>
{
    public override Access Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.GetString() switch
        {
            "read-only" => Access.ReadOnly,
            "read-write" => Access.ReadWrite,
            var other => throw new RefusedException(
                RefusalKind.Invalid, $"{Ids.Quote(other)} is neither \"read-only\" nor \"read-write\"", "access"),
        };

    public override void Write(Utf8JsonWriter writer, Access value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, options);
}
