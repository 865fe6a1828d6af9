using System.Collections.Immutable;
using Orleans.Concurrency;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

[GrainType("member"), StatelessWorker(1), Reentrant]
internal sealed class MemberGrain(IMemberStore members, ITenantStore tenants, Quotas defaults, TimeProvider clock)
    : Grain, IMemberGrain
{
    public async Task<ImmutableArray<Member>> List(Guid tenant, string afterEmail, int limit) =>
        [.. await members.List(tenant, afterEmail, limit)];

    public Task<bool> Invite(Guid tenant, string email, MemberRole role) =>
        members.Add(tenant, new(email, role, clock.GetUtcNow(), HasSignedIn: false));

    public Task<bool> SetRole(Guid tenant, string email, MemberRole role) => members.SetRole(tenant, email, role);

    public Task<bool> Remove(Guid tenant, string email) => members.Delete(tenant, email);

    public async Task<ImmutableArray<Tenant>> Admit(string email, string issuer, string subject) =>
        await Find(await members.Claim(email, issuer, subject));

    public async Task<ImmutableArray<Tenant>> TenantsOf(string email) => await Find(await members.TenantsOf(email));

    public async Task<Caller?> FindCaller(Guid tenant, string email) =>
        await members.Find(tenant, email) is { Role: var role } && await Find([tenant]) is [var found]
            ? new(email, role == MemberRole.Viewer ? Access.ReadOnly : Access.ReadWrite, found, Details: true) { Role = role }
            : null;

    private async Task<ImmutableArray<Tenant>> Find(IEnumerable<Guid> uids) =>
    [
        .. (await Task.WhenAll(uids.Select(tenants.FindTenant))).OfType<Tenant>()
            .Select(tenant => tenant with { Quotas = tenant.Quotas.Or(defaults) })
    ];
}
