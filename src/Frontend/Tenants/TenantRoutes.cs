using Rankmax.Formats.Json;

namespace Rankmax.Frontend;

internal static class TenantRoutes
{
    public static void MapTenants(this RouteGroupBuilder api)
    {
        var tenants = api.MapGroup("/tenants").WithTags("Tenants");

        tenants.Post(
            "",
            new("createTenant", "Make a tenant and its first key", typeof(TenantView)) { Body = typeof(IdBody), Statuses = [201] },
            async request => Answers.Json(
                await request.Session.Tenants.Create(MarketJson.ReadId(await request.ReadSmallBody())),
                StatusCodes.Status201Created));

        tenants.Get("", new("listTenants", "List the tenants", typeof(Listing<TenantView>)) { Query = RouteDoc.Paged }, async request =>
            Answers.Json(await request.Session.Tenants.List(request.Paging)));

        tenants.Get("/{tenant}", new("getTenant", "Read a tenant's quotas and usage", typeof(TenantView)), async request =>
            Answers.Json(await request.Session.Tenants.Get(request.Id("tenant"))));

        tenants.Put(
            "/{tenant}/quotas",
            new("putQuotas", "Replace a tenant's own quotas", typeof(TenantView)) { Body = typeof(Quotas) },
            async request => Answers.Json(
                await request.Session.Tenants.SetQuotas(request.Id("tenant"), await request.ReadSmallJson<Quotas>())));

        tenants.Delete(
            "/{tenant}", new("deleteTenant", "Erase a tenant with its keys, markets and history", null), async request =>
            {
                await request.Session.Tenants.Delete(request.Id("tenant"));
                return Results.NoContent();
            });
    }
}
