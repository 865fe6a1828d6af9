using Microsoft.Extensions.DependencyInjection;

namespace Rankmax.Grains;

public static class WebhookRegistration
{
    /// <summary>Has the silo deliver webhooks. It needs the market grains, whose store rings the <see cref="WebhookBell"/>.</summary>
    public static ISiloBuilder AddWebhooks(this ISiloBuilder silo, IWebhookStore store, AddressGuard guard)
    {
        silo.Services
            .AddSingleton(store)
            .AddSingleton(guard)
            .AddSingleton<WebhookBell>()
            .AddSingleton<WebhookSender>()
            .AddSingleton<Deliverer>()
            .AddSingleton<ILifecycleParticipant<ISiloLifecycle>, CourierWaker>();
        return silo;
    }
}
