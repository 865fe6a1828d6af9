using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// A version changes only by an erasure, so until then what was costly to learn of one is remembered. The grain's type keeps the
/// name by which frontends of the first release call it.
/// </summary>
[GrainType("chronicle"), CollectionAgeLimit(Minutes = 10)]
internal sealed class BriefsGrain(MarketServices services, IGrainFactory grains) : Grain, IBriefsGrain
{
    private const int Large = 1000;
    private const int Stride = 100;
    private const int MostEditsOfEachSort = 20;
    private const int MostEditListsKept = 500;

    private readonly Dictionary<long, Brief> large = [];
    private readonly Dictionary<(long Version, string? Applicant), EditList> edits = [];
    private (long FirstVersion, long Erased) past;
    private (long UpTo, long Found) drawSearch;

    private MarketKey Key => MarketKey.Parse(this.GetPrimaryKeyString());

    private Journal Journal => services.Journal;

    public Task<Reply<Versioned<ImmutableArray<Brief>>>> GetBriefs(long lastVersion, int limit) =>
        Answer(async stored => WithoutReports(await Latest(stored.Head, lastVersion, limit)));

    public Task<Reply<Versioned<ImmutableArray<Brief>>>> FindBriefs(long lastVersion, int limit, string? applicant, bool withEdits) =>
        Answer(async stored =>
        {
            var briefs = await (applicant is null
                ? Latest(stored.Head, lastVersion, limit)
                : LatestOf(applicant, stored.Head, lastVersion, limit));
            var copy = new PastMarket(Key, services);
            for (var index = briefs.Count - 1; withEdits && index >= 0; index--)
            {
                if (briefs[index] is { Entry.Created: false, ChangeCount: > 0 } brief)
                {
                    briefs[index] = brief with { Edits = await EditsOf(brief.Entry.Version, applicant, stored, copy) };
                }
            }

            return briefs;
        });

    public Task<Reply<Versioned<ImmutableArray<Brief>>>> FindDraw() => Answer(async stored =>
        (stored.Summary.Landmarks.Drawn ?? await SearchForDraw(stored.Head)) is > 0 and var drawn
            ? WithoutReports(await NewestFirst(drawn, drawn))
            : []);

    private static List<Brief> WithoutReports(List<Brief> briefs) =>
        briefs.ConvertAll(brief => brief with { Entry = brief.Entry with { Report = WriteReport.None } });

    private Task<Reply<Versioned<ImmutableArray<Brief>>>> Answer(Func<StoredMarket, Task<List<Brief>>> read) =>
        Replies.Of(() => Journal.ReadSteadily(Key, async stored =>
        {
            if ((stored.Head.FirstVersion, stored.Summary.Landmarks.Erased) is var now && now != past)
            {
                (past, drawSearch) = (now, default);
                large.Clear();
                edits.Clear();
            }

            return await grains.Pack(stored.Head.Version, (await read(stored)).ToImmutableArray());
        }));

    /// <summary>The first release noted no draws, and never drew in the write that made a market.</summary>
    private async Task<long> SearchForDraw(MarketHead head)
    {
        var known = Math.Max(drawSearch.UpTo, head.FirstVersion);
        long? newer = null;
        for (var last = head.Version; last > known && newer is null; last -= Stride)
        {
            newer = (await NewestFirst(Math.Max(known + 1, last - Stride + 1), last))
                .Find(brief => brief.Entry.Seed is not null)?.Entry.Version;
        }

        drawSearch = (head.Version, newer ?? drawSearch.Found);
        return drawSearch.Found;
    }

    private async Task<EditList> EditsOf(long version, string? applicant, StoredMarket stored, PastMarket copy)
    {
        if (!edits.TryGetValue((version, applicant), out var found))
        {
            var before = await copy.At(stored, version - 1);
            var (entries, bytes) = await Journal.Read(Key, version, version);
            var own = entries[0].Changes.RemoveAll(change => applicant is null || !change.Concerns(applicant));

            // Somebody who was only moved is shown what moved them.
            var changes = own.IsEmpty ? entries[0].Changes : own;
            found = await services.Workers.Run(bytes, () => Edits.Of(before, changes).ToList(MostEditsOfEachSort));
            if (edits.Count == MostEditListsKept)
            {
                edits.Clear();
            }

            edits[(version, applicant)] = found;
        }

        return found;
    }

    private Task<List<Brief>> Latest(MarketHead head, long lastVersion, int limit)
    {
        var last = Math.Clamp(lastVersion, 0, head.Version);
        return NewestFirst(Math.Max(head.FirstVersion, last - limit + 1), last);
    }

    private async Task<List<Brief>> LatestOf(string applicant, MarketHead head, long lastVersion, int limit)
    {
        var briefs = new List<Brief>();
        await foreach (var page in Journal.Pages(Key, head.FirstVersion, Math.Min(lastVersion, head.Version), applicant))
        {
            briefs.AddRange(await services.Workers.Run(page.Bytes, () => Array.ConvertAll(page.Entries, BriefOf)));
        }

        return [.. briefs.TakeLast(limit).Reverse()];

        Brief BriefOf(HistoryEntry entry)
        {
            var brief = Brief.Of(entry with { Changes = entry.Changes.RemoveAll(change => !change.Concerns(applicant)) });
            var own = entry.Outcome with
            {
                Added = entry.Outcome.Added.RemoveAll(IsOthers),
                Removed = entry.Outcome.Removed.RemoveAll(IsOthers),
            };
            return brief with { Entry = brief.Entry with { Outcome = own }, ChangeCount = entry.Changes.Length };
        }

        bool IsOthers(Pair pair) => pair.Applicant != applicant;
    }

    private async Task<List<Brief>> NewestFirst(long first, long last)
    {
        var briefs = new List<Brief>();
        for (var next = first; next <= last; next = first + briefs.Count)
        {
            briefs.AddRange(large.TryGetValue(next, out var known) ? [known] : await ReadUpToLarge(next, last));
        }

        briefs.Reverse();
        return briefs;
    }

    private async Task<Brief[]> ReadUpToLarge(long first, long last)
    {
        var end = large.Keys.Where(version => version > first).Append(last + 1).Min() - 1;
        var (entries, bytes) = await Journal.Read(Key, first, end);
        var briefs = await services.Workers.Run(bytes, () => Array.ConvertAll(entries, Brief.Of));
        foreach (var brief in briefs.Where(brief => brief.ChangeCount + brief.Moved > Large))
        {
            large[brief.Entry.Version] = brief;
        }

        return briefs;
    }
}
