using System.Collections.Concurrent;
using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using Orleans.Placement;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// Works off one webhook's cursors: several markets at a time, and one delivery at a time for each. All that it knows is in
/// storage, so another activation goes on where a dead one stopped, and repeats at most what was under way.
/// </summary>
[GrainType("courier"), Immovable, CollectionAgeLimit(Minutes = 2)]
internal sealed partial class CourierGrain(
    IWebhookStore store, Deliverer deliverer, TimeProvider clock, ILogger<CourierGrain> logger)
    : Grain, ICourierGrain, IDisposable
{
    private const int MostAtOnce = 16;
    private const int KeptDeliveries = 1000;

    /// <summary>Keeps a receiver that refuses at once, or a database that is down, from filling a processor.</summary>
    private static readonly TimeSpan RestAfterFailure = TimeSpan.FromMilliseconds(50);

    private readonly Channel<bool> wakes =
        Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private readonly Dictionary<string, Task> underWay = [];
    private readonly ConcurrentQueue<string> finished = [];
    private readonly CancellationTokenSource stop = new();
    private Task running = Task.CompletedTask;
    private int untilTrim;

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        var key = new WebhookKey(this.GetPrimaryKey(out var webhook), webhook!);
        running = Task.Run(() => Run(key), CancellationToken.None);
        return Task.CompletedTask;
    }

    public override async Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        await stop.CancelAsync();
        wakes.Writer.TryComplete();
        await running.WaitAsync(cancellationToken);
    }

    public Task Wake()
    {
        wakes.Writer.TryWrite(true);
        return Task.CompletedTask;
    }

    /// <summary>A silo that is given up for dead deactivates nothing, and must still stop sending.</summary>
    public void Dispose()
    {
        stop.Cancel();
        wakes.Writer.TryComplete();
    }

    private async Task Run(WebhookKey key)
    {
        await foreach (var _ in wakes.Reader.ReadAllAsync())
        {
            // A market is freed only before the cursors are read, so that no cursor from before its delivery is used.
            while (finished.TryDequeue(out var market))
            {
                underWay.Remove(market);
            }

            try
            {
                await (underWay.Count < MostAtOnce && !stop.IsCancellationRequested ? StartWhatIsDue(key) : Task.CompletedTask);
            }
            catch (Exception failure)
            {
                Report(key, failure);
            }
        }

        await Task.WhenAll(underWay.Values);
    }

    private async Task StartWhatIsDue(WebhookKey key)
    {
        var due = (await store.ListDue(key, clock.GetUtcNow(), MostAtOnce))
            .Where(cursor => !underWay.ContainsKey(cursor.Market)).Take(MostAtOnce - underWay.Count).ToList();
        if (due.Count == 0)
        {
            return;
        }

        if (await store.FindReceiver(key) is not { } receiver)
        {
            // A write that ran beside the webhook's deletion has left a cursor behind.
            await store.Delete(key);
            return;
        }

        due.ForEach(cursor => underWay[cursor.Market] = Deliver(receiver, cursor));
        if ((untilTrim -= due.Count) < 0)
        {
            untilTrim = KeptDeliveries / 4;
            await store.TrimDeliveries(key, KeptDeliveries);
        }
    }

    private async Task Deliver(Receiver receiver, Cursor cursor)
    {
        var delivered = false;
        try
        {
            delivered = await deliverer.Deliver(receiver, cursor, stop.Token);
            if (delivered && cursor.Failures > 0)
            {
                // The receiver is back, so other markets need not sit out their hours.
                await store.Hasten(cursor.Key, clock.GetUtcNow());
            }
        }
        catch (Exception failure)
        {
            Report(cursor.Key, failure);
        }

        await Task.Delay(delivered ? TimeSpan.Zero : RestAfterFailure);
        finished.Enqueue(cursor.Market);
        wakes.Writer.TryWrite(true);
    }

    /// <summary>Whatever failed, its cursor is still due. An outage of the database is reported where it stops writes.</summary>
    private void Report(WebhookKey key, Exception failure)
    {
        if (failure is not StorageException && !stop.IsCancellationRequested)
        {
            LogFault(failure, key.Webhook);
        }
    }

    [LoggerMessage(LogLevel.Error, "A delivery to webhook {Webhook} failed, and is tried again.")]
    private partial void LogFault(Exception failure, string webhook);
}
