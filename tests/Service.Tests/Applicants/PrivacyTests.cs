using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Rankmax.Service.Tests;

public sealed class PrivacyTests(Server server) : ApiTests(server)
{
    private static readonly string[] Pages = ["/", "/markets", "/markets/electives", "/markets/electives/collect", "/keys", "/dashboard"];

    /// <summary>Two markets differ only in Ben's list, and so in what Ada would get. No answer to her may differ.</summary>
    [Fact]
    public async Task No_route_tells_a_token_of_another_applicant_or_of_an_unpublished_result()
    {
        var operations = await Operation.All(Server);
        async Task<List<string>> Walk(string bensChoice, bool isPublished)
        {
            var tenantId = Guid.NewGuid().ToString("N");
            var market = (await Operation.NewOwner(Server, tenantId)).Market("electives");
            await market.Collect();
            await (isPublished ? market.Announce("""{"protect": "none", "decline": true}""") : Task.CompletedTask);
            await market.Apply(new PutApplicant(new("Ben", [(bensChoice, 1)]) { Details = Details.Of(("name", "Ben Quill")) }));
            var (ada, before) = (await market.As("Ada"), await market.Everything());
            var seen = new List<string> { (await ada.Page()).Text, (await ada.Page("?lang=de")).Text };
            foreach (var operation in operations.Where(one => one.Path.StartsWith("/v1/", StringComparison.Ordinal) && !one.IsForLinks))
            {
                Assert.Equal($"{operation} 401", $"{operation} {(await operation.Call(ada with { Prefix = "" }, tenantId)).Status}");
            }

            foreach (var path in Pages)
            {
                Assert.Contains((await (ada with { Prefix = "" }).Get(path)).Status, (int[])[302, 303, 401]);
            }

            Assert.Equal(before, await market.Everything());
            foreach (var answer in (Answer[])[await ada.Rank("""{"Robotics": 1}""", "?dryRun=true"), await ada.Decline("Robotics")])
            {
                seen.Add($"{answer.Status} {answer.Headers.GetValueOrDefault("ETag")} {answer.Text}");
            }

            foreach (var operation in operations.Where(one => one.IsForLinks))
            {
                seen.Add($"{operation} {(await operation.Call(ada with { Prefix = "" }, tenantId)).Text}");
            }

            return seen;
        }

        foreach (var isPublished in (bool[])[false, true])
        {
            var (one, other) = (await Walk("Robotics", isPublished), await Walk("Ceramics", isPublished));

            Assert.Equal(one, other);
            Assert.All(one, text => Assert.DoesNotMatch(@"\bBen\b|Quill", text));
            Assert.Equal(isPublished, one.Exists(text => text.Contains("\"pairs\":[{", StringComparison.Ordinal)));
        }
    }

    [Fact]
    public async Task The_page_keeps_its_address_to_itself_and_sets_no_cookie()
    {
        await Market.Collect();
        var ada = await Market.As("Ada");

        foreach (var page in (Answer[])[await ada.Page(), await ada.Page("x")])
        {
            Assert.Equal("no-referrer", page.Headers["Referrer-Policy"]);
            Assert.Contains("no-store", page.Headers["Cache-Control"]);
            Assert.StartsWith("default-src 'none'", page.Headers["Content-Security-Policy"]);
            Assert.DoesNotContain("Set-Cookie", page.Headers);
            Assert.DoesNotContain(ada.Key!, page.Text);
        }
    }

    [Fact]
    public async Task One_applicants_flood_is_refused_and_leaves_the_others_served()
    {
        await Market.Collect();
        var (ada, ben) = (await Market.As("Ada"), await Market.As("Ben"));
        var flood = new List<Task<Answer>>();

        await Server.Process.WaitUntil(async () =>
        {
            flood.AddRange(Enumerable.Range(0, 150).Select(_ => ada.Rank("""{"Ceramics": 1}""")));
            (await ben.Get()).Expect(200);
            return (await Task.WhenAll(flood)).Any(answer => answer.Status == 429);
        });

        (await ben.Rank("""{"Ceramics": 1}""")).Expect(200);
        Assert.All(await Task.WhenAll(flood), answer => Assert.True(answer.Status == 200 || answer.Headers.ContainsKey("Retry-After")));
    }

    [Fact]
    public async Task A_token_reaches_no_log_and_no_trace()
    {
        using var collector = new HttpListener { Prefixes = { $"http://127.0.0.1:{Ports.Free()}/" } };
        var exported = new ConcurrentQueue<string>();
        collector.Start();
        _ = Task.Run(async () =>
        {
            while (await collector.GetContextAsync() is var call)
            {
                using var body = new StreamReader(call.Request.InputStream, Encoding.Latin1);
                exported.Enqueue(await body.ReadToEndAsync());
                call.Response.Close();
            }
        });
        await using var loud = await Server.Start(one =>
        {
            (one.Environment["Logging__LogLevel__Default"], one.Environment["no_proxy"]) = ("Trace", "127.0.0.1");
            one.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Prefixes.Single();
            one.Environment["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
            one.Environment["OTEL_BSP_SCHEDULE_DELAY"] = "200";
        });
        var market = (await loud.Admin.NewTenant()).Market("electives");
        (await market.Put("", Electives)).Expect(201);
        await market.Collect();
        var ada = await market.As("Ada");

        Assert.Equal((200, 404), ((await ada.Page()).Status, (await ada.Page("/more")).Status));
        Assert.Equal(400, (await new Api(loud.Url).Post($"/me/{ada.Key}", "{}")).Status);
        (await ada.Rank("""{"Ceramics": 1}""")).Expect(200);

        string Everything() => $"{loud.Process.Output}{loud.Process.Errors}{string.Concat(exported)}";
        await loud.Process.WaitUntil(() => Task.FromResult(
            Regex.IsMatch(loud.Process.Errors, "Request finished.*/v1/me/ranks") && string.Concat(exported).Contains("/me/-", StringComparison.Ordinal)));
        await loud.Process.Stop();
        Assert.DoesNotContain(ada.Key!, Everything());
    }
}
