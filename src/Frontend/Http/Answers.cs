using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Rankmax.Formats.Json;

namespace Rankmax.Frontend;

/// <summary>The API's successful responses. JSON is written as it is made, and never held whole.</summary>
internal static class Answers
{
    public static JsonSerializerOptions JsonOptions { get; } = new(MarketJson.Options)
    {
        // Messages are full of quotes, which people should be able to read. No response is HTML, and none may be sniffed as such.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters =
        {
            new WithPairsConverter<Applicant>(MarketJsonWriter.WriteProperties),
            new WithPairsConverter<Post>(MarketJsonWriter.WriteProperties),
            new WithPairsConverter<Group>(MarketJsonWriter.WriteProperties),
        },
    };

    public static IResult Json<T>(T value, int status = StatusCodes.Status200OK) =>
        Results.Json(value, JsonOptions, statusCode: status);

    public static IResult Json<T>(AtVersion<T> read) => Json(read.Value).Tagged(read.Version);

    /// <summary>Adds the market's version as the ETag, and answers 304 to a read whose caller already has that version.</summary>
    public static IResult Tagged(this IResult result, long version) => new TaggedResult(result, version);

    private sealed class TaggedResult(IResult result, long version) : IResult
    {
        public Task ExecuteAsync(HttpContext context)
        {
            var tag = string.Create(CultureInfo.InvariantCulture, $"\"{version}\"");
            context.Response.Headers.ETag = tag;
            var unchanged = HttpMethods.IsGet(context.Request.Method) && context.Request.Headers.IfNoneMatch == tag;
            return (unchanged ? Results.StatusCode(StatusCodes.Status304NotModified) : result).ExecuteAsync(context);
        }
    }

    private sealed class WithPairsConverter<T>(Action<Utf8JsonWriter, T> writeProperties) : JsonConverter<WithPairs<T>>
    {
        public override WithPairs<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("No request holds pairs.");

        public override void Write(Utf8JsonWriter writer, WithPairs<T> value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            writeProperties(writer, value.Item);
            writer.WritePropertyName("pairs");
            JsonSerializer.Serialize(writer, value.Pairs, options);
            writer.WriteEndObject();
        }
    }
}
