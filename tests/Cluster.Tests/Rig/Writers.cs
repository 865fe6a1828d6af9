namespace Rankmax.Cluster.Tests;

/// <summary>
/// Concurrent writers over many markets, who go on whatever befalls the service. They also meet in a few busy markets.
/// </summary>
internal sealed class Writers : IAsyncDisposable
{
    private const int Count = 12;
    private const int BusyMarkets = 8;
    private const int Posts = 6;

    private readonly CancellationTokenSource stop = new();
    private readonly int[] done = new int[Count];
    private readonly Task[] running;

    private Writers(Retrying client, Ledger[] markets)
    {
        (Client, Markets) = (client, markets);
        running = [.. Enumerable.Range(0, Count).Select(number => Task.Run(() => Write(number)))];
    }

    public Retrying Client { get; }

    public Ledger[] Markets { get; }

    public static async Task<Writers> Start(Api tenant, int marketCount)
    {
        var client = new Retrying(tenant);
        var markets = new Ledger[marketCount];
        await Parallel.ForAsync(0, marketCount, new ParallelOptions { MaxDegreeOfParallelism = Count }, async (number, _) =>
        {
            var random = new Random(number);
            markets[number] = await Ledger.Create(client, $"market-{number}", new()
            {
                Objective = Enum.GetValues<Objective>()[number % 4],
                Posts = [.. Enumerable.Range(0, Posts).Select(post => new Post($"p{post}", random.Next(1, 3)))],
                Applicants = [.. Enumerable.Range(0, 6).Select(applicant => NextApplicant(random, applicant))],
            });
        });
        var writers = new Writers(client, markets);
        await writers.MakeProgress();
        return writers;
    }

    /// <summary>Waits until every writer has had several more writes acknowledged, so none is stuck.</summary>
    public async Task MakeProgress()
    {
        int[] before = [.. done];
        await Eventually.Holds(
            () => running.Any(writer => writer.IsFaulted) || done.Zip(before).All(count => count.First >= count.Second + 10));
        await Task.WhenAll(running.Where(writer => writer.IsFaulted));
    }

    /// <summary>Reads every market, as a client would.</summary>
    public Task VisitAll() => ForEachMarket(market => market.CheckFreshness(Client));

    /// <summary>Lets the writes under way finish, and then holds the service to every acknowledgement.</summary>
    public async Task StopAndCheck()
    {
        await MakeProgress();
        await stop.CancelAsync();
        await Task.WhenAll(running);
        await ForEachMarket(market => market.Check(Client));
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        stop.Dispose();
    }

    private static Applicant NextApplicant(Random random, int number) => new(
        $"a{number}",
        [.. Enumerable.Range(0, Posts)
            .OrderBy(post => random.Next(post, 2 * Posts))
            .Take(3)
            .Select(post => new Choice($"p{post}", random.Next(1, 4)))]);

    private Task ForEachMarket(Func<Ledger, Task> act) =>
        Parallel.ForEachAsync(
            Markets, new ParallelOptions { MaxDegreeOfParallelism = Count }, async (market, _) => await act(market));

    private async Task Write(int number)
    {
        for (var random = new Random(number); !stop.IsCancellationRequested; done[number]++)
        {
            var market = Markets[random.Next(random.Next(3) == 0 ? BusyMarkets : Markets.Length)];
            await market.Apply(Client, new PutApplicant(NextApplicant(random, random.Next(10))));
            await Markets[random.Next(BusyMarkets)].CheckFreshness(Client);

            // The pause keeps the histories short, and leaves the cores to the servers.
            await Task.Delay(20);
        }
    }
}
