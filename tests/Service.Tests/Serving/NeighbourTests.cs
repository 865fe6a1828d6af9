namespace Rankmax.Service.Tests;

public sealed class NeighbourTests
{
    /// <summary>The server's pool has one thread. A solve that ran on it would let no other request through until it was over.</summary>
    [Fact]
    public async Task A_small_market_takes_writes_while_a_large_one_is_read_solved_and_loaded()
    {
        await using var server = await Server.Start(narrow =>
        {
            narrow.Environment["DOTNET_ThreadPool_ForceMinWorkerThreads"] = "1";
            narrow.Environment["DOTNET_ThreadPool_ForceMaxWorkerThreads"] = "1";
        });
        var tenant = await server.Admin.NewTenant();
        var (small, large) = (tenant.Market("small"), tenant.Market("large"));
        (await small.Put("", ApiTests.Electives)).Expect(201);

        async Task AssertFlowsDuring(Func<Task<HttpResponseMessage>> start)
        {
            await small.Apply();
            var writes = 0;
            var work = start();
            for (; !work.IsCompleted; writes++)
            {
                await small.Apply();
            }

            using var response = await work;
            response.EnsureSuccessStatusCode();
            Assert.InRange(writes, 10, int.MaxValue);
        }

        var document = Wire.Json(new Workload("projects", 200_000).Document);
        await AssertFlowsDuring(() => large.Open("PUT", "", new StringContent(document)));
        await AssertFlowsDuring(() => large.Open("POST", "/draw?dryRun=true", new StringContent("""{"seed": 1}""")));
        await server.Restart();
        await AssertFlowsDuring(() => large.Open("GET", "/document"));
    }
}
