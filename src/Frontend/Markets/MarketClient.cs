using System.Collections.Immutable;
using Rankmax.Formats;

namespace Rankmax.Frontend;

/// <summary>One market, as one caller may use it.</summary>
public sealed class MarketClient
{
    private const int LongWrite = 256 << 10;
    private const int LargeSize = 100_000;

    private readonly MarketKey key;

    internal MarketClient(Session session, MarketKey key) => (Session, this.key) = (session, key);

    public string Id => key.Market;

    public MarketHistory History => new(this);

    internal Session Session { get; }

    internal IMarketGrain Grain => GrainOf<IMarketGrain>();

    public Task<AtVersion<MarketSummary>> GetSummary() => Session.Open(Grain.GetSummary());

    public Task<AtVersion<MarketDocument>> GetDocument() => Session.Open(Grain.GetDocument());

    public Task<AtVersion<Allocation>> GetAllocation() => Session.Open(Grain.GetAllocation());

    public Task<AtVersion<AllocatedMarket>> GetAllocatedMarket() => Session.Open(Grain.GetAllocatedMarket());

    public Task<AtVersion<Stage>> GetStage(long stage) => stage >= 1
        ? Session.Open(Grain.GetStage((int)Math.Min(stage, int.MaxValue)))
        : throw new RefusedException(RefusalKind.Absent, $"stages count from 1, and there is no stage {stage}", "stage");

    public Task<AtVersion<WithPairs<Applicant>>> GetApplicant(string id) => Session.Open(Grain.GetApplicant(id));

    public Task<AtVersion<WithPairs<Post>>> GetPost(string id) => Session.Open(Grain.GetPost(id));

    public Task<AtVersion<WithPairs<Group>>> GetGroup(string id) => Session.Open(Grain.GetGroup(id));

    public Task<AtVersion<Listing<WithPairs<Applicant>>>> ListApplicants(Paging paging) => List(Grain.ListApplicants, paging);

    public Task<AtVersion<Listing<WithPairs<Post>>>> ListPosts(Paging paging) => List(Grain.ListPosts, paging);

    public Task<AtVersion<Listing<WithPairs<Group>>>> ListGroups(Paging paging) => List(Grain.ListGroups, paging);

    public Task<AtVersion<Explanation>> ExplainApplicant(string id) => Session.Open(Grain.ExplainApplicant(id));

    public Task<AtVersion<PostExplanation>> ExplainPost(string id) => Session.Open(Grain.ExplainPost(id));

    /// <summary>Where one more seat would help, best first. It can cost an update for each post or group that is full.</summary>
    public async Task<AtVersion<Listing<ExtraSeat>>> ListExtraSeats(Paging paging, CancellationToken cancellation = default)
    {
        using var turn = await TakeTurnIfLarge(cancellation);
        return await List(Grain.ListExtraSeats, paging);
    }

    public Task<AtVersion<Certificate>> GetCertificate() => Session.Open(Grain.GetCertificate());

    /// <summary>Solves a copy of the market under each objective. The market itself stays free for other calls.</summary>
    public async Task<AtVersion<Comparison>> Compare(CancellationToken cancellation = default)
    {
        using var turn = await TakeTurnIfLarge(cancellation);
        var (version, document) = await GetDocument();
        return new(version, await Session.Workers.Run(() => Comparison.Of(document, cancellation)));
    }

    /// <summary>Makes the market, or changes it into the document with fewest moves.</summary>
    public Task<WriteResult> Replace(MarketDocument document, WriteTerms terms)
    {
        Refusals.CheckId(Id, "market");
        var size = document.Applicants.Sum(applicant => 1 + applicant.Ranks.Length) + (document.Posts?.Length ?? 0);
        return Write(new ReplaceDocument(document), size, terms);
    }

    /// <summary>Applies a batch. What it fails to find makes it invalid.</summary>
    public Task<WriteResult> Apply(ImmutableArray<Change> changes, WriteTerms terms) => Write(
        new ApplyChanges(changes),
        changes.Length,
        terms,
        refusal => refusal is { Kind: RefusalKind.Absent, ChangeIndex: not null }
            ? refusal with { Kind = RefusalKind.Invalid }
            : refusal);

    /// <summary>Applies one change. If the thing that it is about does not exist, that is absent.</summary>
    public Task<WriteResult> Apply(Change change, WriteTerms terms) =>
        Write(new ApplyChanges([change]), 1, terms, refusal => refusal with
        {
            Kind = change is PutRank or DeleteRank && refusal is { Kind: RefusalKind.Invalid, Field: "applicant" or "post" }
                ? RefusalKind.Absent
                : refusal.Kind,
            ChangeIndex = null,
        });

    public Task<WriteResult> Draw(long seed, WriteTerms terms) => Write(new DrawLots(seed), 1, terms);

    public Task<WriteResult> Delete(WriteTerms terms) => Write(new DeleteMarket(), 1, terms);

    internal async Task<WriteResult?> Recall(Idempotency idempotency) =>
        (await Grain.Recall(idempotency)).OrThrow() is { } first ? await Session.Open(first.Parcel) : null;

    /// <summary>A dry run stores nothing, so a read-only key may make one.</summary>
    internal void CheckMayWrite(WriteTerms terms) => _ = terms.DryRun ? Session.Tenant : Session.WritableTenant;

    internal T GrainOf<T>()
        where T : IGrainWithStringKey => Ids.FindProblem(Id) is null
        ? Session.Grains.GetGrain<T>(key.ToString())
        : throw new RefusedException(Refusal.Absent("market", Id));

    internal async Task<bool> IsLarge() =>
        (await GetSummary()).Value is var size && size.ApplicantCount + size.PostCount + size.RankedPairCount > LargeSize;

    internal async Task<IDisposable?> TakeTurnIfLarge(CancellationToken cancellation) =>
        await IsLarge() ? await Session.TakeTurnAtLargeWork(cancellation) : null;

    private async Task<WriteResult> Write(MarketWrite write, int size, WriteTerms terms, Func<Refusal, Refusal>? reword = null)
    {
        CheckMayWrite(terms);
        var (grain, author) = (Grain, Session.Caller.KeyName);
        var parcel = await Session.Workers.Run(size, () => Parcel.Pack(write, Session.Grains));
        var mayTakeLong = parcel.Length > LongWrite || write is not ApplyChanges apply
            || apply.Changes.Any(change => change is PutObjective);
        var reply = await (mayTakeLong ? grain.WriteAtLength(parcel, terms, author) : grain.Write(parcel, terms, author));
        return reply.Refusal is { } refusal && reword is not null
            ? throw new RefusedException(reword(refusal))
            : await Session.Open(reply.OrThrow().Parcel);
    }

    private async Task<AtVersion<Listing<T>>> List<T>(Func<int, int, Task<Reply<Versioned<Page<T>>>>> read, Paging paging)
    {
        var (version, page) = await Session.Open(read((int)Math.Min(paging.Position, int.MaxValue), paging.Count));
        return new(version, new(page.Items, Paging.CursorAt(page.Next)));
    }
}
