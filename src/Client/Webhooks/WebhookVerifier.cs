using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Rankmax.Client;

/// <summary>Checks that a delivery comes from the server, is unchanged and is recent, as Standard Webhooks 1.0 says.</summary>
public sealed class WebhookVerifier
{
    private const string SecretPrefix = "whsec_";
    private const int ToleranceSeconds = 300;

    private readonly byte[] key;
    private readonly TimeProvider clock;

    /// <summary>Takes the secret that came with the webhook. The clock is the system's unless given.</summary>
    /// <exception cref="ArgumentException">It is not a webhook's secret.</exception>
    public WebhookVerifier(string secret, TimeProvider? clock = null)
    {
        ArgumentNullException.ThrowIfNull(secret);
        var bytes = new byte[secret.Length];
        key = secret.StartsWith(SecretPrefix, StringComparison.Ordinal)
            && Convert.TryFromBase64String(secret[SecretPrefix.Length..], bytes, out var length) && length > 0
            ? bytes[..length]
            : throw new ArgumentException($"A webhook's secret is {SecretPrefix} and then Base64.", nameof(secret));
        this.clock = clock ?? TimeProvider.System;
    }

    /// <summary>Reads a delivery, unless it is forged, altered or more than five minutes old. Answer those with 401.</summary>
    /// <param name="body">The bytes of the request's body, exactly as they came.</param>
    /// <param name="header">Gives a header of the request by its name.</param>
    /// <param name="delivered">The event, if it is genuine.</param>
    public bool TryRead(ReadOnlySpan<byte> body, Func<string, string?> header, [NotNullWhen(true)] out WebhookEvent? delivered)
    {
        ArgumentNullException.ThrowIfNull(header);
        var (id, timestamp, now) = (header("webhook-id"), header("webhook-timestamp"), clock.GetUtcNow().ToUnixTimeSeconds());
        var isRecent = long.TryParse(timestamp, NumberStyles.None, CultureInfo.InvariantCulture, out var sent)
            && sent >= now - ToleranceSeconds && sent <= now + ToleranceSeconds;
        delivered = isRecent && IsSigned([.. Encoding.UTF8.GetBytes($"{id}.{timestamp}."), .. body], header("webhook-signature") ?? "")
            ? JsonSerializer.Deserialize<WebhookEvent>(body, ClientJson.Options)! with { Id = id! }
            : null;
        return delivered is not null;
    }

    /// <summary>While a secret is being replaced there are two signatures, and either will do.</summary>
    private bool IsSigned(byte[] content, string signatures)
    {
        var expected = Encoding.UTF8.GetBytes("v1," + Convert.ToBase64String(HMACSHA256.HashData(key, content)));
        return signatures.Split(' ').Any(one => CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(one), expected));
    }
}
