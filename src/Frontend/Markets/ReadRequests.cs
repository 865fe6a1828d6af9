using Rankmax.Formats;
using Rankmax.Formats.Writing;

namespace Rankmax.Frontend;

/// <summary>What reads of a market share over HTTP: earlier versions, and files in place of JSON.</summary>
internal static class ReadRequests
{
    /// <summary>Puts a question to the version that the query names, or else to the latest.</summary>
    public static async Task<AtVersion<T>> Ask<T>(this ApiRequest request, Question<T> question)
    {
        var market = question.Effort == Effort.Whole ? await request.WholeMarket() : request.Market;
        var (version, headers) = (request.Number("version"), request.Context.Request.Headers);
        if (version is { } earlier && headers.IfNoneMatch.Count > 0 && (await market.GetSummary()).Value.Landmarks.HaveAltered(earlier))
        {
            // An earlier version keeps its ETag when its details change or somebody is erased, so the caller's copy may be stale.
            headers.IfNoneMatch = default;
        }

        return await market.Ask(question, version);
    }

    public static OutputFormat Format(this ApiRequest request) => request.Text("format") switch
    {
        null or "json" => OutputFormat.Json,
        "csv" => OutputFormat.Csv,
        "xlsx" => OutputFormat.Xlsx,
        var other => throw new RefusedException(RefusalKind.Malformed, $"{Ids.Quote(other)} is not json, csv or xlsx", "format"),
    };

    /// <summary>A download that is named after the market.</summary>
    public static IResult File(this ApiRequest request, OutputFormat format, string suffix, Func<Stream, Task> write) =>
        Results.Stream(write, format.MediaType(), request.Market.FileName($"{suffix}.{WireNames.Of(format)}"));
}
