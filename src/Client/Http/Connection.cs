using System.Collections.Immutable;
using System.Net;
using System.Net.Http.Json;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Rankmax.Client;

/// <summary>Sends calls with one key to one server, and repeats those that can be repeated.</summary>
internal sealed class Connection(HttpClient http, Uri server, string key, RetryPolicy retries)
{
    private const int PageLength = 1000;

    private readonly string root = server.GetLeftPart(UriPartial.Path).TrimEnd('/') + "/v1/";

    public RetryPolicy Retries => retries;

    /// <summary>Whether the same call may succeed later. A cancellation that the caller did not ask for is a timeout.</summary>
    public static bool IsPassing(Exception failure, CancellationToken cancellation) => !cancellation.IsCancellationRequested
        && failure is RankmaxException { IsPassing: true } or IOException or OperationCanceledException
            or (HttpRequestException { HttpRequestError: not HttpRequestError.SecureConnectionError } and not RankmaxException);

    public async Task<T> Read<T>(Call call, CancellationToken cancellation)
    {
        using var response = await Send(call, cancellation).ConfigureAwait(false);
        return await response.Content.ReadFromJsonAsync<T>(ClientJson.Options, cancellation).ConfigureAwait(false)
            ?? throw new JsonException("The server answered null.");
    }

    public async Task<byte[]> ReadFile(Call call, CancellationToken cancellation)
    {
        using var response = await Send(call, cancellation).ConfigureAwait(false);
        return await response.Content.ReadAsByteArrayAsync(cancellation).ConfigureAwait(false);
    }

    public async Task Run(Call call, CancellationToken cancellation) => (await Send(call, cancellation).ConfigureAwait(false)).Dispose();

    /// <summary>Asks for each page only when the one before is used up.</summary>
    public async IAsyncEnumerable<T> List<T>(Call call, [EnumeratorCancellation] CancellationToken cancellation)
    {
        string? cursor = null;
        do
        {
            var page = await Read<Listing<T>>(call.Query("limit", PageLength).Query("cursor", cursor), cancellation).ConfigureAwait(false);
            foreach (var item in page.Items)
            {
                yield return item;
            }

            cursor = page.Next;
        }
        while (cursor is not null);
    }

    /// <summary>One attempt. It returns only a success.</summary>
    public async Task<HttpResponseMessage> Attempt(Call call, HttpCompletionOption until, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(call.Method, root + call.Target) { Content = call.Content?.Invoke() };
        request.Headers.Authorization = new("Bearer", key);
        call.Headers.ForEach(header => request.Headers.Add(header.Name, header.Value));
        var response = await http.SendAsync(request, until, cancellation).ConfigureAwait(false);
        if (response.IsSuccessStatusCode)
        {
            return response;
        }

        using (response)
        {
            throw await RankmaxException.Read(response, cancellation).ConfigureAwait(false);
        }
    }

    private static bool ChangedNothing(Exception failure) => failure is HttpRequestException
        and ({ StatusCode: HttpStatusCode.TooManyRequests }
            or { HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError });

    private async Task<HttpResponseMessage> Send(Call call, CancellationToken cancellation)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return await Attempt(call, HttpCompletionOption.ResponseContentRead, cancellation).ConfigureAwait(false);
            }
            catch (Exception failure)
                when (attempt < retries.Attempts && IsPassing(failure, cancellation) && (call.IsRepeatable || ChangedNothing(failure)))
            {
                await retries.Pause(attempt, failure, cancellation).ConfigureAwait(false);
            }
        }
    }

    private sealed record Listing<T>(ImmutableArray<T> Items, string? Next);
}
