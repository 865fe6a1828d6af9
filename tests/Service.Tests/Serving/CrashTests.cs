using System.Collections.Concurrent;

namespace Rankmax.Service.Tests;

public sealed class CrashTests
{
    private const int Writers = 8;

    [Fact]
    public async Task After_kill_9_in_mid_write_every_acknowledged_write_is_there_once_and_nobody_has_moved()
    {
        await using var server = await Server.Start();
        var tenant = await server.Admin.NewTenant();

        // Ties leave many best matchings, so a market that was solved again would show.
        Api[] markets = [tenant.Market("even"), tenant.Market("odd")];
        await Task.WhenAll(markets.Select(market => market.Put("", Wire.Json(new Workload("ties", 60).Document))));
        var acknowledged = new ConcurrentDictionary<(int Writer, int Step), Outcome>();
        var steps = new int[Writers];

        async Task Write(int writer)
        {
            var step = steps[writer];
            var random = new Random((step * Writers) + writer);
            var applicant = new Applicant($"a{random.Next(70)}", [($"p{random.Next(33)}", 1), ($"p{33 + random.Next(33)}", 1)]);
            var market = markets[writer % 2].With("Idempotency-Key", $"{writer} {step}");
            acknowledged[(writer, step)] = step % 40 == 39
                ? (await market.Post("/draw", Wire.Json(new { seed = step }))).Expect(200).As<Outcome>()
                : await market.Apply(new PutApplicant(applicant));
            steps[writer]++;
        }

        async Task WriteUntilCutOff(int writer)
        {
            while (await Record.ExceptionAsync(() => Write(writer)) is var failure and not (HttpRequestException or IOException))
            {
                Assert.Null(failure);
            }
        }

        for (var crash = 1; crash <= 3; crash++)
        {
            var (goal, writing) = (acknowledged.Count + 300, Task.WhenAll(Enumerable.Range(0, Writers).Select(WriteUntilCutOff)));
            await server.Process.WaitUntil(() => Task.FromResult(acknowledged.Count > goal || writing.IsCompleted));
            await server.Process.Kill();
            await writing;
            await server.Restart();

            // Each writer retries the write whose fate it does not know.
            await Task.WhenAll(Enumerable.Range(0, Writers).Select(Write));
            foreach (var (index, market) in markets.Index())
            {
                await AssertHolds(
                    market, acknowledged.Where(write => write.Key.Writer % 2 == index).Select(write => write.Value));
            }
        }

        var first = acknowledged[(0, 0)];
        steps[0] = 0;
        await Write(0);
        Assert.Equal(Wire.Json(first), Wire.Json(acknowledged[(0, 0)]));
    }

    private static async Task AssertHolds(Api market, IEnumerable<Outcome> acknowledged)
    {
        var outcomes = (await market.ListAll("/history")).Select(entry => entry["outcome"].As<Outcome>()).ToList();
        var (held, allocation) = (new HashSet<(string, string)>(), await market.Allocation());
        outcomes.ForEach(outcome => outcome.ApplyTo(held));

        Assert.Equal(acknowledged.OrderBy(outcome => outcome.Version).Select(Wire.Json), outcomes.Skip(1).Select(Wire.Json));
        Assert.Equal(outcomes.Count, allocation.Version);
        Assert.Equal(held, allocation.Held());
        allocation.IsBestFor(await market.Document());
    }
}
