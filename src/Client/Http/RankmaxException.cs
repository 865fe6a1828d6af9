using System.Collections.Immutable;
using System.Net;
using System.Text.Json;

namespace Rankmax.Client;

/// <summary>The server refused a call. Unless the status is 500 or above, the call changed nothing.</summary>
public sealed class RankmaxException : HttpRequestException
{
    private RankmaxException(HttpResponseMessage response, Problem problem)
        : base(problem.Detail ?? $"The server answered {(int)response.StatusCode} {response.ReasonPhrase}.", null, response.StatusCode)
    {
        (Code, Field, Problems) = (problem.Code, problem.Field, problem.Problems ?? []);
        RetryAfter = response.Headers.RetryAfter?.Delta;
    }

    /// <summary>The cause in a word, such as <c>absent</c>, <c>stale</c> or <c>invalid</c>. Null if a proxy answered.</summary>
    public string? Code { get; }

    /// <summary>The place in the request, such as <c>changes[2].rank</c>.</summary>
    public string? Field { get; }

    /// <summary>Each fault that was found in a file.</summary>
    public ImmutableArray<string> Problems { get; }

    /// <summary>How long the server asked to be left alone.</summary>
    public TimeSpan? RetryAfter { get; }

    internal bool IsPassing => StatusCode
        is HttpStatusCode.TooManyRequests or HttpStatusCode.BadGateway or HttpStatusCode.ServiceUnavailable or HttpStatusCode.GatewayTimeout;

    internal static async Task<RankmaxException> Read(HttpResponseMessage response, CancellationToken cancellation)
    {
        var body = await response.Content.ReadAsByteArrayAsync(cancellation).ConfigureAwait(false);
        try
        {
            return new(response, JsonSerializer.Deserialize<Problem>(body, ClientJson.Options) ?? new());
        }
        catch (JsonException)
        {
            return new(response, new());
        }
    }

    private sealed record Problem(string? Detail = null, string? Code = null, string? Field = null, ImmutableArray<string>? Problems = null);
}
