namespace Rankmax.WebConsole.Tests;

[Collection(nameof(SecondLane))]
public sealed class AdminTests(Site site) : ConsoleTest(site)
{
    [SkippableFact]
    public async Task The_admin_limits_a_tenant_and_then_deletes_it()
    {
        var tenant = await Server.Admin.NewTenant("limited");
        var (admin, page) = (await SignIn(Server.Admin, "/tenants/limited"), await SignIn(tenant));
        await admin.Field("Markets").FillAsync("0");
        await admin.Follow(admin.Button("Save quotas"));
        await admin.Shows("The quotas are saved.");
        await page.Follow(page.Button("Open Final-year projects"));
        await Expect(page.Alert()).ToContainTextAsync("quota");

        await admin.GetByText("Delete this tenant").ClickAsync();
        await admin.Field("Type limited to confirm").FillAsync("limit\uFFFE");
        await admin.Follow(admin.Button("Delete for ever"));
        await Expect(admin.Alert()).ToContainTextAsync("Nothing was deleted");
        await admin.Field("Type limited to confirm").FillAsync("limited");
        await admin.Follow(admin.Button("Delete for ever"));
        (await Server.Admin.Get("/v1/tenants/limited")).Expect(404);
    }

    [SkippableFact]
    public async Task The_dashboard_asks_for_a_sign_in_and_then_shows_the_cluster()
    {
        var page = await SignIn(Server.Admin, "/dashboard");
        await page.GetByRole(AriaRole.Link, new() { Name = "Grains" }).ClickAsync();
        await page.Shows("TenantGrain");
        Assert.Equal(403, (await page.APIRequest.GetAsync("/dashboard/Trace")).Status);
        await Expect(page.GetByText("Log Stream")).ToBeHiddenAsync();
        await Expect(page.GetByText("Grain Details")).ToBeHiddenAsync();
        await page.Follow(page.Link("Back to rankmax"));
        await Expect(page.Heading("Tenants")).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task A_tenant_sees_no_admin_page_and_no_market_of_another()
    {
        await TenantWith(Markets.Clubs);
        var page = await SignIn(await Server.Admin.NewTenant());
        foreach (var (path, heading) in new[]
        {
            ("/tenants", "Not with this key"),
            ("/dashboard", "Not with this key"),
            ("/markets/clubs", "Not found")
        })
        {
            await page.GotoAsync(path);
            await Expect(page.Heading(heading)).ToBeVisibleAsync();
        }

        Assert.Equal(403, (await page.APIRequest.GetAsync("/dashboard/DashboardCounters")).Status);
        (await new Api(Server.Url).Get("/dashboard/DashboardCounters")).Expect(401);
    }

    [SkippableFact]
    public async Task The_api_reference_renders_from_this_server_alone()
    {
        var page = await NewBrowser(Server.Url);
        await page.GotoAsync("/reference");
        await Expect(page.Heading("rankmax")).ToBeVisibleAsync();
        await page.Shows("List your markets");

        await page.GotoAsync("/reference/#tag/tenants/POST/v1/tenants");
        await page.GetByRole(AriaRole.Button, new() { Name = "Test Request (post /v1/tenants)" }).ClickAsync();
        await Expect(page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("adminKey");
        await Expect(page.GetByRole(AriaRole.Dialog)).Not.ToContainTextAsync("tenantKey");
    }
}
