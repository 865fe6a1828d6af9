namespace Rankmax.Frontend;

/// <summary>
/// All that the holder of a key can do, with every check and without HTTP. It comes from <see cref="Authenticator.SignIn"/>,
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
    public TenantKeys Keys => new(this, WritableTenant);

    internal IGrainFactory Grains { get; }

    internal Workers Workers { get; }

    internal Authenticator Authenticator { get; }

    internal Tenant Tenant =>
        Caller.Tenant
            ?? throw new RefusedException(RefusalKind.Forbidden, "the admin key only manages tenants; use a tenant's key");

    internal Tenant WritableTenant => Caller.Access == Access.ReadOnly
        ? throw new RefusedException(RefusalKind.Forbidden, $"the key {Ids.Quote(Caller.KeyName)} is read-only")
        : Tenant;

    /// <summary>A market of the caller's tenant, which need not exist yet.</summary>
    public MarketClient Market(string id) => new(this, new(Tenant.Uid, id));

    public Task<Listing<MarketSummary>> ListMarkets(Paging paging) => paging.ById(
        async (after, limit) => await Open(await Grains.GetGrain<ITenantGrain>(Tenant.Uid).ListMarkets(after, limit)),
        market => market.Id);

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
