using System.Buffers;
using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Reads a market into the shapes that grains work with.</summary>
internal static class MarketReading
{
    private const int PageLength = 1000;

    /// <summary>What the work on a whole market grows with.</summary>
    public static long Size(this Market market) => (long)market.RankedPairCount + market.ApplicantCount + market.PostCount;

    public static IEnumerable<Applicant> AllApplicants(this Market market) => Each(market.ListApplicants);

    public static IEnumerable<Post> AllPosts(this Market market) => Each(market.ListPosts);

    public static IEnumerable<Group> AllGroups(this Market market) => Each(market.ListGroups);

    public static MarketSnapshot ToSnapshot(this Market market)
    {
        var bytes = new ArrayBufferWriter<byte>();
        market.Save(bytes);
        return new() { Version = market.Version, Bytes = bytes.WrittenSpan.ToArray() };
    }

    /// <summary>The put that would make an item as it is, or null if it is not there.</summary>
    public static Change? FindPut(this Market market, Subject subject) => subject.Kind switch
    {
        ItemKind.Applicant => market.FindApplicant(subject.Id) is { } applicant ? new PutApplicant(applicant) : null,
        ItemKind.Post => market.FindPost(subject.Id) is { } post ? new PutPost(post) : null,
        _ => market.FindGroup(subject.Id) is { } group ? new PutGroup(group) : null,
    };

    /// <summary>An applicant's pairs, or none if they are not there.</summary>
    public static ImmutableArray<Pair> FindPairs(this Market market, string applicant) =>
        market.FindApplicant(applicant) is null ? [] : market.PairsOfApplicant(applicant);

    /// <summary>A shorter list of extra seats is the start of a longer one, so a position in it serves as a cursor.</summary>
    public static Page<ExtraSeat> ListExtraSeats(this Market market, int position, int limit)
    {
        var end = (int)Math.Min((long)position + limit, int.MaxValue - 1);
        var seats = market.FindExtraSeats(end + 1);
        return new([.. seats.Take(position..end)], seats.Length > end ? end : null);
    }

    public static Allocation AllocationUnder(this Market market, Objective objective) => objective == market.Objective
        ? market.GetAllocation()
        : market.Preview([new PutObjective(objective)], _ => market.GetAllocation());

    public static Page<TResult> Select<T, TResult>(this Page<T> page, Func<T, TResult> convert) =>
        new(ImmutableArray.CreateRange(page.Items, convert), page.Next);

    /// <summary>A document as a batch that makes it from nothing.</summary>
    public static ImmutableArray<Change> ToChanges(this MarketDocument document) =>
    [
        new PutObjective(document.Objective),
        .. Unless(new PutRules(document.Unranked, document.Balance), new PutRules()),
        .. document.Groups.Select(group => new PutGroup(group)),
        .. (document.Posts ?? []).Select(post => new PutPost(post)),
        .. document.Applicants.Select(applicant => new PutApplicant(applicant)),
        .. Unless(new PutPromises(document.Protect ?? Protect.None, document.Promised ?? []), new PutPromises()),
    ];

    /// <summary>The reverse of <see cref="ToChanges"/>, without the promises.</summary>
    public static MarketDocument ToDocument(this ImmutableArray<Change> changes) => new()
    {
        Objective = changes.OfType<PutObjective>().First().Objective,
        Unranked = changes.OfType<PutRules>().FirstOrDefault()?.Unranked ?? default,
        Balance = changes.OfType<PutRules>().FirstOrDefault()?.Balance ?? default,
        Groups = [.. changes.OfType<PutGroup>().Select(put => put.Group)],
        Posts = [.. changes.OfType<PutPost>().Select(put => put.Post)],
        Applicants = [.. changes.OfType<PutApplicant>().Select(put => put.Applicant)],
    };

    public static RefusedException Absent(this Subject subject) =>
        new(Refusal.Absent(subject.Kind.ToString().ToLowerInvariant(), subject.Id));

    private static Change[] Unless(Change change, Change usual) => change == usual ? [] : [change];

    private static IEnumerable<T> Each<T>(Func<int, int, Page<T>> list)
    {
        for (int? position = 0; position is { } from;)
        {
            (var items, position) = list(from, PageLength);
            foreach (var item in items)
            {
                yield return item;
            }
        }
    }
}
