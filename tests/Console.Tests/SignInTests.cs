namespace Rankmax.WebConsole.Tests;

public sealed class SignInTests(Site site) : ConsoleTest(site)
{
    [SkippableFact]
    public async Task A_wrong_key_is_refused_and_the_right_one_leads_to_the_page_asked_for()
    {
        var tenant = await TenantWith(Markets.Clubs);
        var page = await SignIn(tenant with { Key = "rmx_wrong" }, "/markets/clubs/applicants?q=s3");
        await Expect(page.Alert()).ToContainTextAsync("That key is unknown or revoked.");
        await page.Enter($" {tenant.Key} ");
        await page.Table("Applicants").Names().Read("s3");

        await page.SignOut();
        await page.GotoAsync("/markets/clubs");
        await Expect(page.Heading("Sign in")).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task Signing_in_leads_only_to_a_path()
    {
        var page = await SignIn(await Server.Admin.NewTenant(), $"/sign-in?next=//{Server.Url.Authority}/keys");
        await Expect(page).ToHaveURLAsync("/markets");
    }

    [SkippableFact]
    public async Task Cookies_are_hidden_from_scripts_and_other_sites_and_do_not_open_the_api()
    {
        var tenant = await Server.Admin.NewTenant();
        var page = await SignIn(tenant);
        var cookies = await page.Context.CookiesAsync();
        Assert.Equal(["rankmax", "rankmax-form"], cookies.Select(cookie => cookie.Name).Order());
        Assert.All(cookies, cookie => Assert.Equal((true, SameSiteAttribute.Lax), (cookie.HttpOnly, cookie.SameSite)));
        Assert.DoesNotContain(cookies, cookie => cookie.Value.Contains(tenant.Key!, StringComparison.Ordinal));
        Assert.Equal(401, (await page.APIRequest.GetAsync("/v1/markets")).Status);
    }

    [SkippableTheory]
    [InlineData("not a cookie")]
    [InlineData("CfDJ8AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA")]
    public async Task A_damaged_cookie_is_a_sign_in_that_has_ended(string cookie)
    {
        var answer = await new Api(Server.Url).With("Cookie", $"rankmax={Uri.EscapeDataString(cookie)}").Get("/");
        Assert.Equal((302, "/sign-in?ended=1"), (answer.Status, answer.Headers["Location"]));
    }

    [SkippableFact]
    public async Task A_form_without_its_own_token_changes_nothing()
    {
        var tenant = await TenantWith(Markets.Clubs);
        var (page, other) = (await SignIn(tenant, "/keys"), await SignIn(tenant, "/keys"));
        foreach (var token in new[] { "", await other.Token() })
        {
            foreach (var path in new[]
            {
                "/markets/clubs/delete",
                "/markets/clubs/import",
                "/example",
                "/keys",
                "/sign-in",
            })
            {
                var answer =
                    await page.Send(path, ("token", token), ("erase", "clubs"), ("name", "second"), ("key", tenant.Key!));
                Assert.Equal((path, 400), (path, answer.Status));
            }
        }

        Assert.Equal(1, await tenant.Market("clubs").Version());
        await page.Send("/markets/clubs/delete", ("token", await page.Token()), ("erase", "clubs"));
        (await tenant.Market("clubs").Get()).Expect(404);
    }

    [SkippableFact]
    public async Task The_security_policy_stops_an_inline_script()
    {
        var page = await SignIn(await Server.Admin.NewTenant());
        var reported = page.WaitForConsoleMessageAsync();
        var broken = await page.EvaluateAsync<string>("""
            new Promise(resolve => {
              document.addEventListener("securitypolicyviolation", event => resolve(event.effectiveDirective));
              window.ran = resolve;
              document.body.append(Object.assign(document.createElement("script"), { text: "ran('nothing')" }));
            })
            """);
        Assert.Equal("script-src-elem", broken);
        await reported;
        Assert.Single(Faults);
        Faults.Clear();
    }

    [SkippableFact]
    public async Task A_read_only_key_may_try_a_change_and_cannot_make_one()
    {
        var tenant = await TenantWith(Markets.Clubs);
        var page = await SignIn(await tenant.NewKey("reader", "read-only"));
        await Expect(page.Link("New market")).ToHaveCountAsync(0);
        await page.Preview("withdraw", ("Applicant", "s1"));
        await Expect(page.Moves()).ToContainTextAsync(["s1", "s4"]);
        await Expect(page.Button("Confirm")).ToHaveCountAsync(0);

        (string, string)[] fields =
        [
            ("token", await page.Token()), ("applicant", "s1"), ("version", "1"), ("confirm", "1"), ("erase", "clubs"),
            ("name", "mine"), ("access", "ReadWrite"), ("revoke", "default"), ("id", "mine"),
        ];
        string[] paths =
        [
            "/markets/clubs/changes/withdraw", "/markets/clubs/delete", "/example", "/new", "/keys", "/keys/revoke", "/tenants"
        ];
        foreach (var path in paths)
        {
            Assert.Equal((path, 403), (path, (await page.Send(path, fields)).Status));
        }

        Assert.Equal(1, await tenant.Market("clubs").Version());
        Assert.Equal(2, (await tenant.ListAll("/v1/keys")).Count);
    }

    [SkippableFact]
    public async Task A_key_that_is_revoked_during_a_preview_cannot_confirm_it()
    {
        var tenant = await TenantWith(Markets.Clubs);
        var page = await SignIn(await tenant.NewKey("leaver"));
        await page.StopNews();
        await page.Preview("withdraw", ("Applicant", "s1"));
        (await tenant.Delete("/v1/keys/leaver")).Expect(204);
        await page.Confirm();
        await page.Shows("Your sign-in has ended");
        Assert.Equal(1, await tenant.Market("clubs").Version());
    }

    [SkippableFact]
    public async Task An_open_page_its_sign_in_and_its_form_outlive_a_restart()
    {
        var tenant = await TenantWith(Markets.Clubs);
        var page = await SignIn(tenant);
        await page.Preview("withdraw", ("Applicant", "s1"));
        await Server.Process.Kill();
        try
        {
            await page.Locator(".pulse").Read("Reconnecting…");
        }
        finally
        {
            await Server.Restart();
        }

        await page.Locator(".pulse").Read("Up to date");
        await page.Confirm();
        await page.Shows("Saved as version 2.");
    }
}
