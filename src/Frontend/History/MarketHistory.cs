using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Rankmax.Frontend;

/// <summary>The past and the future writes of one market.</summary>
public sealed class MarketHistory
{
    private readonly MarketClient market;

    internal MarketHistory(MarketClient market) => this.market = market;

    private IHistoryGrain Grain => market.GrainOf<IHistoryGrain>();

    private IBriefsGrain Briefs => market.GrainOf<IBriefsGrain>();

    /// <summary>Writes, oldest first: all, or those that name or move one applicant. The cursor is the last version given.</summary>
    public async Task<Listing<HistoryEntry>> List(Paging paging, string? applicant = null)
    {
        var (latest, entries) = await market.Session.Open(applicant is null
            ? Grain.GetEntries(paging.Position, paging.Count)
            : Grain.GetEntriesOf(applicant, paging.Position, paging.Count));
        var goesOn = entries is [.., var last] && last.Version < latest
            && (applicant is null || !(await market.Session.Open(Grain.GetEntriesOf(applicant, last.Version, 1))).Value.IsEmpty);
        return new(entries, goesOn ? Paging.CursorAt(entries[^1].Version) : null);
    }

    public Task<AtVersion<AllocatedMarket>> GetVersion(long version) => market.Ask(new GetAllocatedMarket(), version);

    /// <summary>The writes up to a version in a few words, newest first. Their edits cost a copy of the market.</summary>
    public async Task<ImmutableArray<Brief>> GetBriefs(long lastVersion, int limit, string? applicant = null, bool withEdits = false) =>
        (await market.Session.Open(Briefs.FindBriefs(lastVersion, limit, applicant, withEdits || applicant is not null))).Value;

    /// <summary>The latest write that drew lots, without its pairs.</summary>
    public async Task<HistoryEntry?> FindDraw() => (await market.Session.Open(Briefs.FindDraw())).Value.FirstOrDefault()?.Entry;

    /// <summary>Everybody after an id whose posts differ from those of a version, or else of the latest publish.</summary>
    public async Task<AtVersion<Found<Move>>> GetMoves(long? since, string afterId = "", int limit = int.MaxValue)
    {
        var (version, found) = await market.Session.Open(Grain.GetMoves(since, afterId, limit, market.Access));
        if (found.Items.IsEmpty)
        {
            return new(version, found);
        }

        // No outcome tells of a pair whose rank alone changed, so the ranks come from the market.
        var held = (await market.Ask(new FindPairs([.. found.Items.Select(move => move.Applicant)]))).Value
            .ToDictionary(pair => (pair.Applicant, pair.Post));
        return new(version, found with
        {
            Items =
            [
                .. found.Items.Select(move =>
                    move with { After = [.. move.After.Select(pair => held.GetValueOrDefault((pair.Applicant, pair.Post), pair))] }),
            ],
        });
    }

    /// <summary>
    /// Every write after a version, once and in order, for as long as the market exists. It yields at least every few
    /// seconds, with nothing if nothing happened. The reader pulls from the journal, so a slow one holds one page and no more.
    /// </summary>
    public async IAsyncEnumerable<ImmutableArray<HistoryEntry>> Follow(
        long after, [EnumeratorCancellation] CancellationToken cancellation)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            var (latest, entries) = await market.Session.Open(Grain.GetEntries(after, Paging.UsualLimit));
            if (after > 0 && entries is [{ Created: true }, ..])
            {
                throw new RefusedException(
                    RefusalKind.DoesNotApply,
                    $"the market of version {after} was deleted, and this is a new one; follow it from 0");
            }

            yield return entries;
            after = entries is [.., var last] ? last.Version : after;
            if (after >= latest)
            {
                await market.Grain.WaitForWrite(after).WaitAsync(cancellation);
            }
        }
    }
}
