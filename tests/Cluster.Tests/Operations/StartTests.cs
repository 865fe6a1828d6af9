namespace Rankmax.Cluster.Tests;

public sealed class StartTests
{
    [SkippableFact]
    public async Task Processes_that_start_before_their_dependencies_wait_and_say_for_what()
    {
        await using var cluster = new Deployment();
        var (silo, frontend) = (cluster.LaunchSilo(), cluster.LaunchFrontend());

        await Says(silo.Process, "waiting: PostgreSQL");
        await Says(frontend, "waiting: Redis");
        (await cluster.Admin.Get("/healthz")).Expect(200);
        (await cluster.Admin.Get("/readyz")).Expect(503);
        (await cluster.Admin.Get("/v1/tenants")).Expect(503);
        (await silo.Monitor.Api.Get("/readyz")).Expect(503);

        await cluster.Postgres.Start();
        await Says(silo.Process, "waiting: Redis");
        await cluster.Redis.Start();

        await silo.WaitUntilReady();
        await cluster.WaitForReadiness(200);
        (await (await cluster.Admin.NewTenant()).Market("m").Put("", "{}")).Expect(201);
    }

    [Theory]
    [InlineData("--postgres: it is missing", "silo")]
    [InlineData("--postgres: it is not", "silo", "--postgres", "postgres://me:hunter2@127.0.0.1/db")]
    [InlineData("--redis: it is not", "frontend", "--redis", "redis://me:hunter2@127.0.0.1")]
    [InlineData("--address", "silo", "--postgres", "Host=127.0.0.1", "--redis", "127.0.0.1", "--address", "0.0.0.0")]
    [InlineData("--silo-port", "silo", "--postgres", "Host=127.0.0.1", "--redis", "127.0.0.1", "--silo-port", "70000")]
    public async Task A_bad_option_gets_one_line_without_its_password(string cause, params string[] arguments)
    {
        var (code, _, errors) = await Programs.RunRankmax(arguments);

        Assert.Equal(2, code);
        Assert.Contains(cause, Assert.Single(errors.Split('\n')));
        Assert.DoesNotContain("hunter2", errors);
    }

    [SkippableFact]
    public async Task The_script_runs_a_cluster_whose_data_outlives_it()
    {
        Programs.Find("postgres", "postgresql");
        Programs.Find("redis-server", "redis-server");
        Programs.Find("curl", "curl");
        using var folder = new TemporaryFolder();
        await Programs.Run("chmod", "755", folder.Path);
        var admin = new Api(new($"http://127.0.0.1:{Ports.Free(count: 7)}"), Server.AdminKey);

        foreach (var status in new[] { 201, 409 })
        {
            using var script = Programs.Start(
                "env",
                $"FIRST_PORT={admin.Url.Port}",
                $"RANKMAX={RankmaxProcess.Assembly[..^4]}",
                $"RANKMAX_ADMIN_KEY={admin.Key}",
                Path.Combine(Repository.Root, "deploy", "local-cluster"), folder.Path);
            try
            {
                var line = await script.StandardOutput.ReadLineAsync() ?? await script.StandardError.ReadToEndAsync();
                Assert.Equal($"rankmax is serving at http://127.0.0.1:{admin.Url.Port}", line);
                (await admin.Post("/v1/tenants", """{"id": "school"}""")).Expect(status);
            }
            finally
            {
                await Programs.Signal("TERM", script.Id);
                await script.WaitForExitAsync().WaitAsync(RankmaxProcess.Patience);
            }

            Assert.Equal(0, script.ExitCode);
        }
    }

    private static Task Says(RankmaxProcess process, string text) =>
        process.WaitUntil(() => Task.FromResult(process.Errors.Contains(text, StringComparison.Ordinal)));
}
