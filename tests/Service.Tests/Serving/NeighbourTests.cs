namespace Rankmax.Service.Tests;

public sealed class NeighbourTests
{
    /// <summary>The server's pool has two threads. Two solves that ran on them would let no other request through.</summary>
    [Fact]
    public async Task A_small_market_takes_writes_while_large_ones_are_read_solved_and_loaded()
    {
        await using var server = await Server.Start(narrow =>
        {
            narrow.Environment["DOTNET_ThreadPool_ForceMinWorkerThreads"] = "2";
            narrow.Environment["DOTNET_ThreadPool_ForceMaxWorkerThreads"] = "2";
        });
        var tenant = await server.Admin.NewTenant();
        var (small, large) = (tenant.Market("small"), new[] { tenant.Market("large"), tenant.Market("larger") });
        (await small.Put("", ApiTests.Electives)).Expect(201);

        async Task AssertFlowsDuring(Func<Api, Task<HttpResponseMessage>> start)
        {
            await small.Apply();
            var writes = 0;
            var work = Array.ConvertAll(large, market => start(market));
            for (; !work.Any(one => one.IsCompleted); writes++)
            {
                await small.Apply();
            }

            Array.ForEach(await Task.WhenAll(work), response => response.EnsureSuccessStatusCode().Dispose());
            Assert.InRange(writes, 10, int.MaxValue);
        }

        var document = Wire.Json(new Workload("projects", 200_000).Document);
        await AssertFlowsDuring(market => market.Open("PUT", "", new StringContent(document)));
        await AssertFlowsDuring(market => market.Open("POST", "/draw?dryRun=true", new StringContent("""{"seed": 1}""")));
        await server.Restart();
        await AssertFlowsDuring(market => market.Open("GET", "/document"));
    }
}
