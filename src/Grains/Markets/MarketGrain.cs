using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Gives each call its turn with the market, and gives up the activation when memory and storage may differ.</summary>
[GrainType(TypeName)]
internal sealed class MarketGrain(
    [PersistentState("snapshot", SnapshotStorage.Name)] IPersistentState<MarketSnapshot> snapshot,
    MarketServices services,
    IntakeServices intake,
    IGrainFactory grains) : Grain, IMarketGrain, IIntakeGrain, IDisposable
{
    public const string TypeName = "market";

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LifeWhileAbsent = TimeSpan.FromSeconds(20);

    private DurableMarket? loaded;
    private TaskCompletionSource? nextWrite;
    private bool isCounted;

    private MarketKey Key => MarketKey.Parse(this.GetPrimaryKeyString());

    public Task<Reply<Versioned<WriteResult>>> WriteAtLength(Parcel<MarketWrite> write, WriteTerms terms, string author) =>
        Turn(async durable =>
        {
            var opened = await write.Open(grains, services.Workers);
            return await Pack(await durable.Write(opened, write.Length, terms, author));
        });

    public Task<Reply<Versioned<WriteResult>?>> Recall(Idempotency idempotency) =>
        Turn(async durable => await durable.Recall(idempotency) is { } first ? await Pack(first) : null);

    public Task<Reply<Versioned<Untyped>>> Ask(Inquiry inquiry) => Turn(durable =>
    {
        var (question, view) = (inquiry.Open(), durable.View);
        return services.Workers.Run(view.SizeOf(question), () => view.Answer(question, inquiry.Access, grains));
    });

    public Task<Reply<Versioned<ImportGround>>> GetImportGround(bool merge) => Turn(async durable =>
    {
        var ground = await durable.GetImportGround(merge);
        return await services.Workers.Run(durable.View.Market.Size(), () => grains.Pack(durable.Head.Version, ground));
    });

    public Task<Reply<Versioned<WriteResult>>> SetCollecting(CollectingTerms? collecting, WriteTerms terms, string author) =>
        Turn(async durable => await Pack(await durable.Write(new ApplyChanges([]), 0, terms, author, new CollectingMark(collecting))));

    public Task<Reply<Versioned<IntakeProgress>>> GetProgress() => Answer(durable => IntakeOf(durable).GetProgress());

    public Task<Reply<Versioned<Found<Respondent>>>> FindRespondents(Search search, bool? answered, DetailAccess access) =>
        Answer(durable => IntakeOf(durable).Find(search, answered, access));

    public Task<Reply<Versioned<Page<Respondent>>>> ListLinks(int position, int limit) =>
        Answer(durable => IntakeOf(durable).ListLinks(position, limit));

    public Task<Reply<Versioned<Respondent>>> GetLink(string applicant) => Answer(durable => IntakeOf(durable).GetLink(applicant));

    public Task<Reply<bool>> EndLinks(string? applicant) => Turn(durable => IntakeOf(durable).EndLinks(applicant));

    public Task<Reply<bool>> QueueMail(Mailing mailing, Parcel<ImmutableArray<Respondent>> recipients) =>
        Turn(async durable => await IntakeOf(durable).QueueMail(mailing, await recipients.Open(grains, services.Workers)));

    public Task<Reply<Versioned<OwnState>>> GetOwn(string token) => AsHolder(token, own => own.Read());

    public Task<Reply<Versioned<OwnState>>> GetOwnBriefly(string token) => AsHolder(token, own => own.Read(briefly: true));

    public Task<Reply<Versioned<OwnState>>> GetOwnOf(string applicant) =>
        Answer(async durable => await (await OwnTurn.OfApplicant(Key, durable, intake, applicant)).Read());

    public Task<Reply<Versioned<OwnState>>> RankOwn(string token, Parcel<ImmutableArray<Choice>> ranks, WriteTerms terms) =>
        AsHolder(token, async own => await own.Rank(await ranks.Open(grains, services.Workers), terms));

    public Task<Reply<Versioned<OwnState>>> DeclineOwn(string token, string post, bool wasTold, WriteTerms terms) =>
        AsHolder(token, own => own.Decline(post, wasTold, terms));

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

    private Intake IntakeOf(DurableMarket durable) => new(Key, durable, intake);

    private Task<Reply<Versioned<OwnState>>> AsHolder(string token, Func<OwnTurn, Task<OwnState>> act) =>
        Answer(async durable => await act(await OwnTurn.OfHolder(Key, durable, intake, token)));

    private Task<Reply<Versioned<T>>> Answer<T>(Func<DurableMarket, Task<T>> call) => Turn(async durable =>
    {
        var answer = await call(durable);
        return await services.Workers.Run(durable.View.Market.PostCount, () => grains.Pack(durable.Head.Version, answer));
    });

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
