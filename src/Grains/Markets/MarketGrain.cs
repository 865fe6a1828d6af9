using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Gives each call its turn with the market, and gives up the activation when memory and storage may differ.</summary>
[GrainType(TypeName)]
internal sealed class MarketGrain(
    [PersistentState("snapshot", SnapshotStorage.Name)] IPersistentState<MarketSnapshot> snapshot,
    MarketServices services,
    IGrainFactory grains) : Grain, IMarketGrain, IDisposable
{
    public const string TypeName = "market";

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LifeWhileAbsent = TimeSpan.FromSeconds(20);

    private DurableMarket? loaded;
    private TaskCompletionSource? nextWrite;
    private bool isCounted;

    private MarketKey Key => MarketKey.Parse(this.GetPrimaryKeyString());

    public Task<Reply<Versioned<WriteResult>>> Write(Parcel<MarketWrite> write, WriteTerms terms, string author) =>
        Turn(async durable =>
        {
            var opened = await write.Open(grains, services.Workers);
            return await Pack(await durable.Write(opened, write.Length, terms, author));
        });

    public Task<Reply<Versioned<WriteResult>>> WriteAtLength(Parcel<MarketWrite> write, WriteTerms terms, string author) =>
        Write(write, terms, author);

    public Task<Reply<Versioned<WriteResult>?>> Recall(Idempotency idempotency) =>
        Turn(async durable => await durable.Recall(idempotency) is { } first ? await Pack(first) : null);

    public Task<Reply<Versioned<MarketSummary>>> GetSummary() => ReadPart(market => market.Summary(Key.Market));

    public Task<Reply<Versioned<MarketDocument>>> GetDocument() => Read(market => market.GetDocument());

    public Task<Reply<Versioned<Allocation>>> GetAllocation() => Read(market => market.GetAllocation());

    public Task<Reply<Versioned<AllocatedMarket>>> GetAllocatedMarket() => Read(market => market.Allocated());

    public Task<Reply<Versioned<Stage>>> GetStage(int stage) => Read(market => market.Stages.Get(stage));

    public Task<Reply<Versioned<WithPairs<Applicant>>>> GetApplicant(string id) =>
        ReadPart(market => market.WithPairs(market.FindApplicant(id) ?? throw Absent("applicant", id)));

    public Task<Reply<Versioned<WithPairs<Post>>>> GetPost(string id) =>
        Read(market => market.WithPairs(market.FindPost(id) ?? throw Absent("post", id)));

    public Task<Reply<Versioned<WithPairs<Group>>>> GetGroup(string id) =>
        Read(market => market.WithPairs(market.FindGroup(id) ?? throw Absent("group", id)));

    public Task<Reply<Versioned<Page<WithPairs<Applicant>>>>> ListApplicants(int position, int limit) =>
        Read(market => market.ListApplicants(position, limit).Select(market.WithPairs));

    public Task<Reply<Versioned<Page<WithPairs<Post>>>>> ListPosts(int position, int limit) =>
        Read(market => market.ListPosts(position, limit).Select(market.WithPairs));

    public Task<Reply<Versioned<Page<WithPairs<Group>>>>> ListGroups(int position, int limit) =>
        Read(market => market.ListGroups(position, limit).Select(market.WithPairs));

    public Task<Reply<Versioned<Explanation>>> ExplainApplicant(string id) => ReadByTrials(market => market.ExplainApplicant(id));

    public Task<Reply<Versioned<PostExplanation>>> ExplainPost(string id) => Read(market => market.ExplainPost(id));

    public Task<Reply<Versioned<Page<ExtraSeat>>>> ListExtraSeats(int position, int limit) =>
        ReadByTrials(market => market.ListExtraSeats(position, limit));

    public Task<Reply<Versioned<Certificate>>> GetCertificate() => Read(market => market.GetCertificate());

    public Task<Reply<Versioned<Overview>>> GetOverview() => Browse(roster => roster.Overview());

    public Task<Reply<Versioned<Found<WithPairs<Applicant>>>>> FindApplicants(Search search) =>
        Browse(roster => roster.FindApplicants(search));

    public Task<Reply<Versioned<Found<PostDemand>>>> FindPosts(Search search) => Browse(roster => roster.FindPosts(search));

    public Task<Reply<Versioned<PostDemand>>> GetDemand(string post) => Browse(roster => roster.DemandFor(post));

    public async Task WaitForWrite(long afterVersion)
    {
        // This runs between the steps of other calls, so it looks only at the head, which moves after a commit.
        if ((loaded?.Head ?? default).Version <= afterVersion)
        {
            nextWrite ??= new(TaskCreationOptions.RunContinuationsAsynchronously);
            await nextWrite.Task.WaitAsync(LongestWait)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        }
    }

    public Task Evict()
    {
        Drop();
        return Task.CompletedTask;
    }

    public void Dispose() => CountAs(active: false);

    private static RefusedException Absent(string noun, string id) => new(Refusal.Absent(noun, id));

    /// <summary>Answers a question whose work may grow with the market.</summary>
    private Task<Reply<Versioned<T>>> Read<T>(Func<Market, T> read) => Turn(durable =>
        services.Workers.Run(durable.Size, () => grains.Pack(durable.Head.Version, read(durable.Existing))));

    /// <summary>Answers a question by many updates and rollbacks, which can take long even in a small market.</summary>
    private Task<Reply<Versioned<T>>> ReadByTrials<T>(Func<Market, T> read) => Turn(durable =>
        services.Workers.Run(long.MaxValue, () => grains.Pack(durable.Head.Version, read(durable.Existing))));

    private Task<Reply<Versioned<T>>> Browse<T>(Func<Roster, T> read) => Read(_ => read(loaded!.Roster));

    private Task<Reply<Versioned<T>>> ReadPart<T>(Func<Market, T> read) =>
        Turn(durable => grains.Pack(durable.Head.Version, read(durable.Existing)));

    private Task<Versioned<WriteResult>> Pack(WriteResult result) => services.Workers.Run(
        result.Outcome.Added.Length + result.Outcome.Removed.Length, () => grains.Pack(result.Outcome.Version, result));

    private Task<Reply<T>> Turn<T>(Func<DurableMarket, Task<T>> call) => Replies.Of(async () =>
    {
        var headBefore = loaded?.Head;
        try
        {
            return await Confirmed(loaded ??= await Load(), call);
        }
        catch (Exception failure) when (failure is not (RefusedException or MarketException or StorageException))
        {
            // The engine promises a rollback only when it refuses.
            Drop();
            throw;
        }
        finally
        {
            if (loaded is not { IsSound: true })
            {
                Drop();
            }

            CountAs(loaded is { Head.Exists: true });
            if (loaded?.Head != headBefore)
            {
                nextWrite?.SetResult();
                nextWrite = null;
            }
        }
    });

    /// <summary>A commit proves that this activation is current. Any other answer, a refusal included, has to ask.</summary>
    private static async Task<T> Confirmed<T>(DurableMarket durable, Func<DurableMarket, Task<T>> call)
    {
        var head = durable.Head;
        try
        {
            return await call(durable);
        }
        finally
        {
            if (durable.IsSound && durable.Head == head)
            {
                await durable.Confirm();
            }
        }
    }

    private void CountAs(bool active)
    {
        if (active != isCounted)
        {
            services.Metrics.CountActive(active ? 1 : -1);
            isCounted = active;
        }
    }

    private async Task<DurableMarket> Load()
    {
        var durable = new DurableMarket(Key, snapshot, services);
        await durable.Load();
        if (!durable.Head.Exists)
        {
            // Requests for ids that do not exist must not fill the silo with activations.
            this.RegisterGrainTimer(
                () => loaded is { Head.Exists: true } ? Task.CompletedTask : Evict(), LifeWhileAbsent, Timeout.InfiniteTimeSpan);
        }

        return durable;
    }

    private void Drop()
    {
        loaded = null;
        DeactivateOnIdle();
    }
}
