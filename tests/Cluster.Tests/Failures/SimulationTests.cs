using System.Collections.Immutable;
using Rankmax.Frontend;
using Rankmax.Grains.Interfaces;
using static Rankmax.Support.Notation;

namespace Rankmax.Cluster.Tests;

/// <summary>Lives one market's life again and again, and each time fails the next of its storage operations.</summary>
public sealed class SimulationTests(Databases databases) : IClassFixture<Databases>
{
    [SkippableTheory]
    [InlineData(Engine.Sqlite, Fault.BeforeCommit)]
    [InlineData(Engine.Sqlite, Fault.AfterCommit)]
    [InlineData(Engine.Postgres, Fault.BeforeCommit)]
    [InlineData(Engine.Postgres, Fault.AfterCommit)]
    [InlineData(Engine.Postgres, Fault.LateCommit)]
    public async Task Whichever_operation_fails_each_write_is_made_exactly_once(Engine engine, Fault fault)
    {
        await using var database = new FaultyDatabase(await databases.Open(engine), fault);
        await using var cluster = await InProcess.Start(database);
        foreach (var seed in Seeds.Take(1))
        {
            var operation = 0;
            do
            {
                database.FailAfter(int.MaxValue);
                var tenant = await cluster.SignIn(await cluster.NewKey());
                database.FailAfter(operation++);
                var failure = await Record.ExceptionAsync(() => new Life(cluster, tenant, seed).Live());
                Assert.True(failure is null, $"Seed {seed}, operation {operation}: {failure}");
            }
            while (database.HasFailed);

            Assert.InRange(operation, 30, 500);
        }
    }

    private sealed class Life(InProcess cluster, Session tenant, int seed)
    {
        private readonly RandomMarket random = new(Shape.Named("ties"), Rules.Named("everything"), seed);
        private readonly MarketClient market = tenant.Market("m");
        private readonly List<Outcome> acknowledged = [];
        private ImmutableArray<Pair> told = [];
        private MarketDocument model = new();
        private long version;

        public async Task Live()
        {
            await Make();
            for (var step = 0; step < 4; step++)
            {
                var change = random.NextChange(model);
                if (Record.Exception(() => MarketModel.Apply(model, [change])) is null)
                {
                    model = MarketModel.Apply(model, [change]);
                    await Write(terms => market.Apply([change], terms));
                }

                await (step == 1 ? Write(terms => market.Draw(seed, terms)) : cluster.Evict(tenant, market.Id));
            }

            await CheckHistory();
            var deletion = NewTerms();
            await Retry(() => market.Delete(deletion));
            await Make();
            await cluster.Evict(tenant, market.Id);
            await CheckHistory();
        }

        private static WriteTerms NewTerms() => new() { Idempotency = new(Guid.NewGuid().ToString(), [1]) };

        /// <summary>One fault can cost two answers: its own, and that of a retry which a late commit fences off.</summary>
        private static async Task<T> Retry<T>(Func<Task<T>> call)
        {
            for (var attempt = 1; ; attempt++)
            {
                try
                {
                    return await call();
                }
                catch (Exception failure) when (attempt < 3 && Refusals.Of(failure)?.Kind == RefusalKind.Unavailable)
                {
                }
            }
        }

        private static string Portray(Outcome outcome) => $"{outcome.Version} +{Print(outcome.Added)} -{Print(outcome.Removed)}";

        private Task Make()
        {
            acknowledged.Clear();
            (model, told) = (random.NextMarket(), []);
            return Write(terms => market.Replace(model, terms));
        }

        private async Task Write(Func<WriteTerms, Task<WriteResult>> write)
        {
            var terms = NewTerms();
            var (outcome, created, _) = await Retry(() => write(terms));
            Assert.Equal((++version, acknowledged.Count == 0), (outcome.Version, created));
            acknowledged.Add(outcome);
            told = [.. Matchings.Except(told, outcome.Removed), .. outcome.Added];
            await CheckMatching();
        }

        private async Task CheckMatching()
        {
            var (at, allocation) = await Retry(market.GetAllocation);
            Assert.Equal(version, at);
            Assert.Empty(Matchings.FindFaults(model, allocation));
            Assert.Empty(Matchings.Except(told, allocation.Pairs).Concat(Matchings.Except(allocation.Pairs, told)));
            Assert.Equal(Matchings.ValueOf(model, ReferenceSolver.Solve(model)), Matchings.ValueOf(model, allocation.Pairs));
        }

        private async Task CheckHistory()
        {
            await CheckMatching();
            var history = await Retry(() => market.History.List(new()));
            Assert.Equal(acknowledged.Select(Portray), history.Items.Select(entry => Portray(entry.Outcome)));
        }
    }
}
