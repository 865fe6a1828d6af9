namespace Rankmax.Service.Tests;

/// <summary>One server that sends mail, with a small quota, and the mail server that it sends to.</summary>
public sealed class MailingServer : IAsyncLifetime
{
    public const int PerDay = 8;

    private (Server Server, MailServer Mail)? running;

    public (Server Server, MailServer Mail) Running
    {
        get
        {
            Skip.If(running is null, "This test needs Python's aiosmtpd.");
            return running.Value;
        }
    }

    public async Task InitializeAsync()
    {
        if (MailServer.IsInstalled)
        {
            var mail = new MailServer();
            await mail.Start();
            running = (await Server.Start(one =>
            {
                mail.Configure(one.Environment, new("https://choose.example.org"));
                one.Arguments.AddRange(["--smtp-timeout", "5", "--max-mail-per-day", $"{PerDay}"]);
            }), mail);
        }
    }

    public async Task DisposeAsync()
    {
        running?.Mail.Dispose();
        await (running?.Server.DisposeAsync() ?? default);
    }
}

/// <summary>On a slow machine any attempt may time out and be repeated, so these tests count Message-IDs, and never messages.</summary>
public sealed class MailTests(MailingServer fixture) : IClassFixture<MailingServer>
{
    private readonly string domain = $"{Guid.NewGuid():N}.example.org";

    private Server Server => fixture.Running.Server;

    private MailServer Mail => fixture.Running.Mail;

    [SkippableFact]
    public async Task Nothing_is_sent_until_the_sample_is_confirmed_and_then_once()
    {
        const string Request = """{"kind": "link", "language": "de", "message": "Fragen?\r\n.\r\nIm Büro.", "replyTo": "head@example.org"}""";
        var market = await MarketOf(Server, "ada");
        await market.Apply(
            new PutApplicant(new("ada", []) { Details = Details.Of(("name", "Ädä \"<b>\",\r\nBcc: x@example.org"), ("email", $"ada@{domain}")) }),
            new PutApplicant(new("none", [])),
            new PutApplicant(new("two", []) { Details = Details.Of(("email", $"a@{domain}, b@{domain}")) }));

        var plan = (await market.Post("/mail", Request)).Expect(200);
        Assert.Equal((1, false), ((int)plan["count"]!, (bool)plan["queued"]!));
        var route = (await Operation.All(Server)).Single(one => one.ToString() == "POST /v1/markets/{market}/mail");
        route.AssertFits(route.Description["responses"]!["200"]!["content"]!["application/json"]!, plan);
        plan["withoutAddress"].Is("""["none", "two"]""");
        (await market.Post("/mail", Confirming("""{"kind": "link"}""", plan))).Refuses(409, "differ from the sample");
        Assert.Empty(await market.ListAll("/mail"));

        (await market.Post("/mail", Confirming(Request, plan))).Expect(200);
        (await market.Post("/mail", Confirming(Request, plan))).Expect(200);

        var mail = await Mail.Take($"ada@{domain}");
        Assert.Equal(["ada sent"], await Settled(Server, market));
        Assert.Equal((string?)plan["sample"]!["body"], mail.Body);
        Assert.Contains("\n\nFragen?\n.\nIm Büro.\n\n", mail.Body);
        Assert.Equal($"https://choose.example.org/me/{(await market.As("ada")).Key}", mail.Link);
        Assert.Equal(("Ädä \"<b>\",  Bcc: x@example.org", 1), (mail.Name, mail.Recipients.Length));
        Assert.Equal(("Triff deine Wahl: clubs", "head@example.org"), (mail.Headers["subject"], mail.Headers["reply-to"]));
        Assert.StartsWith("text/plain", mail.Headers["content-type"]);
        Assert.DoesNotContain("bcc", mail.Headers);
        Assert.Equal(0, (int)(await market.Post("/mail", Request)).Json["count"]!);
    }

    [SkippableFact]
    public async Task A_refusal_is_final_and_other_failures_are_retried_with_the_same_id()
    {
        var market = await MarketOf(Server, "dropped", "fine", "hung", "later", "refused");

        await Send(market, "link");

        Assert.Equal(["dropped sent", "fine sent", "hung sent", "later sent", "refused failed"], await Settled(Server, market));
        Assert.Contains("550: No such mailbox", (string?)(await market.ListAll("/mail"))[^1]["reason"]);
        foreach (var id in (string[])["dropped", "hung", "later"])
        {
            var taken = await Mail.Take($"{id}@{domain}");
            var failed = Assert.Single(Mail.Received, mail => !mail.IsTaken && mail.Recipients[0] == $"{id}@{domain}");
            Assert.Equal(failed.Headers["message-id"], taken.Headers["message-id"]);
            Assert.NotEqual((await Mail.Take($"fine@{domain}")).Headers["message-id"], taken.Headers["message-id"]);
        }
    }

    [SkippableFact]
    public async Task Reminders_go_to_the_silent_and_late_changes_to_those_who_moved()
    {
        var market = await MarketOf(Server, "ada", "ben", "cy");
        async Task Mails(string kind, params string[] expected)
        {
            var mailing = await Send(market, kind);
            await Settled(Server, market);
            var letters = (await market.ListAll("/mail", limit: 2)).Where(letter => (string?)letter["mailing"] == mailing);
            Assert.Equal(expected, letters.Select(letter => (string?)letter["applicant"]));
        }

        (await (await market.As("ada")).Rank("""{"Art": 1}""")).Expect(200);
        await Mails("reminder", "ben", "cy");
        (await market.Post("/mail", """{"kind": "result"}""")).Refuses(409, "published");
        await market.Announce();
        await Mails("result", "ada", "ben", "cy");

        await market.Apply(new PutRank("ben", "Art", 1));
        Assert.Equal(0, (int)(await market.Post("/mail", """{"kind": "moved"}""")).Json["count"]!);
        await market.Announce();
        await market.Announce();
        await market.Apply(new PutRank("cy", "Art", 1));
        await Mails("moved", "ben");
        Assert.DoesNotContain("Art", (await Mail.Take($"ben@{domain}", "has changed")).Body);
        Assert.Equal(0, (int)(await market.Post("/mail", """{"kind": "moved"}""")).Json["count"]!);
    }

    [SkippableFact]
    public async Task Mail_past_the_quota_waits_for_the_next_day_and_can_be_cancelled()
    {
        var day = DateTime.UtcNow.Date;
        var market = await MarketOf(Server, [.. Enumerable.Range(0, MailingServer.PerDay + 2).Select(number => $"s{number}")]);

        await Send(market, "link");

        await Server.Process.WaitUntil(async () => (await market.ListAll("/mail")).All(letter =>
            (string?)letter["state"] == "sent" || $"{letter["reason"]}".Contains("quota", StringComparison.Ordinal)));
        (await market.Delete("/mail")).Expect(204);
        var cancelled = (await Settled(Server, market)).Count(letter => letter.EndsWith("cancelled", StringComparison.Ordinal));
        Assert.True(cancelled == 2 || DateTime.UtcNow.Date != day, $"{cancelled} were past the quota.");
    }

    [SkippableFact]
    public async Task Mail_outlives_a_crash_needs_a_trusted_certificate_and_ends_with_its_person()
    {
        using var mail = new MailServer();
        await using var server = await Server.Start(one =>
        {
            mail.Configure(one.Environment, one.Url);
            (one.Environment["RANKMAX_SMTP"], one.Environment["RANKMAX_SMTP_TIMEOUT"]) = (mail.StartTlsUrl, "5");
        });
        var (market, deleted) = (await MarketOf(server, "ada", "erased", "replaced"), await MarketOf(server, "gone"));
        Task Fails(string why) => server.Process.WaitUntil(async () => (await market.Get("/mail")).Text.Contains(why, StringComparison.Ordinal));
        await Send(market, "link");
        await Fails("The connection to the mail server failed");
        await mail.Start();
        await Fails("not set up rightly");
        await Send(deleted, "link");
        (await deleted.Delete()).Expect(204);
        (await market.Post("/applicants/erased/erase", "")).Expect(200);
        await market.Apply(new DeleteApplicant("replaced"), new PutApplicant(new("replaced", []) { Details = Details.Of(("email", $"new@{domain}")) }));
        Assert.Empty(mail.Received);
        Assert.DoesNotMatch("p@ss|p%40ss|/me/", server.Process.Errors);

        server.Environment["RANKMAX_SMTP_CA"] = mail.Certificate;
        await server.Restart();
        Assert.Equal(["ada sent", "replaced cancelled"], await Settled(server, market));

        server.Environment["RANKMAX_SMTP"] = mail.TlsUrl;
        await server.Restart();
        Assert.DoesNotContain(mail.Received, one => one.Recipients[0] != $"ada@{domain}");
        await Send(market, "link");
        Assert.True((await mail.Take($"ada@{domain}")).IsEncrypted && (await mail.Take($"new@{domain}")).IsEncrypted);
    }

    [Theory]
    [InlineData("--smtp smtp://office:hunter2@127.0.0.1", "--mail-from")]
    [InlineData("--smtp smtp://127.0.0.1 --mail-from a@example.org", "--public-url")]
    [InlineData("--smtp http://office:hunter2@127.0.0.1 --mail-from a@example.org --public-url https://example.org", "smtp://USER")]
    [InlineData("--public-url https://example.org/choices", "without a path")]
    public async Task Settings_that_cannot_work_stop_the_start(string options, string cause)
    {
        using var folder = new TemporaryFolder();
        await using var serve = new RankmaxProcess(["serve", "--data", folder.Path, "--urls", $"http://127.0.0.1:{Ports.Free()}", .. options.Split(' ')]);

        Assert.Equal(2, await serve.WaitForExit());
        Assert.Contains(cause, serve.Errors);
        Assert.DoesNotContain("hunter2", serve.Errors);
    }

    private static string Confirming(string request, JsonNode plan) => $$"""{{request[..^1]}}, "confirm": "{{plan["confirm"]}}"}""";

    private static async Task<string> Send(Api market, string kind)
    {
        var request = $$"""{"kind": "{{kind}}"}""";
        return (string)(await market.Post("/mail", Confirming(request, (await market.Post("/mail", request)).Expect(200)))).Expect(200)["confirm"]!;
    }

    /// <summary>Each letter's state, once none waits.</summary>
    private static async Task<List<string>> Settled(Server server, Api market)
    {
        List<JsonNode> letters = [];
        await server.Process.WaitUntil(async () => (letters = await market.ListAll("/mail")).All(one => (string?)one["state"] != "waiting"));
        return [.. letters.Select(letter => $"{letter["applicant"]} {letter["state"]}")];
    }

    private async Task<Api> MarketOf(Server server, params string[] ids)
    {
        var market = (await server.Admin.NewTenant()).Market("clubs");
        var document = new MarketDocument
        {
            Posts = [new("Art", 9)],
            Applicants = [.. ids.Select(id => new Applicant(id, []) { Details = Details.Of(("email", $"{id}@{domain}")) })],
        };
        (await market.Put("", Wire.Json(document))).Expect(201);
        await market.Collect();
        return market;
    }
}
