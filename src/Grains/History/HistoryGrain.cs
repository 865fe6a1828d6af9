using System.Collections.Immutable;
using Orleans.Concurrency;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Holds at most two copies of the market, so that an appeal about an old version does not displace the published one.</summary>
[GrainType("history"), Reentrant, CollectionAgeLimit(Minutes = 2)]
internal sealed class HistoryGrain(MarketServices services, IGrainFactory grains) : Grain, IHistoryGrain, IDisposable
{
    private readonly Desk published = new(), other = new();

    private MarketKey Key => MarketKey.Parse(this.GetPrimaryKeyString());

    private Journal Journal => services.Journal;

    public Task<Reply<Versioned<ImmutableArray<HistoryEntry>>>> GetEntries(long afterVersion, int limit) => Replies.Of(async () =>
    {
        var head = await Journal.ReadHead(Key);
        var after = Math.Clamp(afterVersion, head.FirstVersion - 1, head.Version);
        var (entries, bytes) = after < head.Version
            ? await Journal.Read(Key, after + 1, Math.Min(after + limit, head.Version))
            : ([], 0);
        return await PackEntries(head, entries, bytes);
    });

    public Task<Reply<Versioned<ImmutableArray<HistoryEntry>>>> GetEntriesOf(string applicant, long afterVersion, int limit) =>
        Replies.Of(async () =>
        {
            var head = await Journal.ReadHead(Key);
            var (first, found, bytes) = (Math.Clamp(afterVersion, head.FirstVersion - 1, head.Version) + 1, new List<HistoryEntry>(), 0L);
            await foreach (var page in Journal.Pages(Key, first, head.Version, applicant))
            {
                found.AddRange(page.Entries);
                if (found.Count >= limit || (bytes += page.Bytes) > Journal.PageBytes)
                {
                    break;
                }
            }

            return await PackEntries(head, found.Take(limit), bytes);
        });

    public Task<Reply<Versioned<Untyped>>> Ask(Inquiry inquiry, long version) => Answer(inquiry, _ => version);

    public Task<Reply<Versioned<Untyped>>> AskPublished(Inquiry inquiry) => Answer(inquiry, summary =>
        summary.Published ?? throw new RefusedException(RefusalKind.DoesNotApply, "the market is not published"));

    public Task<Reply<Versioned<Found<Move>>>> GetMoves(long? since, string afterId, int limit, DetailAccess access) =>
        Replies.Of(() => Journal.ReadSteadily(Key, async stored =>
        {
            var from = since ?? (stored.Summary.Landmarks.Announced is > 0 and var announced
                ? announced
                : throw new RefusedException(RefusalKind.DoesNotApply, "the market is not published, so give a version", "since"));
            stored.Head.Demand(from, field: "since");
            var tally = new MoveTally();
            await foreach (var page in Journal.Pages(Key, from + 1, stored.Head.Version))
            {
                await services.Workers.Run(page.Bytes, () => tally.Add(page.Entries));
            }

            var found = tally.Count == 0
                ? new(0, [])
                : await WithCopy(stored, from, view => services.Workers.Run(tally.Count, () => tally.List(view, afterId, limit, access)));
            return await services.Workers.Run(found.Items.Length, () => grains.Pack(stored.Head.Version, found));
        }));

    public void Dispose()
    {
        published.Turn.Dispose();
        other.Turn.Dispose();
    }

    // No reader of the history needs a report, and a frontend of the first release would refuse one.
    private Task<Versioned<ImmutableArray<HistoryEntry>>> PackEntries(MarketHead head, IEnumerable<HistoryEntry> entries, long bytes) =>
        services.Workers.Run(
            bytes, () => grains.Pack(head.Version, entries.Select(entry => entry with { Report = WriteReport.None }).ToImmutableArray()));

    private Task<Reply<Versioned<Untyped>>> Answer(Inquiry inquiry, Func<MarketSummary, long> version) => Replies.Of(() =>
    {
        var question = inquiry.Open();
        return Journal.ReadSteadily(Key, stored => WithCopy(stored, version(stored.Summary), view =>
            services.Workers.Run(view.SizeOf(question), () => view.Answer(question, inquiry.Access, grains))));
    });

    private async Task<T> WithCopy<T>(StoredMarket stored, long version, Func<MarketView, Task<T>> read)
    {
        var desk = version == stored.Summary.Published ? published : other;
        await desk.Turn.WaitAsync(Errand.Current.Abandoned);
        desk.Copy ??= new(Key, services);
        try
        {
            return await read(await desk.Copy.View(stored, version));
        }
        catch (Exception failure) when (failure is not (RefusedException or MarketException or OperationCanceledException))
        {
            // The engine promises a rollback only when it refuses or is stopped.
            desk.Copy = null;
            throw;
        }
        finally
        {
            desk.Turn.Release();
        }
    }

    /// <summary>A copy, and the queue for it.</summary>
    private sealed class Desk
    {
        public SemaphoreSlim Turn { get; } = new(1);

        public PastMarket? Copy { get; set; }
    }
}
