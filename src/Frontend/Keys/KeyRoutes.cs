namespace Rankmax.Frontend;

internal static class KeyRoutes
{
    public static void MapKeys(this RouteGroupBuilder api)
    {
        Map(api.MapGroup("/keys").WithTags("Keys"), "", "your tenant", request => Task.FromResult(request.Session.Keys));
        Map(api.MapGroup("/tenants/{tenant}/keys").WithTags("Tenants"), "OfTenant", "a tenant",
            request => request.Session.Tenants.KeysOf(request.Id("tenant")));
    }

    private static void Map(RouteGroupBuilder keys, string suffix, string whose, Func<ApiRequest, Task<TenantKeys>> find)
    {
        keys.Get("", new($"listKeys{suffix}", $"List the keys of {whose}", typeof(Listing<ApiKey>)) { Query = RouteDoc.Paged }, async request =>
            Answers.Json(await (await find(request)).List(request.Paging)));

        keys.Post(
            "",
            new($"createKey{suffix}", $"Make a key for {whose}", typeof(IssuedKey)) { Body = typeof(NewKey), Statuses = [201] },
            async request =>
            {
                var owner = await find(request);
                return Answers.Json(await owner.Issue(await request.ReadSmallJson<NewKey>()), StatusCodes.Status201Created);
            });

        keys.Delete("/{name}", new($"revokeKey{suffix}", $"Revoke a key of {whose}", null), async request =>
        {
            await (await find(request)).Revoke(request.Id("name"));
            return Results.NoContent();
        });
    }
}
