using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Orleans.Runtime.Hosting;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

public static class GrainRegistration
{
    /// <summary>Adds what the grains need, apart from an <see cref="IMarketStore"/> and an <see cref="ITenantStore"/>.</summary>
    public static ISiloBuilder AddMarketGrains(this ISiloBuilder silo, Quotas defaultQuotas)
    {
        silo.Services.TryAddSingleton(TimeProvider.System);
        silo.Services.TryAddSingleton<Workers>();
        silo.Services.TryAddSingleton(new MailSetup());
        silo.Services
            .AddSingleton(defaultQuotas.Or(Quotas.Default))
            .AddMetrics()
            .AddSingleton<MarketMetrics>()
            .AddSingleton<CallRegister>()
            .AddSingleton<IIncomingGrainCallFilter>(services => services.GetRequiredService<CallRegister>())
            .AddSingleton<Journal>()
            .AddSingleton<QuotaLedger>()
            .AddSingleton<MarketServices>()
            .AddSingleton<IntakeServices>()
            .AddGrainStorage(SnapshotStorage.Name, (services, _) => ActivatorUtilities.CreateInstance<SnapshotStorage>(services));
        return silo.AddGrainService<CallDesk>();
    }
}
