using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Adds up the outcomes of successive writes. Somebody who moved and came back has not moved.</summary>
internal sealed class MoveTally
{
    private readonly Dictionary<(string Applicant, string Post), Pair> gained = [], lost = [];

    public int Count => gained.Count + lost.Count;

    public MoveTally Add(IEnumerable<HistoryEntry> entries)
    {
        foreach (var entry in entries)
        {
            Record(entry.Outcome.Removed, lost, gained);
            Record(entry.Outcome.Added, gained, lost);
        }

        return this;
    }

    /// <summary>A page of the moves, given the market before the first write. A new pair has the rank that it began with.</summary>
    public Found<Move> List(MarketView before, string afterId, int limit, DetailAccess access)
    {
        var added = gained.Values.ToLookup(pair => pair.Applicant);
        var moved = gained.Keys.Concat(lost.Keys).Select(pair => pair.Applicant).ToHashSet();
        var page = moved.Where(id => string.CompareOrdinal(id, afterId) > 0).Order(StringComparer.Ordinal).Take(limit);
        return new(moved.Count, [.. page.Select(MoveOf)]);

        Move MoveOf(string id)
        {
            var held = before.Market.FindPairs(id);
            return new(id, held, [.. held.Where(pair => !lost.ContainsKey((id, pair.Post))), .. added[id]])
            {
                Details = before.Details.Find(new(ItemKind.Applicant, id), access),
            };
        }
    }

    private static void Record(
        IEnumerable<Pair> pairs, Dictionary<(string, string), Pair> these, Dictionary<(string, string), Pair> opposite)
    {
        foreach (var pair in pairs)
        {
            if (!opposite.Remove((pair.Applicant, pair.Post)))
            {
                these[(pair.Applicant, pair.Post)] = pair;
            }
        }
    }
}
