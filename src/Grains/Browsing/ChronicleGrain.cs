using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// A version never changes, so what was costly to learn of one is remembered for as long as the activation lasts.
/// </summary>
[GrainType("chronicle"), CollectionAgeLimit(Minutes = 10)]
internal sealed class ChronicleGrain(Journal journal, Workers workers, IGrainFactory grains) : Grain, IChronicleGrain
{
    private const int Large = 1000;
    private const int Stride = 100;

    private readonly Dictionary<long, Brief> large = [];
    private long searchedUpTo;
    private Brief? draw;

    private MarketKey Key => MarketKey.Parse(this.GetPrimaryKeyString());

    public Task<Reply<Versioned<ImmutableArray<Brief>>>> GetBriefs(long lastVersion, int limit) => Answer(head =>
    {
        var last = Math.Clamp(lastVersion, 0, head.Version);
        return NewestFirst(Math.Max(head.FirstVersion, last - limit + 1), last);
    });

    public Task<Reply<Versioned<ImmutableArray<Brief>>>> FindDraw() => Answer(async head =>
    {
        // The write that made the market is its largest, and no draw.
        var known = Math.Max(searchedUpTo, head.FirstVersion);
        Brief? newer = null;
        for (var last = head.Version; last > known && newer is null; last -= Stride)
        {
            newer = (await NewestFirst(Math.Max(known + 1, last - Stride + 1), last)).FirstOrDefault(
                brief => brief.Entry.Seed is not null);
        }

        (draw, searchedUpTo) = (newer ?? draw, head.Version);
        return draw is not null && head.Holds(draw.Entry.Version) ? [draw] : [];
    });

    private Task<Reply<Versioned<ImmutableArray<Brief>>>> Answer(Func<MarketHead, Task<ImmutableArray<Brief>>> read) =>
        Replies.Of(async () =>
        {
            var head = await journal.ReadHead(Key);
            return await grains.Pack(head.Version, await read(head));
        });

    private async Task<ImmutableArray<Brief>> NewestFirst(long first, long last)
    {
        var briefs = new List<Brief>();
        for (var next = first; next <= last; next = first + briefs.Count)
        {
            briefs.AddRange(large.TryGetValue(next, out var known) ? [known] : await ReadUpToLarge(next, last));
        }

        return [.. Enumerable.Reverse(briefs)];
    }

    private async Task<Brief[]> ReadUpToLarge(long first, long last)
    {
        var end = large.Keys.Where(version => version > first).Append(last + 1).Min() - 1;
        var (entries, bytes) = await journal.Read(Key, first, end);
        var briefs = await workers.Run(bytes, () => Array.ConvertAll(entries, Brief.Of));
        foreach (var brief in briefs.Where(brief => brief.ChangeCount + brief.Moved > Large))
        {
            large[brief.Entry.Version] = brief;
        }

        return briefs;
    }
}
