namespace Rankmax.Frontend.WebConsole;

/// <summary>Keys and tenants. A new key's secret is shown once, on the page that its form leads to.</summary>
internal static class AccountRoutes
{
    public static void MapAccounts(this RouteGroupBuilder console)
    {
        MapKeys<KeysPage>(console.MapGroup(Links.Keys), visit => Task.FromResult(visit.Session.Keys), _ => Links.Keys);

        console.Page<UsagePage>(Links.Usage);
        console.Page<TenantsPage>(Links.Tenants);
        console.Form<TenantsPage>(Links.Tenants, async visit =>
        {
            var made = await visit.Session.Tenants.Create(visit.Text("id").Trim());
            return await visit.GoTo(Links.Tenants, $"Here is the first key of “{made.Id}”.", made.Key);
        });

        var tenant = console.MapGroup(Links.Tenants + "/{tenant}");
        MapKeys<TenantPage>(
            tenant, visit => visit.Session.Tenants.KeysOf(visit.Id("tenant")), visit => Links.Tenant(visit.Id("tenant")));
        tenant.Form<TenantPage>("/quotas", async visit =>
        {
            var quotas = new Quotas(visit.Number("markets"), visit.Number("rankedPairs"), visit.Number("requestsPerSecond"));
            await visit.Session.Tenants.SetQuotas(visit.Id("tenant"), quotas);
            return await visit.GoTo(Links.Tenant(visit.Id("tenant")), "The quotas are saved.");
        });
        tenant.Form<TenantPage>("/delete", async visit =>
        {
            DeleteForm.CheckTyped(visit, visit.Id("tenant"));
            await visit.Session.Tenants.Delete(visit.Id("tenant"));
            return await visit.GoTo(Links.Tenants, $"The tenant “{visit.Id("tenant")}” is deleted.");
        });
    }

    private static void MapKeys<TPage>(RouteGroupBuilder owner, Func<Visit, Task<TenantKeys>> keysOf, Func<Visit, string> linkOf)
        where TPage : ConsolePart
    {
        owner.Page<TPage>("");
        owner.Form<TPage>("", async visit =>
        {
            var issued = await (await keysOf(visit)).Issue(KeyForm.Wanted(visit));
            return await visit.GoTo(linkOf(visit), $"Here is the key “{issued.Name}”.", issued.Key);
        });
        owner.Form<TPage>("/revoke", async visit =>
        {
            await KeyForm.Revoke(visit, await keysOf(visit));
            return await visit.GoTo(linkOf(visit), $"The key “{visit.Text("revoke")}” is revoked.");
        });
    }
}
