using System.Collections.Immutable;
using Rankmax.Formats;

namespace Rankmax.Frontend;

/// <summary>One market, as one caller may use it.</summary>
public sealed class MarketClient
{
    private const int LargeSize = 100_000;
    private const int LongestNote = 1000;
    private const int MostEditAttempts = 200;

    private readonly MarketKey key;

    internal MarketClient(Session session, MarketKey key) => (Session, this.key) = (session, key);

    public string Id => key.Market;

    public MarketHistory History => new(this);

    internal Session Session { get; }

    internal IMarketGrain Grain => GrainOf<IMarketGrain>();

    internal DetailAccess Access => Session.Caller.SeesDetails ? DetailAccess.All : DetailAccess.PostsAndGroups;

    /// <summary>Reads the latest version, or an earlier one from a copy. Either has the details that the caller may see.</summary>
    public Task<AtVersion<T>> Ask<T>(Question<T> question, long? version = null) => Ask(question, inquiry =>
        version is { } earlier ? GrainOf<IHistoryGrain>().Ask(inquiry, earlier) : Grain.Ask(inquiry));

    /// <summary>Reads the version that people are told. However many ask, they hold up no write.</summary>
    public Task<AtVersion<T>> AskPublished<T>(Question<T> question) => Ask(question, GrainOf<IHistoryGrain>().AskPublished);

    /// <summary>Reads a list that goes by position.</summary>
    public async Task<AtVersion<Listing<T>>> List<T>(Func<int, int, Question<Page<T>>> question, Paging paging)
    {
        var (version, page) = await Ask(question((int)Math.Min(paging.Position, int.MaxValue), paging.Count));
        return new(version, new(page.Items, Paging.CursorAt(page.Next)));
    }

    public Task<AtVersion<MarketSummary>> GetSummary() => Ask(new GetSummary());

    public Task<AtVersion<MarketDocument>> GetDocument() => Ask(new GetDocument());

    public Task<AtVersion<Allocation>> GetAllocation() => Ask(new GetAllocation());

    public Task<AtVersion<AllocatedMarket>> GetAllocatedMarket() => Ask(new GetAllocatedMarket());

    /// <summary>Where one more seat would help, best first. It can cost an update for each post or group that is full.</summary>
    public async Task<AtVersion<Listing<ExtraSeat>>> ListExtraSeats(Paging paging, CancellationToken cancellation = default)
    {
        using var turn = await TakeTurnIfLarge(cancellation);
        return await List((position, limit) => new ListExtraSeats(position, limit), paging);
    }

    /// <summary>What choosing each objective would give. A large market is tried in a copy, so that it stays free for writes.</summary>
    public async Task<AtVersion<Comparison>> Compare(CancellationToken cancellation = default)
    {
        using var turn = await TakeTurnIfLarge(cancellation);
        var (version, tried) = await Ask(new TryObjectives(), turn is null ? null : (await GetSummary()).Version);
        return new(version, await Session.Workers.Run(tried[0].Pairs.Length, () => new Comparison(
            tried[0].Unmatched.Length + tried[0].Pairs.DistinctBy(pair => pair.Applicant).Count(), [.. tried.Select(ObjectiveResult.Of)])));
    }

    /// <summary>Carries out any write.</summary>
    public async Task<WriteResult> Write(MarketWrite write, WriteTerms terms)
    {
        CheckMayWrite(terms);
        CheckNote(terms.Note);
        if (write is ReplaceDocument or ImportFiles)
        {
            Refusals.CheckId(Id, "market");
        }

        var (grain, author) = (Grain, Session.Caller.KeyName);
        var parcel = await Session.Workers.Run(SizeOf(write), () => Parcel.Pack(write, Session.Grains));
        var reply = await grain.WriteAtLength(parcel, terms with { Access = Access }, author);
        return await Session.Open(reply.OrThrow().Parcel);
    }

    /// <summary>Makes the market, or changes it into the document with fewest moves.</summary>
    public Task<WriteResult> Replace(MarketDocument document, WriteTerms terms) => Write(new ReplaceDocument(document), terms);

    /// <summary>Applies a batch. What it fails to find makes it invalid.</summary>
    public Task<WriteResult> Apply(ImmutableArray<Change> changes, WriteTerms terms) => Write(
        new ApplyChanges(changes),
        terms,
        refusal => refusal is { Kind: RefusalKind.Absent, ChangeIndex: not null }
            ? refusal with { Kind = RefusalKind.Invalid }
            : refusal);

    /// <summary>Applies one change. If the thing that it is about does not exist, that is absent.</summary>
    public Task<WriteResult> Apply(Change change, WriteTerms terms) =>
        Write(new ApplyChanges([change]), terms, refusal => refusal with
        {
            Kind = change is PutRank or DeleteRank && refusal is { Kind: RefusalKind.Invalid, Field: "applicant" or "post" }
                ? RefusalKind.Absent
                : refusal.Kind,
            ChangeIndex = null,
        });

    /// <summary>
    /// Changes one item by a function of its put, as if no other write could come between the reading and the writing.
    /// </summary>
    public async Task<WriteResult> Edit(Subject subject, Func<Change, Change> edit, WriteTerms terms)
    {
        CheckMayWrite(terms);
        for (var attempt = 0; attempt < MostEditAttempts; attempt++)
        {
            // The item may be gone by the time of a retry.
            if (terms.Idempotency is { } idempotency && await Recall(idempotency) is { } first)
            {
                return first;
            }

            var before = (await Ask(new GetPut(subject))).Value;
            try
            {
                return await Write(new ReplaceItem(before, edit(before)), terms, refusal => refusal with { ChangeIndex = null });
            }
            catch (RefusedException refused) when (refused.Refusal is { Kind: RefusalKind.Stale, Field: ReplaceItem.Field })
            {
                // Another write to the item came first, so each round lets at least one through.
            }
        }

        throw new RefusedException(RefusalKind.TooManyRequests, $"{Ids.Quote(subject.Id)} kept changing while it was being edited");
    }

    public Task<WriteResult> Draw(long seed, WriteTerms terms) => Write(new DrawLots(seed), terms);

    public Task<WriteResult> Delete(WriteTerms terms) => Write(new DeleteMarket(), terms);

    internal async Task<WriteResult?> Recall(Idempotency idempotency) =>
        (await Grain.Recall(idempotency)).OrThrow() is { } first ? await Session.Open(first.Parcel) : null;

    /// <summary>A dry run stores nothing, so a read-only key may make one.</summary>
    internal void CheckMayWrite(WriteTerms terms) => _ = terms.DryRun ? Session.Tenant : Session.WritableTenant;

    internal T GrainOf<T>()
        where T : IGrainWithStringKey => Ids.FindProblem(Id) is null
        ? Session.Grains.GetGrain<T>(key.ToString())
        : throw new RefusedException(Refusal.Absent("market", Id));

    /// <summary>What a download of the market is called.</summary>
    internal string FileName(string ending) => Id.Replace('/', '-').Replace('\\', '-') + ending;

    internal async Task<bool> IsLarge() =>
        (await GetSummary()).Value is var size && size.ApplicantCount + size.PostCount + size.RankedPairCount > LargeSize;

    private async Task<IDisposable?> TakeTurnIfLarge(CancellationToken cancellation) =>
        await IsLarge() ? await Session.TakeTurnAtLargeWork(cancellation) : null;

    internal static void CheckNote(string? note)
    {
        if (note?.Length > LongestNote)
        {
            throw new RefusedException(RefusalKind.Invalid, $"it is longer than {LongestNote} characters", "note");
        }
    }

    private static long SizeOf(MarketWrite write) => write switch
    {
        ReplaceDocument replace => SizeOf(replace.Document),
        ImportFiles import => SizeOf(import.Document),
        ApplyChanges apply => apply.Changes.Sum(change => 1L + change.Growth),
        _ => 1,
    };

    private static long SizeOf(MarketDocument document) =>
        document.Applicants.Sum(applicant => 1L + applicant.Ranks.Length) + (document.Posts?.Length ?? 0);

    private async Task<AtVersion<T>> Ask<T>(Question<T> question, Func<Inquiry, Task<Reply<Versioned<Untyped>>>> send) =>
        await Session.Open(Task.FromResult(question.Typed(await send(Inquiry.Of(question, Access)))));

    private async Task<WriteResult> Write(MarketWrite write, WriteTerms terms, Func<Refusal, Refusal> reword)
    {
        try
        {
            return await Write(write, terms);
        }
        catch (RefusedException refused)
        {
            throw new RefusedException(reword(refused.Refusal));
        }
    }
}
