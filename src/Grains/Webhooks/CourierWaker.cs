using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// Wakes a courier when the bell rings. Each second it also asks storage what is due, which finds retries, and whatever a dead
/// silo left. That is one look at an index, however many markets there are.
/// </summary>
internal sealed class CourierWaker(IWebhookStore store, WebhookBell bell, IGrainFactory grains, TimeProvider clock)
    : ILifecycleParticipant<ISiloLifecycle>, IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource stop = new();

    public void Participate(ISiloLifecycle lifecycle) => lifecycle.Subscribe(
        nameof(CourierWaker),
        ServiceLifecycleStage.Active,
        _ =>
        {
            Keep(Sweep);
            Keep(PassOn);
            return Task.CompletedTask;
        },
        _ => stop.CancelAsync());

    public void Dispose() => stop.Cancel();

    private void Keep(Func<Task> step) => _ = Task.Run(async () =>
    {
        while (!stop.IsCancellationRequested)
        {
            // While storage or the cluster is down a step fails, and the next sweep makes up for it.
            await step().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    });

    private async Task Sweep()
    {
        await Task.Delay(Period, stop.Token);
        bell.Ring(await store.ListOwed(clock.GetUtcNow()));
    }

    private async Task PassOn()
    {
        var key = await bell.Hear(stop.Token);
        await grains.GetGrain<ICourierGrain>(key.Tenant, key.Webhook).Wake();
    }
}
