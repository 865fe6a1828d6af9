namespace Rankmax.WebConsole.Tests;

[Collection(nameof(SecondLane))]
public sealed class AccountTests(Site site) : ConsoleTest(site)
{
    [SkippableFact]
    public async Task Saving_one_quota_leaves_the_others_to_the_default_and_the_tenant_is_told_before_it_works()
    {
        var tenant = await Server.Admin.NewTenant("frugal");
        var (admin, page) = (await SignIn(Server.Admin, "/tenants/frugal"), await SignIn(tenant));
        await admin.Field("Markets").FillAsync("1");
        await admin.Follow(admin.Button("Save quotas"));
        await Expect(admin.Field("Markets")).ToHaveValueAsync("1");
        await Expect(admin.Field("Ranked pairs")).ToHaveValueAsync("");
        await Expect(admin.Field("Requests a second")).ToHaveValueAsync("");
        await admin.Field("Requests a second").FillAsync("9999999999");
        await admin.Follow(admin.Button("Save quotas"));
        await Expect(admin.Field("Requests a second")).ToHaveAttributeAsync("aria-invalid", "true");

        (await tenant.Market("clubs").Put("", Markets.Clubs)).Expect(201);
        await page.Follow(page.Button("Open Final-year projects"));
        await Expect(page.Alert()).ToContainTextAsync("Nothing was saved. The tenant's quota is 1 market. Delete a market");
        await page.GotoAsync("/new");
        await Expect(page.Alert()).ToContainTextAsync("No market can be made: your quota of 1 market is used up.");
        await Expect(page.Field("The file with the choices")).ToHaveCountAsync(0);
        await page.Follow(page.Link("See quotas and usage"));
        await Expect(page.Table("Quotas").Locator("td.number")).ToHaveTextAsync(["1", "1", "6", "1,000,000,000", "", "50,000"]);
        await Check(page);
    }

    [SkippableFact]
    public async Task The_last_key_is_called_that_even_if_it_became_the_last_after_the_page_was_shown()
    {
        var tenant = await Server.Admin.NewTenant();
        await tenant.NewKey("spare");
        await tenant.NewKey("reader", "read-only");
        var page = await SignIn(tenant, "/keys");
        await Expect(page.GetByText("This is the last")).ToHaveCountAsync(0);
        (await tenant.Delete("/v1/keys/spare")).Expect(204);

        await page.GetByText("Revoke default").ClickAsync();
        await page.Follow(page.Button("Revoke for ever"));
        await Expect(page.Alert()).ToContainTextAsync("Nothing was revoked");
        await page.GetByText("Revoke default").ClickAsync();
        await Expect(page.GetByText("This is the last read-and-write key")).ToBeVisibleAsync();
        await page.Follow(page.Button("Revoke for ever"));
        (await tenant.Get("/v1/keys")).Expect(401);
    }

    [SkippableFact]
    public async Task A_key_gets_the_markets_expiry_and_details_that_were_typed_and_Reload_makes_no_second()
    {
        var tenant = await TenantWith(Markets.Clubs);
        var page = await SignIn(tenant, "/keys");
        await page.Field("Name of a new key").FillAsync("board");
        await page.Locator("[name=access]").SelectOptionAsync("Read-only");
        await page.GetByText("Markets, expiry and details").ClickAsync();
        await page.GetByLabel("Only these markets").FillAsync("clubs\nHall, east\n");
        await page.GetByLabel("Last day").FillAsync("2001-02-03");
        await page.GetByLabel("Let a read-only key see").CheckAsync();
        await page.Follow(page.Button("Make key"));
        await Expect(page.GetByLabel("Last day")).ToHaveAttributeAsync("aria-invalid", "true");
        await Check(page);
        await page.GetByLabel("Last day").FillAsync("2999-02-03");
        await page.Follow(page.Button("Make key"));
        var secret = await page.Locator("#secret").InnerTextAsync();

        await page.ReloadAsync();

        await Expect(page.Locator("#secret, [role=alert]")).ToHaveCountAsync(0);
        var key = (await tenant.ListAll("/v1/keys"))[0];
        Assert.Equal(["clubs", "Hall, east"], key["markets"]!.AsArray().Select(market => (string?)market));
        Assert.Equal((new DateTimeOffset(2999, 2, 3, 23, 59, 59, default), true), ((DateTimeOffset)key["expires"]!, (bool)key["details"]!));
        var board = await SignIn(tenant with { Key = secret });
        await Expect(board.Link("clubs")).ToBeVisibleAsync();
        Assert.Equal(403, (await board.GotoAsync("/usage"))!.Status);
    }

    [SkippableFact]
    public async Task A_tenant_is_made_once_and_found_by_a_part_of_its_name()
    {
        var page = await SignIn(Server.Admin);
        await Server.Admin.NewTenant("Quarry Bank");
        await page.Field("Name of a new tenant").FillAsync("Old Quay");
        await page.Follow(page.Button("Make tenant"));
        await page.ReloadAsync();
        await Expect(page.Locator("#secret, [role=alert]")).ToHaveCountAsync(0);

        await page.Field("Search tenants").FillAsync("QUA");
        await page.Table("Tenants").Names().Read("Old Quay", "Quarry Bank");
        await page.Field("Search tenants").FillAsync("quaq");
        await page.Shows("No tenant’s name holds “quaq”.");
    }

    [SkippableFact]
    public async Task Back_after_a_change_or_a_refused_form_shows_a_page_and_changes_nothing()
    {
        var tenant = await TenantWith(Markets.Clubs);
        var page = await SignIn(tenant, "/keys");
        await page.Field("Name of a new key").FillAsync("default");
        await page.Follow(page.Button("Make key"));
        await Expect(page.Field("Name of a new key")).ToHaveAttributeAsync("aria-invalid", "true");
        await page.Follow(page.Link("Markets"));
        await page.GoBackAsync();
        await Expect(page.Heading("Keys")).ToBeVisibleAsync();

        await page.Preview("withdraw", ("Applicant", "s1"));
        await page.Confirm();
        await page.GoBackAsync();
        await Expect(page.Link("rankmax")).ToBeVisibleAsync();
        Assert.Equal(2, await tenant.Market("clubs").Version());
    }

    [SkippableFact]
    public async Task Deleting_a_market_ends_on_the_list_even_if_the_open_page_hears_of_it_first()
    {
        var tenant = await Server.Admin.NewTenant();
        (await tenant.Market("Year  9").Put("", Markets.Clubs)).Expect(201);
        var page = await SignIn(tenant, "/markets/Year%20%209/changes");
        var heard = new TaskCompletionSource();
        page.Response += (_, response) => _ = response.Status == 404 && heard.TrySetResult();
        await page.RouteAsync("**/delete", async route =>
        {
            var answer = await route.FetchAsync(new() { MaxRedirects = 0 });
            await heard.Task.WaitAsync(RankmaxProcess.Patience);
            await route.FulfillAsync(new() { Response = answer });
        });

        await page.GetByText("Delete this market").ClickAsync();
        await page.GetByLabel("to confirm").FillAsync("Year 9");
        await page.Follow(page.Button("Delete for ever"));

        await page.Shows("The market “Year 9” is deleted.");
        await Expect(page).ToHaveURLAsync("/markets");
    }

    [SkippableFact]
    public async Task A_phone_shows_the_tenant_and_a_damaged_address_gives_a_page()
    {
        var phone = new BrowserNewContextOptions { ViewportSize = new() { Width = 360, Height = 700 } };
        var page = await SignIn(await Server.Admin.NewTenant("Dale"), "/", phone);
        var name = page.Locator(".account .clip");
        await name.Read("Dale");
        Assert.True(await name.EvaluateAsync<bool>("name => name.scrollWidth <= name.clientWidth"));

        await page.GotoAsync("/markets/%E0%A4/applicants");
        await page.Shows("This address is damaged.");
        await name.Read("Dale");
    }
}
