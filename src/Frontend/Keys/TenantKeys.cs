using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Rankmax.Frontend;

/// <summary>A key to make.</summary>
/// <param name="Name">Unique within the tenant. The history shows it as the author.</param>
/// <param name="Access">What it may do.</param>
/// <param name="Markets">The only markets that it reaches. They need not exist yet.</param>
/// <param name="Expires">When it stops working.</param>
/// <param name="Details">Whether it reads applicants' details although it is read-only.</param>
public sealed record NewKey(
    string Name,
    [property: JsonConverter(typeof(AccessName))] Access Access = Access.ReadWrite,
    ImmutableArray<string>? Markets = null,
    DateTimeOffset? Expires = null,
    bool Details = false);

/// <summary>A key, the one time that its secret is shown.</summary>
public sealed record IssuedKey(
    string Name,
    Access Access,
    DateTimeOffset Created,
    string Key,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] ImmutableArray<string>? Markets = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] DateTimeOffset? Expires = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Details = false);

/// <summary>The keys of one tenant.</summary>
public sealed class TenantKeys
{
    private const int MostMarkets = 1000;

    private readonly Session session;
    private readonly ITenantGrain grain;

    internal TenantKeys(Session session, Tenant tenant) =>
        (this.session, grain) = (session, session.Grains.GetGrain<ITenantGrain>(tenant.Uid));

    public Task<Listing<ApiKey>> List(Paging paging) => paging.ById(grain.ListKeys, key => key.Name);

    public Task<IssuedKey> Issue(string name, Access access) => Issue(new(name, access));

    public async Task<IssuedKey> Issue(NewKey wanted)
    {
        Refusals.CheckId(wanted.Name, "name");
        if (wanted.Access is not (Access.ReadOnly or Access.ReadWrite))
        {
            throw new RefusedException(RefusalKind.Invalid, "a tenant's key is \"read-only\" or \"read-write\"", "access");
        }

        var secret = KeySecret.Make();
        var reply = await (wanted is { Markets: null, Expires: null, Details: false }
            ? grain.AddKey(wanted.Name, wanted.Access, KeySecret.Hash(secret))
            : grain.AddKeyWithTerms(
                new(wanted.Name, wanted.Access, default, Checked(wanted.Markets), wanted.Expires, wanted.Details),
                KeySecret.Hash(secret)));
        var key = reply.OrThrow();
        return new(key.Name, key.Access, key.Created, secret, key.Markets, key.Expires, key.Details);
    }

    public async Task Revoke(string name)
    {
        if (Ids.FindProblem(name) is not null || !await grain.RevokeKey(name))
        {
            throw new RefusedException(Refusal.Absent("key", name));
        }

        session.Authenticator.Forget();
    }

    private static ImmutableArray<string>? Checked(ImmutableArray<string>? markets)
    {
        if (markets is not { } ids)
        {
            return null;
        }

        if (ids.Length is 0 or > MostMarkets)
        {
            throw new RefusedException(
                RefusalKind.Invalid,
                $"it must name 1 to {MostMarkets} markets, and names {ids.Length}; leave it out for a key that reaches all",
                "markets");
        }

        foreach (var (index, id) in ids.Index())
        {
            Refusals.CheckId(id ?? "", $"markets[{index}]");
        }

        return [.. ids.Distinct()];
    }
}
