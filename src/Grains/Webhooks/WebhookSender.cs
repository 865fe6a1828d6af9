using System.Diagnostics.Metrics;
using System.Globalization;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace Rankmax.Grains;

/// <summary>How one attempt went.</summary>
/// <param name="Status">The receiver's status, if it answered.</param>
/// <param name="Failure">Why it failed, in words for the tenant, or null if it did not.</param>
/// <param name="RetryAfter">How long the receiver asked to be left alone.</param>
internal sealed record Attempt(int? Status, string? Failure, TimeSpan RetryAfter = default);

/// <summary>Signs a body and posts it, as Standard Webhooks 1.0 says.</summary>
internal sealed class WebhookSender : IDisposable
{
    public const string NotPublic = "the address is not public, and the server's --webhook-allow does not cover it";

    private const string SecretPrefix = "whsec_";
    private const int PatienceSeconds = 15;

    private readonly AddressGuard guard;
    private readonly TimeProvider clock;
    private readonly HttpClient http;
    private readonly Counter<long> attempts;

    public WebhookSender(AddressGuard guard, TimeProvider clock, IMeterFactory meters)
    {
        (this.guard, this.clock) = (guard, clock);
        attempts = meters.Create(MarketMetrics.Name)
            .CreateCounter<long>("rankmax.webhook.attempts", "{attempt}", "Attempts at a delivery, by whether it was taken.");

        // A redirect or a proxy would reach an address that the guard has not seen.
        http = new(new SocketsHttpHandler
        {
            ConnectCallback = Connect,
            AllowAutoRedirect = false,
            UseProxy = false,
            UseCookies = false,
            ActivityHeadersPropagator = null,
            ConnectTimeout = TimeSpan.FromSeconds(PatienceSeconds),
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        })
        {
            Timeout = TimeSpan.FromSeconds(PatienceSeconds),
        };
        http.DefaultRequestHeaders.UserAgent.ParseAdd("rankmax");
    }

    public static string MakeSecret() => SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    public async Task<Attempt> Send(Receiver receiver, string id, byte[] body, CancellationToken stop)
    {
        var attempt = await Post(receiver, id, body, stop);
        attempts.Add(1, KeyValuePair.Create<string, object?>("delivered", attempt.Failure is null));
        return attempt;
    }

    public void Dispose() => http.Dispose();

    private async Task<Attempt> Post(Receiver receiver, string id, byte[] body, CancellationToken stop)
    {
        var now = clock.GetUtcNow();
        var timestamp = now.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        byte[] signed = [.. Encoding.UTF8.GetBytes($"{id}.{timestamp}."), .. body];
        string[] secrets = receiver.OldSecretExpires > now ? [receiver.Secret, receiver.OldSecret!] : [receiver.Secret];
        using var request = new HttpRequestMessage(HttpMethod.Post, receiver.Url)
        {
            Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } },
            Headers =
            {
                { "webhook-id", id },
                { "webhook-timestamp", timestamp },
                { "webhook-signature", string.Join(' ', secrets.Select(secret => Sign(secret, signed))) },
            },
        };
        try
        {
            using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stop);
            var (status, asked) = ((int)response.StatusCode, response.Headers.RetryAfter);
            var failure = status switch
            {
                >= 200 and < 300 => null,
                >= 300 and < 400 => "the receiver redirects, and a redirect is not followed",
                _ => "the receiver answered with an error",
            };
            return new(status, failure, asked?.Delta ?? asked?.Date - now ?? default);
        }
        catch (OperationCanceledException) when (!stop.IsCancellationRequested)
        {
            return new(null, $"the receiver did not answer within {PatienceSeconds} seconds");
        }
        catch (HttpRequestException failure)
        {
            return new(null, Explain(failure));
        }
    }

    private static string Sign(string secret, byte[] content) =>
        "v1," + Convert.ToBase64String(HMACSHA256.HashData(Convert.FromBase64String(secret[SecretPrefix.Length..]), content));

    /// <summary>The exception's own message can name addresses of the operator's network.</summary>
    private static string Explain(HttpRequestException failure) => failure switch
    {
        { InnerException: UnauthorizedAccessException } => NotPublic,
        { HttpRequestError: HttpRequestError.NameResolutionError } => "the host's name is unknown",
        { HttpRequestError: HttpRequestError.SecureConnectionError } => "the receiver's TLS or certificate is not valid",
        { HttpRequestError: HttpRequestError.ConnectionError } => "the receiver takes no connection",
        _ => "the connection ended without a valid answer",
    };

    /// <summary>Connects to the very addresses that it has checked, since a name can point elsewhere a moment later.</summary>
    private async ValueTask<Stream> Connect(SocketsHttpConnectionContext context, CancellationToken cancellation)
    {
        var addresses = await guard.Resolve(context.InitialRequestMessage.RequestUri!, cancellation) is [_, ..] permitted
            ? permitted
            : throw new UnauthorizedAccessException(NotPublic);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(addresses, context.DnsEndPoint.Port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
