using System.Collections.Concurrent;
using System.Globalization;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// This silo's account of what each tenant uses: the total in storage, read every few seconds, plus its own writes since.
/// A write consults only memory, so tenants share no lock in the database. The price is that writes on several silos
/// can together pass a quota for those few seconds.
/// </summary>
internal sealed class QuotaLedger(ITenantStore store, Quotas defaults, TimeProvider clock)
{
    private static readonly TimeSpan RefreshAge = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan OldestAge = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<Guid, Account> accounts = new();

    /// <summary>Sets room aside for a write, or returns null if there seems to be none.</summary>
    public async ValueTask<QuotaClaim?> TryClaim(Guid tenant, Usage growth)
    {
        var account = accounts.GetOrAdd(tenant, _ => new());
        if (growth is { Markets: <= 0, RankedPairs: <= 0 })
        {
            return new(account, default);
        }

        var age = account.ReadAt is { } readAt ? clock.GetElapsedTime(readAt) : TimeSpan.MaxValue;
        if (age > RefreshAge && account.Refresh(() => Read(tenant, account)) is var refresh && age > OldestAge)
        {
            await refresh;
        }

        return account.TryHold(growth) ? new(account, growth) : null;
    }

    /// <summary>Sets room aside for a write. Refuses it only after a fresh look at storage.</summary>
    public async Task<QuotaClaim> Claim(Guid tenant, Usage growth)
    {
        var account = accounts.GetOrAdd(tenant, _ => new());
        await account.Refresh(() => Read(tenant, account));
        return await TryClaim(tenant, growth)
            ?? throw new RefusedException(RefusalKind.OverQuota, account.DescribeExcess(growth));
    }

    public void Release(Guid tenant, Usage freed) => accounts.GetValueOrDefault(tenant)?.Record(default(Usage).Minus(freed));

    public void Forget(Guid tenant) => accounts.TryRemove(tenant, out _);

    private async Task Read(Guid tenant, Account account)
    {
        var writtenBefore = account.Written;
        var found = await store.FindTenant(tenant) ?? throw new RefusedException(RefusalKind.Absent, "the tenant was deleted");
        account.Update(found.Quotas.Or(defaults), (await store.ReadUsage(tenant)).Minus(writtenBefore), clock.GetTimestamp());
    }

    internal sealed class Account
    {
        private readonly Lock gate = new();
        private Quotas quotas = new();
        private Usage elsewhere;
        private Usage held;
        private Task refresh = Task.CompletedTask;

        public long? ReadAt { get; private set; }

        /// <summary>All that this silo's writes have added.</summary>
        public Usage Written { get; private set; }

        public Task Refresh(Func<Task> read)
        {
            lock (gate)
            {
                return refresh = refresh.IsCompleted ? Task.Run(read) : refresh;
            }
        }

        public void Update(Quotas current, Usage notWrittenHere, long now)
        {
            lock (gate)
            {
                (quotas, elsewhere, ReadAt) = (current, notWrittenHere, now);
            }
        }

        public bool TryHold(Usage growth)
        {
            lock (gate)
            {
                var fits = !ExceedsMarkets(growth)
                    && (growth.RankedPairs <= 0 || !(Total(growth).RankedPairs > quotas.RankedPairs));
                held = fits ? held.Plus(growth) : held;
                return fits;
            }
        }

        public void Record(Usage written, Usage released = default)
        {
            lock (gate)
            {
                (Written, held) = (Written.Plus(written), held.Minus(released));
            }
        }

        public string DescribeExcess(Usage growth) => ExceedsMarkets(growth)
            ? string.Create(CultureInfo.InvariantCulture, $"the tenant's quota is {quotas.Markets:N0} market{Plural(quotas.Markets)}")
            : string.Create(
                CultureInfo.InvariantCulture,
                $"the tenant's quota is {quotas.RankedPairs:N0} ranked pair{Plural(quotas.RankedPairs)}, "
                + $"and this write would make {Total(growth).RankedPairs:N0}");

        private static string Plural(long? count) => count == 1 ? "" : "s";

        private bool ExceedsMarkets(Usage growth) => growth.Markets > 0 && Total(growth).Markets > quotas.Markets;

        private Usage Total(Usage growth) => elsewhere.Plus(Written).Plus(held).Plus(growth);
    }
}

/// <summary>Room set aside for one write, until it commits or fails.</summary>
internal sealed class QuotaClaim(QuotaLedger.Account account, Usage room) : IDisposable
{
    public void Settle(Usage written)
    {
        account.Record(written, room);
        room = default;
    }

    public void Dispose() => Settle(default);
}
