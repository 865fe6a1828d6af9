using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// Makes one attempt at a cursor's next delivery. The body is read from the journal each time and stored nowhere, so whoever is
/// erased from the journal is erased from what is still to be sent.
/// </summary>
internal sealed partial class Deliverer(
    IWebhookStore store, Journal journal, WebhookSender sender, TimeProvider clock, ILogger<Deliverer> logger) : IDisposable
{
    private const int MostPairs = 1000;
    private const int LargeEntryBytes = 1 << 20;

    private static readonly JsonSerializerOptions Json =
        new(JsonSerializerDefaults.Web) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>An entry can hold a whole market, so a silo reads large ones one at a time.</summary>
    private readonly SemaphoreSlim largeEntries = new(1);

    /// <summary>Returns whether the receiver took it.</summary>
    public async Task<bool> Deliver(Receiver receiver, Cursor cursor, CancellationToken stop)
    {
        if (await TryRead(cursor, stop) is not { } news)
        {
            return false;
        }

        var id = IdOf(cursor);
        var attempt = await sender.Send(receiver, id, JsonSerializer.SerializeToUtf8Bytes(news, Json), stop);
        var now = clock.GetUtcNow();
        var delivery = new Delivery(id, news.Type, cursor.Market, cursor.Version, 1, now, attempt.Status, attempt.Failure);
        await (attempt.Failure is null
            ? store.Advance(cursor, delivery, news.Timestamp)
            : store.Postpone(
                cursor, delivery, news.Timestamp, now + RetrySchedule.WaitAfter(cursor.Failures, attempt.Status, attempt.RetryAfter)));
        return attempt.Failure is null;
    }

    public void Dispose() => largeEntries.Dispose();

    /// <summary>A tenant that is restored has a new internal id, so the versions that it makes again are not taken for repeats.</summary>
    private static string IdOf(Cursor cursor)
    {
        var name = $"{cursor.Key.Tenant} {cursor.Key.Webhook} {cursor.Version} {cursor.Deleted is null} {cursor.Market}";
        return "msg_" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name)), 0, 16);
    }

    private async Task<WebhookEvent?> TryRead(Cursor cursor, CancellationToken stop)
    {
        if (cursor.Deleted is { } deleted)
        {
            return new(WebhookEvent.Deleted, deleted, new(cursor.Market, cursor.Version));
        }

        var isLarge = cursor.EntryBytes > LargeEntryBytes;
        await (isLarge ? largeEntries.WaitAsync(stop) : Task.CompletedTask);
        try
        {
            var entry = (await journal.Read(new(cursor.Key.Tenant, cursor.Market), cursor.Version, cursor.Version)).Entries[0];
            var outcome = entry.Outcome.Added.Length + entry.Outcome.Removed.Length <= MostPairs ? entry.Outcome : null;
            var type = entry.Published is null ? WebhookEvent.Changed : WebhookEvent.Published;
            return new(type, entry.Time, new(cursor.Market, cursor.Version, outcome));
        }
        catch (Exception failure) when (failure is InvalidDataException or NotSupportedException)
        {
            // Mostly the market has just been deleted, which has moved the cursor.
            var due = clock.GetUtcNow() + RetrySchedule.WaitAfter(cursor.Failures);
            if (await store.Postpone(cursor, null, default, due))
            {
                LogUnreadable(new(cursor.Key.Tenant, cursor.Market), failure.Message);
            }

            return null;
        }
        finally
        {
            _ = isLarge ? largeEntries.Release() : 0;
        }
    }

    [LoggerMessage(LogLevel.Warning, "A webhook waits for an entry of market {Market} that cannot be read. {Cause}")]
    private partial void LogUnreadable(MarketKey market, string cause);
}
