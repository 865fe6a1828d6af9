namespace Rankmax.Frontend.WebConsole;

/// <summary>The page of members and its forms, for a tenant itself and for the admin.</summary>
internal static class MemberRoutes
{
    public static void MapMembers(this RouteGroupBuilder console)
    {
        console.Page<MembershipsPage>(Links.Memberships);
        Map(console.MapGroup(Links.Members));
        Map(console.MapGroup(Links.Tenants + "/{tenant}" + Links.Members));
    }

    /// <summary>The tenant that the admin is looking at, or null on a tenant's own page.</summary>
    public static string? TenantOf(Visit visit) => visit.Context.Request.RouteValues.ContainsKey("tenant") ? visit.Id("tenant") : null;

    public static async Task<TenantMembers> MembersOf(Visit visit) =>
        TenantOf(visit) is { } tenant ? await visit.Session.Tenants.MembersOf(tenant) : visit.Session.Members;

    public static string LinkOf(Visit visit) => (TenantOf(visit) is { } tenant ? Links.Tenant(tenant) : "") + Links.Members;

    private static void Map(RouteGroupBuilder page)
    {
        page.Page<MembersPage>("");
        page.Form<MembersPage>("", async visit =>
        {
            var email = await (await MembersOf(visit)).Invite(visit.Text("email"), RoleOf(visit));
            var request = visit.Context.Request;
            return await visit.GoTo(
                LinkOf(visit), $"{email} is invited. No mail is sent, so tell them to sign in at {request.Scheme}://{request.Host}.");
        });
        page.Form<MembersPage>("/role", async visit =>
        {
            var (email, role) = (visit.Text("member"), RoleOf(visit));
            await (await MembersOf(visit)).SetRole(email, role);
            var stepsDown = visit.Caller is { Role: not null } caller && caller.KeyName == email && role != MemberRole.Owner;
            return await visit.GoTo(stepsDown ? Links.Markets : LinkOf(visit), $"{email} now has the role “{role}”.");
        });
        page.Form<MembersPage>("/remove", async visit =>
        {
            await (await MembersOf(visit)).Remove(visit.Text("member"));
            return await visit.GoTo(LinkOf(visit), $"{visit.Text("member")} is removed, and signed out everywhere.");
        });
    }

    private static MemberRole RoleOf(Visit visit) => Enum.GetNames<MemberRole>().Contains(visit.Text("role"))
        ? Enum.Parse<MemberRole>(visit.Text("role"))
        : throw new RefusedException(RefusalKind.Invalid, "choose a role", "role");
}
