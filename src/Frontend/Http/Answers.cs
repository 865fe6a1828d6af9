using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Rankmax.Formats.Json;

namespace Rankmax.Frontend;

/// <summary>The API's successful responses. JSON is written as it is made, and never held whole.</summary>
internal static class Answers
{
    public static JsonSerializerOptions JsonOptions { get; } = new(MarketJson.Options)
    {
        // Messages are full of quotes, which people should be able to read. No response is HTML, and none may be sniffed as such.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        TypeInfoResolver = MarketJson.Options.TypeInfoResolver!.WithAddedModifier(SpreadItem),
    };

    public static IResult Json<T>(T value, int status = StatusCodes.Status200OK) =>
        Results.Json(value, JsonOptions, statusCode: status);

    public static IResult Json<T>(AtVersion<T> read) => Json(read.Value).Tagged(read.Version);

    /// <summary>Adds the market's version as the ETag, and answers 304 to a read whose caller already has that version.</summary>
    public static IResult Tagged(this IResult result, long version) => new TaggedResult(result, version);

    private static void SpreadItem(JsonTypeInfo record)
    {
        if (record.Type.IsGenericType && record.Type.GetGenericTypeDefinition() == typeof(WithPairs<>))
        {
            JsonContract.SpreadFirst(record);
        }
    }

    private sealed class TaggedResult(IResult result, long version) : IResult
    {
        public Task ExecuteAsync(HttpContext context)
        {
            context.Response.Headers.ETag = ETags.Of(version);
            var unchanged = HttpMethods.IsGet(context.Request.Method) && ETags.CallerHas(context.Request, version);
            return (unchanged ? Results.StatusCode(StatusCodes.Status304NotModified) : result).ExecuteAsync(context);
        }
    }
}
