namespace Rankmax.Frontend;

/// <summary>A key, the one time that its secret is shown.</summary>
public sealed record IssuedKey(string Name, Access Access, DateTimeOffset Created, string Key);

/// <summary>The keys of one tenant.</summary>
public sealed class TenantKeys
{
    private readonly Session session;
    private readonly ITenantGrain grain;

    internal TenantKeys(Session session, Tenant tenant) =>
        (this.session, grain) = (session, session.Grains.GetGrain<ITenantGrain>(tenant.Uid));

    public Task<Listing<ApiKey>> List(Paging paging) => paging.ById(grain.ListKeys, key => key.Name);

    public async Task<IssuedKey> Issue(string name, Access access)
    {
        Refusals.CheckId(name, "name");
        if (access is not (Access.ReadOnly or Access.ReadWrite))
        {
            throw new RefusedException(RefusalKind.Invalid, "a tenant's key is \"read-only\" or \"read-write\"", "access");
        }

        var secret = KeySecret.Make();
        var key = (await grain.AddKey(name, access, KeySecret.Hash(secret))).OrThrow();
        return new(key.Name, key.Access, key.Created, secret);
    }

    public async Task Revoke(string name)
    {
        if (Ids.FindProblem(name) is not null || !await grain.RevokeKey(name))
        {
            throw new RefusedException(Refusal.Absent("key", name));
        }

        session.Authenticator.Forget();
    }
}
