using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Says what a batch changes, from what to what. The market is as it was before the batch.</summary>
internal static class Edits
{
    public static IEnumerable<Edit> Of(Market market, IEnumerable<Change> changes) => changes
        .GroupBy(change => (change.Subject, change.Subject is null ? change.GetType() : null))
        .Select(same =>
        {
            var before = same.Key.Subject is { } subject ? market.FindPut(subject) : Present(market, same.First());
            return new Edit(before, same.Aggregate(before, After));
        })
        .Where(edit => edit is not { Before: null, After: null });

    /// <summary>Counts all edits, and keeps the first few of each sort.</summary>
    public static EditList ToList(this IEnumerable<Edit> edits, int mostOfEach)
    {
        var (counts, kept) = (new int[3], ImmutableArray.CreateBuilder<Edit>());
        foreach (var edit in edits)
        {
            if (++counts[edit.Before is null ? 0 : edit.After is null ? 1 : 2] <= mostOfEach)
            {
                kept.Add(edit);
            }
        }

        return new(counts[0], counts[1], counts[2], kept.DrainToImmutable());
    }

    private static Change Present(Market market, Change change) => change switch
    {
        PutObjective => new PutObjective(market.Objective),
        PutRules => new PutRules(market.Unranked, market.Balance),
        _ => new PutPromises(market.Protect),
    };

    private static Change? After(Change? before, Change change) => (before, change) switch
    {
        (PutApplicant put, PutRank rank) => Relist(put, rank.Post, [new(rank.Post, rank.Rank)]),
        (PutApplicant put, DeleteRank rank) => Relist(put, rank.Post, []),
        (_, DeleteApplicant or DeletePost or DeleteGroup) => null,
        _ => Brief.Shorten(change),
    };

    private static PutApplicant Relist(PutApplicant put, string post, Choice[] entry) =>
        new(put.Applicant with { Ranks = [.. put.Applicant.Ranks.Where(choice => choice.Post != post), .. entry] });
}
