namespace Rankmax.Frontend;

/// <summary>
/// All that the holder of a key can do, with every check and without HTTP. It comes from <see cref="Authenticator"/>,
/// and serves one request. An operation that fails throws what <see cref="Refusals.Of"/> explains.
/// </summary>
public sealed class Session
{
    internal Session(Caller caller, IGrainFactory grains, Workers workers, Authenticator authenticator) =>
        (Caller, Grains, Workers, Authenticator) = (caller, grains, workers, authenticator);

    public Caller Caller { get; }

    /// <summary>The tenants, for the admin key.</summary>
    public TenantAdmin Tenants => Caller.Access == Access.Admin
        ? new(this)
        : throw new RefusedException(RefusalKind.Forbidden, "only the admin key manages tenants");

    /// <summary>The keys of the caller's own tenant.</summary>
    public TenantKeys Keys => new(this, ManagingTenant);

    public TenantWebhooks Webhooks => new(this);

    /// <summary>The members of the caller's own tenant.</summary>
    public TenantMembers Members => new(this, ManagingTenant);

    internal IGrainFactory Grains { get; }

    internal Workers Workers { get; }

    internal Authenticator Authenticator { get; }

    internal Tenant Tenant =>
        Caller.Tenant
            ?? throw new RefusedException(RefusalKind.Forbidden, "the admin key only manages tenants; use a tenant's key");

    internal Tenant WritableTenant => Caller.Access == Access.ReadOnly
        ? throw new RefusedException(
            RefusalKind.Forbidden,
            Caller.Role is null ? $"the key {Ids.Quote(Caller.KeyName)} is read-only" : "a viewer can look, and change nothing")
        : Tenant;

    /// <summary>The tenant, for a caller who may manage its keys, members and webhooks. Any of them would outlast a limit.</summary>
    internal Tenant ManagingTenant => Caller.IsLimited
        ? throw new RefusedException(
            RefusalKind.Forbidden,
            $"the key {Ids.Quote(Caller.KeyName)} has markets or an expiry, so it cannot manage keys, members or webhooks")
        : Caller.Role is null or MemberRole.Owner ? WritableTenant
        : throw new RefusedException(RefusalKind.Forbidden, "only an owner manages keys, members and webhooks");

    /// <summary>A market of the caller's tenant, which need not exist yet.</summary>
    public MarketClient Market(string id) =>
        Caller.Reaches(id) ? new(this, new(Tenant.Uid, id)) : throw new RefusedException(Refusal.Absent("market", id));

    /// <summary>The markets that the caller reaches, and whose ids start with a prefix.</summary>
    public Task<Listing<MarketSummary>> ListMarkets(Paging paging, string prefix = "") => paging.ById(
        async (after, limit) =>
        {
            var tenant = Grains.GetGrain<ITenantGrain>(Tenant.Uid);
            return prefix.Any(char.IsControl) ? [] : await Open(await (prefix == "" && Caller.Markets is null
                ? tenant.ListMarkets(after, limit)
                : tenant.FindMarkets(prefix, Caller.Markets, after, limit)));
        },
        market => market.Id);

    internal Task<Usage> GetUsage() => Grains.GetGrain<ITenantGrain>(Tenant.Uid).GetUsage();

    internal Task<IDisposable> TakeTurnAtLargeWork(CancellationToken cancellation) =>
        Authenticator.LargeWork.TakeTurn(Tenant.Uid, cancellation);

    internal Task<T> Open<T>(Parcel<T> parcel) => parcel.Open(Grains, Workers);

    internal async Task<AtVersion<T>> Open<T>(Task<Reply<Versioned<T>>> call)
    {
        var reply = (await call).OrThrow();
        return new(reply.Version, await Open(reply.Parcel));
    }
}

/// <summary>Something read from a market, and the version that the market had.</summary>
public sealed record AtVersion<T>(long Version, T Value);
