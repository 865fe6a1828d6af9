using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Rankmax.Frontend;
using Rankmax.Grains.Interfaces;
using Rankmax.Silo;

namespace Rankmax.Service.Tests;

/// <summary>
/// The server runs in this process, with one processor for costly work. While a test holds that, all such work stands still.
/// </summary>
public sealed class WorkTests(WorkTests.GatedServer server) : IClassFixture<WorkTests.GatedServer>
{
    /// <summary>Solving the market for this objective reads over a million arcs.</summary>
    private const string CostlyChange = """{"changes": [{"op": "put-objective", "objective": "generous"}]}""";

    private static readonly MarketDocument Projects = new Workload("projects", 5_000).Document;

    /// <summary>Explaining one list reads nearly all of this market's 250,000 pairs.</summary>
    private static readonly MarketDocument Agreeing = new Workload("master", 500).Document;

    private Turns Turns => server.Workers.Turns;

    [Theory]
    [InlineData("/applicants/a7/explanation", 1)]
    [InlineData("/run-or-close?dryRun=true", 1)]
    [InlineData("/changes?dryRun=true", 1)]
    [InlineData("/changes", 2)]
    public async Task When_its_caller_leaves_a_read_or_a_preview_stops_and_a_write_that_has_begun_does_not(string path, int version)
    {
        var isRead = path.EndsWith("explanation", StringComparison.Ordinal);
        var document = isRead ? Agreeing : Projects with { Posts = [.. Projects.Posts!.Value.Select(post => post with { Minimum = 1 })] };
        var (market, neighbour) = (await NewMarket(Wire.Json(document)), await NewMarket(ApiTests.Electives));
        using var leave = new CancellationTokenSource();
        using var caller = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { Timeout = Timeout.InfiniteTimeSpan };
        caller.DefaultRequestHeaders.Authorization = new("Bearer", market.Key);
        Turns.Take(Guid.Empty, CancellationToken.None);
        try
        {
            var (url, body) = (new Uri(market.Url, market.Prefix + path), path.StartsWith("/changes", StringComparison.Ordinal) ? CostlyChange : "");
            _ = isRead ? caller.GetAsync(url, leave.Token) : caller.PostAsync(url, new StringContent(body), leave.Token);
            await Until(() => Turns.Waiting == 1);

            await neighbour.Apply();
            Assert.Equal(1, Turns.Waiting);
            var deletion = await market.Delete();
            Assert.Equal(("busy", "1"), ((string?)deletion.Expect(503)["code"], deletion.Headers["Retry-After"]));

            await leave.CancelAsync();
            if (version == 1)
            {
                await Until(() => Turns.Waiting == 0);
            }
            else
            {
                (await market.Get()).Expect(503);
                Assert.Equal(1, Turns.Waiting);
            }
        }
        finally
        {
            Turns.GiveBack(Guid.Empty);
        }

        Assert.Equal(version, (int)(await WhenFree(market)).Expect(200)["version"]!);
    }

    [Fact]
    public async Task A_caller_who_has_the_version_is_told_so_without_the_work()
    {
        var market = await NewMarket(Wire.Json(Projects));
        Turns.Take(Guid.Empty, CancellationToken.None);
        try
        {
            (await market.With("If-None-Match", "\"1\"").Get("/comparison")).Expect(304);
        }
        finally
        {
            Turns.GiveBack(Guid.Empty);
        }
    }

    [Fact]
    public async Task Work_past_the_limit_is_refused_and_undone_and_what_is_stored_still_loads()
    {
        await using var real = await Server.Start();
        var tenant = await real.Admin.NewTenant();
        var market = tenant.Market("m");
        var generous = Wire.Json(Projects with { Objective = Objective.Generous });
        (await market.Put("", generous)).Expect(201);
        (await market.Put("", Wire.Json(Projects))).Expect(200);
        var before = (await market.Get("/matching")).Text;
        real.Arguments.AddRange(["--max-work", "100000"]);
        await real.Restart();

        foreach (var answer in new[] { await market.Post("/changes", CostlyChange), await tenant.Market("new").Put("", generous) })
        {
            Assert.Equal("too-costly", (string?)answer.Expect(422)["code"]);
            Assert.Contains("100,000 steps", answer.Text);
        }

        Assert.Equal(before, (await market.Get("/matching")).Text);
        Assert.Equal(200, (await market.Get("/matching?version=1")).Status);
        (await tenant.Market("new").Get()).Expect(404);
        (await tenant.Market("new").Put("", ApiTests.Electives)).Expect(201);
    }

    [Fact]
    public async Task Tenants_take_turns_however_many_jobs_each_has_waiting()
    {
        var (turns, served, jobs) = (new Turns(processors: 1), new List<char>(), new List<Task>());
        turns.Take(Guid.Empty, CancellationToken.None);
        foreach (var name in "aaaabbc")
        {
            jobs.Add(OnThread(() =>
            {
                var tenant = new Guid(new string(name, 32));
                turns.Take(tenant, CancellationToken.None);
                served.Add(name);
                turns.GiveBack(tenant);
            }));
            await Until(() => turns.Waiting == jobs.Count);
        }

        turns.GiveBack(Guid.Empty);
        await Task.WhenAll(jobs);

        Assert.Equal("abcabaa", string.Concat(served));
    }

    [Fact]
    public async Task No_tenant_holds_every_processor_and_one_who_gives_up_waiting_keeps_none()
    {
        var (turns, one, other) = (new Turns(processors: 2), Guid.NewGuid(), Guid.NewGuid());
        using var giveUp = new CancellationTokenSource();
        turns.Take(one, CancellationToken.None);
        var second = OnThread(() => turns.Take(one, giveUp.Token));
        await Until(() => turns.Waiting == 1);

        await OnThread(() => turns.Take(other, CancellationToken.None));
        await giveUp.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => second);
        turns.GiveBack(one);

        await OnThread(() => turns.Take(one, CancellationToken.None));
        Assert.Equal(0, turns.Waiting);
    }

    [Fact]
    public async Task A_flood_of_one_tenants_large_jobs_runs_a_few_at_a_time_and_delays_no_other()
    {
        using var workers = new Workers(processors: 2);
        using var gate = new ManualResetEventSlim();
        var started = 0;
        Errand.Current = new(Guid.NewGuid(), CancellationToken.None);
        var flood = Task.WhenAll(Enumerable.Range(0, 20).Select(_ => workers.Run(() =>
            Interlocked.Increment(ref started) > 0 && gate.Wait(RankmaxProcess.Patience))));
        await Until(() => started >= 4);

        Errand.Current = new(Guid.NewGuid(), CancellationToken.None);
        Assert.Equal(4, await workers.Run(() => started));

        gate.Set();
        Assert.DoesNotContain(false, await flood);
    }

    [Fact]
    public async Task After_a_small_job_that_was_costly_only_that_tenants_jobs_leave_the_callers_thread_and_only_for_a_while()
    {
        using var workers = new Workers(processors: 2);
        var costly = Errand.Current = new(Guid.NewGuid(), CancellationToken.None);
        Assert.True(await StaysOnThread());

        await workers.Run(0, () => new Market(Projects with { Objective = Objective.Generous }));

        Assert.False(await StaysOnThread());
        Errand.Current = new(Guid.NewGuid(), CancellationToken.None);
        Assert.True(await StaysOnThread());
        Errand.Current = costly;
        for (var jobs = 0; !await StaysOnThread(); jobs++)
        {
            Assert.InRange(jobs, 0, 1000);
        }

        async Task<bool> StaysOnThread() => Thread.CurrentThread == await workers.Run(0, () => Thread.CurrentThread);
    }

    private static Task OnThread(Action work) => Task.Factory
        .StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).WaitAsync(RankmaxProcess.Patience);

    private static async Task Until(Func<bool> holds)
    {
        using var patience = new CancellationTokenSource(RankmaxProcess.Patience);
        while (!holds())
        {
            await Task.Delay(10, patience.Token);
        }
    }

    private static async Task<Answer> WhenFree(Api market)
    {
        using var patience = new CancellationTokenSource(RankmaxProcess.Patience);
        for (var answer = await market.Get(); ; answer = await market.Get())
        {
            if (answer.Status != 503 || patience.IsCancellationRequested)
            {
                return answer;
            }
        }
    }

    private async Task<Api> NewMarket(string document)
    {
        var market = (await server.Admin.NewTenant()).Market("m");
        (await market.Put("", document)).Expect(201);
        return market;
    }

    public sealed class GatedServer : IAsyncLifetime, IDisposable
    {
        private readonly TemporaryFolder folder = new();
        private SqliteDatabase database = null!;
        private WebApplication app = null!;

        public Workers Workers { get; } = new(processors: 1);

        public Api Admin => new(new(app.Urls.Single()), Server.AdminKey);

        public async Task InitializeAsync()
        {
            database = await SqliteDatabase.Open(folder.Path);
            var builder = WebApplication.CreateBuilder();
            builder.WebHost.UseUrls("http://127.0.0.1:0");
            builder.Logging.ClearProviders();
            builder.Services.AddSingleton(Workers);
            builder.UseOrleans(silo => silo.UseSoleSilo().UseMarkets(database, Quotas.Default));
            app = builder.AddFrontend(new(Server.AdminKey) { BusyTime = TimeSpan.FromSeconds(1) }).Build().UseFrontend();
            await app.StartAsync();
        }

        public async Task DisposeAsync()
        {
            await app.StopAsync();
            await app.DisposeAsync();
            await database.DisposeAsync();
        }

        public void Dispose()
        {
            Workers.Dispose();
            folder.Dispose();
        }
    }
}
