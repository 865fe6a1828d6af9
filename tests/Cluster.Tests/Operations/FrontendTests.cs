using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Rankmax.Cluster.Tests;

/// <summary>What only frontends in processes of their own can show.</summary>
public sealed class FrontendTests
{
    [SkippableFact]
    public async Task Feeds_sign_ins_and_revocations_hold_across_frontends()
    {
        await using var cluster = new Deployment();
        await cluster.Start();
        var tenant = await cluster.Admin.NewTenant();
        var elsewhere = tenant with { Url = await cluster.AddFrontend() };
        (await tenant.Market("electives").Put("", "{}")).Expect(201);

        using var feed = await Feed.Open(elsewhere.Market("electives"), after: 0);
        (await tenant.Market("electives").Put("/posts/p", "{}")).Expect(200);
        Assert.Equal((1, 2), (await feed.NextVersion(), await feed.NextVersion()));

        // Cookies ignore the port, so the two are one site. The form comes from one, and goes to the other.
        using var browser = new HttpClient(new SocketsHttpHandler { UseProxy = false, CookieContainer = new CookieContainer() });
        var form =
            Regex.Matches(
                await browser.GetStringAsync(new Uri(tenant.Url, "/sign-in")), """type="hidden" name="(.*?)" value="(.*?)" ?""")
                .ToDictionary(field => field.Groups[1].Value, field => field.Groups[2].Value);
        form["key"] = tenant.Key!;
        (await browser.PostAsync(new Uri(elsewhere.Url, "/sign-in"), new FormUrlEncodedContent(form))).EnsureSuccessStatusCode();
        Assert.Contains("electives", await browser.GetStringAsync(tenant.Url));

        (await tenant.Delete("/v1/keys/default")).Expect(204);
        await Eventually.Holds(async () => (await elsewhere.Get("/v1/markets")).Status == 401);
        Assert.Null(await feed.Next());
        Assert.DoesNotContain("electives", await browser.GetStringAsync(elsewhere.Url));
        Assert.DoesNotContain("fail:", cluster.Frontend.Errors);
    }

    [SkippableFact]
    public async Task A_market_at_the_limit_of_applicants_goes_in_and_out_though_it_is_larger_than_any_message()
    {
        await using var cluster = new Deployment();
        await cluster.Start(silos: 1);
        var market = (await cluster.Admin.NewTenant()).Market("large");
        var padding = new string('x', 110);
        var document = new StringBuilder("""{"posts": [{"id": "p", "capacity": 1000000}], "applicants": [""")
            .AppendJoin(
                ',',
                Enumerable.Range(0, Limits.Applicants)
                    .Select(number => $$$"""{"id":"{{{padding}}}{{{number}}}","ranks":{"p":1}}"""))
            .Append("]}");

        var made = await market.Put("", document.ToString());

        Assert.Equal(201, made.Status);
        Assert.StartsWith("""{"version":1,"signature":[1000000],""", Encoding.UTF8.GetString(made.Bytes, 0, 100));
        Assert.Equal(Limits.Applicants, (await market.Get("/matching?format=csv")).Bytes.AsSpan().Count(",p,1"u8));
        Assert.Contains("1,000,000", (await market.Put("/applicants/one-more", "{}")).Expect(413)["detail"]!.ToString());
    }
}
