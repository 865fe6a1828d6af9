using System.Text.RegularExpressions;

namespace Rankmax.Service.Tests;

public sealed class ServeTests
{
    [SkippableFact]
    public async Task The_first_start_prints_keys_that_work_and_a_lost_admin_key_can_be_replaced()
    {
        await using var server = await Server.Start(first => first.Environment.Clear());
        var curl = Regex.Match(server.Process.Output, "curl -H \"Authorization: Bearer (\\S+)\" (\\S+)");
        var (example, admin) = (new Api(server.Url, curl.Groups[1].Value).Market("example"), PrintedAdmin(server));
        Assert.Equal(new Uri(server.Url, "/v1/markets/example/matching"), new Uri(curl.Groups[2].Value));
        (await example.Allocation()).IsBestFor(await example.Document());
        (await admin.Get("/v1/tenants/demo")).Expect(200);
        (await new Api(server.Url).Get("/readyz")).Expect(200);

        // An open feed must not keep the server from stopping.
        using var feed = await Feed.Open(example);
        Assert.Equal(0, await server.Process.Stop());
        Assert.InRange(server.Process.Output.Split('\n').Length, 1, 15);
        Assert.Equal("", server.Process.Errors);

        await server.Restart();
        Assert.DoesNotContain("rmx_", server.Process.Output);
        (await admin.Get("/v1/tenants")).Expect(200);

        server.Arguments.Add("--new-admin-key");
        await server.Restart();
        (await admin.Get("/v1/tenants")).Refuses(401);
        (await PrintedAdmin(server).Get("/v1/tenants")).Expect(200);
        Assert.Equal(1, await example.Version());
    }

    [Fact]
    public async Task A_port_or_a_folder_in_use_gets_one_plain_line()
    {
        await using var first = await Server.Start();
        using var folder = new TemporaryFolder();

        await AssertRefused(1, "the port is in use", "--data", folder.Path, "--urls", first.Url.ToString());
        await AssertRefused(1, "Another rankmax is using it", "--data", first.Folder, "--urls", "http://127.0.0.1:0");

        (await first.Admin.Get("/v1/tenants")).Expect(200);
    }

    [Theory]
    [InlineData("--urls", "5080")]
    [InlineData("--urls", "http://locahost:5080")]
    [InlineData("--max-markets", "lots")]
    public async Task A_bad_option_gets_one_plain_line(string option, string value)
    {
        using var folder = new TemporaryFolder();

        await AssertRefused(2, $"{option}: \"{value}\"", "--data", folder.Path, option, value);
    }

    [Fact]
    public async Task No_key_reaches_the_most_detailed_log_and_variables_set_the_default_quotas()
    {
        await using var server = await Server.Start(chatty =>
        {
            chatty.Environment["Logging__LogLevel__Microsoft.AspNetCore"] = "Trace";
            chatty.Environment["Logging__LogLevel__Rankmax"] = "Trace";
            chatty.Environment["RANKMAX_MAX_MARKETS"] = "1";
        });
        var tenant = await server.Admin.NewTenant();

        (await tenant.Market("first").Put("", "{}")).Expect(201);
        (await tenant.Market("second").Put("", "{}")).Refuses(413, "quota");
        (await (tenant with { Key = tenant.Key + "0" }).Market("last").Get()).Refuses(401);

        await server.Process.WaitUntil(() => Task.FromResult(server.Process.Errors.Contains("/v1/markets/last - 401")));
        Assert.DoesNotContain(tenant.Key!, server.Process.Errors);
        Assert.DoesNotContain(Server.AdminKey, server.Process.Errors + server.Process.Output);
    }

    private static Api PrintedAdmin(Server server) =>
        new(server.Url, Regex.Match(server.Process.Output, @"admin key +(rmx_\w+)").Groups[1].Value);

    private static async Task AssertRefused(int exitCode, string message, params string[] arguments)
    {
        await using var process = new RankmaxProcess(["serve", .. arguments]);

        Assert.Equal(exitCode, await process.WaitForExit());
        Assert.Contains(message, Assert.Single(process.Errors.Split('\n')));
        Assert.Equal("", process.Output);
    }
}
