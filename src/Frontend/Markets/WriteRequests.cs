using System.Collections.Immutable;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Net.Http.Headers;
using Rankmax.Formats;

namespace Rankmax.Frontend;

/// <summary>What every write to a market shares over HTTP: dry runs, preconditions, idempotency keys and the answer.</summary>
internal static class WriteRequests
{
    private const int LongestKey = 255;

    public delegate Task<WriteResult> Writer<in T>(MarketClient market, T content, WriteTerms terms);

    /// <summary>For a body that is the write itself.</summary>
    public static Task<IResult> Write(
        this ApiRequest request, Func<byte[], MarketWrite> parse, Func<WriteResult, WriteOutcome>? show = null) =>
        request.Write(parse, (market, write, terms) => market.Write(write, terms), show);

    public static async Task<IResult> Write<T>(
        this ApiRequest request, Func<byte[], T> parse, Writer<T> write, Func<WriteResult, WriteOutcome>? show = null)
    {
        var terms = request.ReadTerms();
        var body = await new RequestBody(request.Context.Request).ReadAll();
        terms = terms with { Idempotency = await request.ReadIdempotency(body) };
        T content;
        try
        {
            content = await request.Session.Workers.Run(body.Length, () => parse(body));
        }
        catch (InputException) when (terms.Idempotency is { } idempotency)
        {
            // If another request has used the key, that is what to say.
            await request.Market.Recall(idempotency);
            throw;
        }

        var result = await write(request.Market, content, terms);
        return request.Answer(result, show?.Invoke(result) ?? new WriteOutcome(result));
    }

    /// <summary>Comes before the body is read, so that a key that may not write uploads nothing.</summary>
    public static WriteTerms ReadTerms(this ApiRequest request)
    {
        var terms = request.ReadConditions();
        request.Market.CheckMayWrite(terms);
        return terms;
    }

    public static WriteTerms ReadConditions(this ApiRequest request)
    {
        var headers = request.Context.Request.Headers;
        return new()
        {
            DryRun = request.Flag("dryRun"),
            Review = request.Flag("review") && (request.Flag("dryRun")
                ? true
                : throw new RefusedException(RefusalKind.Malformed, "only a dry run has one, so add dryRun=true", "review")),
            Note = request.Text("note") is { Length: > 0 } note ? note : null,
            IfVersion = headers.IfMatch.Count == 0 || headers.IfMatch == "*" ? null : VersionsIn(headers.IfMatch.ToString()),
            IfExists = headers.IfNoneMatch.Count == 0 ? (headers.IfMatch == "*" ? true : null)
                : headers.IfNoneMatch == "*" && headers.IfMatch.Count == 0 ? false
                : throw new RefusedException(
                    RefusalKind.Malformed, "a write takes only *, and then no If-Match", HeaderNames.IfNoneMatch),
        };
    }

    public static async Task<Idempotency?> ReadIdempotency(this ApiRequest request, params ReadOnlyMemory<byte>[] content)
    {
        var http = request.Context.Request;
        if (!http.Headers.TryGetValue("Idempotency-Key", out var keys))
        {
            return null;
        }

        if (keys is not [{ Length: > 0 and <= LongestKey } key])
        {
            throw new RefusedException(RefusalKind.Malformed, $"send one key of 1 to {LongestKey} characters", "Idempotency-Key");
        }

        var target = Encoding.UTF8.GetBytes($"{http.Method}\n{http.Path.Value}\n{http.QueryString}");
        return new(key, await request.Context.RequestServices.GetRequiredService<Workers>().Run(content.Sum(part => part.Length), () =>
            SHA256.HashData([.. content.Prepend(target).SelectMany(part => SHA256.HashData(part.Span))])));
    }

    public static IResult Answer(this ApiRequest request, WriteResult result, object body)
    {
        var headers = request.Context.Response.Headers;
        if (result.Repeated)
        {
            headers["Idempotent-Replayed"] = "true";
        }

        if (result.Created)
        {
            headers.Location = $"/v1/markets/{Uri.EscapeDataString(request.Id("market"))}";
        }

        return Answers.Json(body, result.Created ? StatusCodes.Status201Created : StatusCodes.Status200OK)
            .Tagged(result.Outcome.Version);
    }

    private static long VersionIn(EntityTagHeaderValue tag) =>
        long.TryParse(tag.Tag.AsSpan().Trim('"'), NumberStyles.None, CultureInfo.InvariantCulture, out var version) ? version : 0;

    /// <summary>A weak tag, or one that is not a version, is well formed but matches nothing.</summary>
    private static ImmutableArray<long> VersionsIn(string header) =>
        EntityTagHeaderValue.TryParseStrictList([header], out var tags)
            ? [.. tags.Where(tag => !tag.IsWeak).Select(VersionIn)]
            : throw new RefusedException(
                RefusalKind.Malformed,
                $"{header} is not an ETag, which is a version in quotes, such as \"7\"",
                HeaderNames.IfMatch);
}
