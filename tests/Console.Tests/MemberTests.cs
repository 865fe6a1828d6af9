namespace Rankmax.WebConsole.Tests;

[Collection(nameof(SecondLane))]
public sealed class MemberTests(Site site, MembersSite members) : ConsoleTest(site), IClassFixture<MembersSite>
{
    [SkippableFact]
    public async Task An_invited_organiser_signs_in_is_named_in_the_history_and_is_signed_out_by_removal()
    {
        var tenant = await members.Server.Admin.NewTenant();
        (await tenant.Market("clubs").Put("", Markets.Clubs)).Expect(201);
        var owner = await SignIn(tenant, "/members");
        await Invite(owner, "Ada@Example.org", "Organiser");
        await owner.Table("Members").Names().Read("ada@example.org Not signed in yet");
        await Check(owner);

        var ada = await Arrive("/markets/clubs/applicants?q=s3");
        await Check(ada);
        await Prove(ada, "ada", "ADA@example.org");
        await Expect(ada).ToHaveURLAsync("/markets/clubs/applicants?q=s3");
        await ada.Preview("withdraw", ("Applicant", "s1"));
        await ada.Confirm();
        Assert.Equal("ada@example.org", (string?)(await tenant.Market("clubs").ListAll("/history"))[^1]["author"]);

        (string, string)[] fields = [("token", await TokenAt(ada, "/new")), ("name", "mine"), ("email", "x@example.org"), ("role", "Owner")];
        Assert.Equal((403, 403), ((await ada.Send("/keys", fields)).Status, (await ada.Send("/members", fields)).Status));

        await Change(owner, "ada@example.org", "Make viewer");
        Assert.Equal(403, (await ada.Send("/markets/clubs/delete", [.. fields, ("erase", "clubs")])).Status);
        await Change(owner, "ada@example.org", "Make owner");
        await ada.GotoAsync("/members");
        await ada.Table("Members").Names().Read("ada@example.org You");

        // A new invitation does not bring the old sign-in back.
        await Change(owner, "ada@example.org", "Remove");
        await Invite(owner, "ada@example.org", "Owner");
        await ada.GotoAsync("/markets");
        await ada.Shows("Your sign-in has ended");
    }

    [SkippableFact]
    public async Task Only_the_account_that_was_invited_gets_in_and_only_with_a_verified_address()
    {
        var tenant = await members.Server.Admin.NewTenant("guarded");
        var admin = await SignIn(members.Server.Admin, "/tenants/guarded");
        await admin.Follow(admin.Link("Members"));
        await Invite(admin, "kim@example.org", "Viewer");
        await Invite(admin, "KIM@example.org", "Owner");
        await Expect(admin.Alert()).ToContainTextAsync("is a member already");
        await Expect(admin.Field("Email address")).ToHaveAttributeAsync("aria-invalid", "true");

        var page = await Arrive("/");
        await page.Link("Sign in with your account").ClickAsync();
        await page.Button("Cancel").ClickAsync();
        await Expect(page.Alert()).ToContainTextAsync("did not finish");
        await Prove(page, "kim", "kim@example.org", isVerified: false);
        await Expect(page.Alert()).ToContainTextAsync("no verified email address");
        await Prove(page, "kelvin", "\u212Aim@example.org");
        await Expect(page.Heading("Sign in")).ToBeVisibleAsync();
        await Prove(page, "stranger", "stranger@example.org");
        await Expect(page.Alert()).ToContainTextAsync("Nobody has invited");
        await Prove(page, "kim", "kim@example.org");
        await page.Shows("No markets yet");

        // After a sign-out the provider asks again, although it remembers Kim.
        await page.SignOut();
        await Prove(page, "successor", "kim@example.org");
        await Expect(page.Alert()).ToContainTextAsync("taken up by another account");
        await page.Enter(tenant.Key!);
        await Expect(page.Link("Keys")).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task A_member_of_two_tenants_chooses_one_and_behind_a_TLS_proxy_has_only_secure_cookies()
    {
        foreach (var name in new[] { "east", "west" })
        {
            var tenant = await members.Server.Admin.NewTenant(name);
            (await tenant.Market($"{name}ern").Put("", "{}")).Expect(201);
            await Invite(await SignIn(tenant, "/members"), "lee@example.org", "Organiser");
        }

        var page = await Arrive("/", members.ProxyUrl);
        await Prove(page, "lee", "lee@example.org");
        await Expect(page.Link("west")).ToBeVisibleAsync();
        await page.GotoAsync("/memberships");
        await Check(page);
        await page.Link("west").ClickAsync();
        await Expect(page.Link("western")).ToBeVisibleAsync();
        await page.GotoAsync("/memberships");
        await page.Link("east").ClickAsync();
        await Expect(page.Link("eastern")).ToBeVisibleAsync();
        await page.SignOut();
        await page.Enter(Server.AdminKey);

        await Expect(page).ToHaveURLAsync($"{members.ProxyUrl}tenants");
        var cookies = (await page.Context.CookiesAsync()).Where(cookie => cookie.Name.StartsWith("rankmax", StringComparison.Ordinal));
        Assert.Equal([("rankmax", true), ("rankmax-form", true)], cookies.Select(cookie => (cookie.Name, cookie.Secure)).Order());
    }

    [SkippableFact]
    public async Task Without_a_provider_nothing_speaks_of_members()
    {
        var page = await NewBrowser(Server.Url);
        await page.GotoAsync("/");
        await Expect(page.GetByText("your account")).ToHaveCountAsync(0);
        await page.Enter((await Server.Admin.NewTenant()).Key!);
        await Expect(page.Link("Keys")).ToBeVisibleAsync();
        await Expect(page.Link("Members")).ToHaveCountAsync(0);
        Assert.Equal(404, (await page.GotoAsync("/sign-in/provider"))!.Status);
    }

    [Theory]
    [InlineData("--oidc-issuer: give --oidc-client-id too.", "--oidc-issuer", "http://127.0.0.1")]
    [InlineData("is not an address such as", "--oidc-issuer", "login", "--oidc-client-id", "rankmax")]
    public async Task A_provider_that_is_named_by_halves_stops_the_start(string error, params string[] options)
    {
        using var folder = new TemporaryFolder();
        await using var process = new RankmaxProcess(["serve", "--data", folder.Path, "--urls", "http://127.0.0.1:0", .. options]);
        Assert.Equal(2, await process.WaitForExit());
        Assert.Contains(error, process.Errors, StringComparison.Ordinal);
    }

    private static async Task Invite(IPage page, string email, string role)
    {
        await page.Field("Email address").FillAsync(email);
        await page.Locator("select[name=role]").SelectOptionAsync(new SelectOptionValue { Value = role });
        await page.Follow(page.Button("Invite"));
    }

    private static async Task Change(IPage page, string email, string action)
    {
        await page.GetByText($"Change {email}").ClickAsync();
        await page.Follow(page.GetByRole(AriaRole.Button, new() { Name = action }));
    }

    private static async Task Prove(IPage page, string account, string email, bool isVerified = true)
    {
        await page.Link("Sign in with your account").ClickAsync();
        await page.Field("Account").FillAsync(account);
        await page.Field("Address").FillAsync(email);
        await page.Field("Verified").SetCheckedAsync(isVerified);
        await page.Button("Continue").ClickAsync();
        await Expect(page.Link("rankmax")).ToBeVisibleAsync();
        await page.WaitForLoadStateAsync();
    }

    private static async Task<string> TokenAt(IPage page, string path)
    {
        await page.GotoAsync(path);
        return await page.Token();
    }

    private async Task<IPage> Arrive(string path, Uri? server = null)
    {
        Trusted.Add(members.Issuer);
        var page = await NewBrowser(server ?? members.Server.Url, new() { IgnoreHTTPSErrors = true });
        await page.GotoAsync(path);
        return page;
    }
}
