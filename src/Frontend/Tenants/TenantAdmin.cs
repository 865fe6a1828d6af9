using System.Text.Json.Serialization;

namespace Rankmax.Frontend;

/// <summary>A tenant as the admin sees it. Only a new one has a key, and only one read by itself has its usage.</summary>
public sealed record TenantView(
    string Id,
    DateTimeOffset Created,
    Quotas Quotas,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Usage? Usage = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Key = null);

/// <summary>What the admin key can do.</summary>
public sealed class TenantAdmin
{
    private const string FirstKeyName = "default";

    private readonly Session session;

    internal TenantAdmin(Session session) => this.session = session;

    private IRegistryGrain Registry => session.Grains.GetGrain<IRegistryGrain>(0);

    public async Task<TenantView> Create(string id)
    {
        Refusals.CheckId(id, "id");
        var secret = KeySecret.Make();
        return View((await Registry.AddTenant(id, FirstKeyName, KeySecret.Hash(secret))).OrThrow()) with { Key = secret };
    }

    public Task<Listing<TenantView>> List(Paging paging) =>
        paging.ById<TenantView>(
            async (after, limit) => [.. (await Registry.ListTenants(after, limit)).Select(View)], tenant => tenant.Id);

    /// <summary>The tenants whose ids hold a text, in any letter case. Tenants are few enough to be read through.</summary>
    public Task<Listing<TenantView>> Search(string text, Paging paging) => paging.ById<TenantView>(
        async (after, limit) =>
        {
            var found = new List<Tenant>();
            while (found.Count < limit && await Registry.ListTenants(after, 1000) is [.., var last] some)
            {
                found.AddRange(some.Where(tenant => tenant.Id.Contains(text, StringComparison.OrdinalIgnoreCase)));
                after = last.Id;
            }

            return [.. found.Take(limit).Select(View)];
        },
        tenant => tenant.Id);

    /// <summary>The quotas that were set for a tenant, and those that hold where none was.</summary>
    public async Task<(Quotas Own, Quotas Defaults)> GetQuotas(string id) =>
        (await GrainOf(await Find(id)).GetOwnQuotas(), await Registry.GetDefaultQuotas());

    public async Task<TenantView> Get(string id)
    {
        var tenant = await Find(id);
        return View(tenant) with { Usage = await GrainOf(tenant).GetUsage() };
    }

    public async Task<TenantView> SetQuotas(string id, Quotas quotas)
    {
        CheckRange(quotas.Markets, 0, long.MaxValue, "markets");
        CheckRange(quotas.RankedPairs, 0, long.MaxValue, "rankedPairs");
        CheckRange(quotas.RequestsPerSecond, 1, int.MaxValue, "requestsPerSecond");
        await GrainOf(await Find(id)).SetQuotas(quotas);
        session.Authenticator.Forget();
        return await Get(id);
    }

    public async Task Delete(string id)
    {
        await GrainOf(await Find(id)).Delete();
        session.Authenticator.Forget();
    }

    public async Task<TenantKeys> KeysOf(string id) => new(session, await Find(id));

    public async Task<TenantMembers> MembersOf(string id) => new(session, await Find(id));

    private static TenantView View(Tenant tenant) => new(tenant.Id, tenant.Created, tenant.Quotas);

    private static void CheckRange(long? quota, long least, long most, string field)
    {
        if (quota < least || quota > most)
        {
            throw new RefusedException(RefusalKind.Invalid, $"it must be from {least} to {most}, and is {quota}", field);
        }
    }

    private ITenantGrain GrainOf(Tenant tenant) => session.Grains.GetGrain<ITenantGrain>(tenant.Uid);

    private async Task<Tenant> Find(string id) =>
        (Ids.FindProblem(id) is null ? await Registry.FindTenant(id) : null)
            ?? throw new RefusedException(Refusal.Absent("tenant", id));
}
