using System.Collections.Immutable;

namespace Rankmax.Grains;

/// <summary>
/// Repeats on a third item whatever changed from one item to another, term by term. A term that is missing here takes its new
/// value whether or not it changed.
/// </summary>
internal static class Rebase
{
    public static Applicant Onto(Applicant was, Applicant now, Applicant target) => now with
    {
        Ranks = was with { Ranks = now.Ranks } == was ? target.Ranks : now.Ranks,
        Capacity = Pick(was.Capacity, now.Capacity, target.Capacity),
        Minimum = Pick(was.Minimum, now.Minimum, target.Minimum),
        Priority = Pick(was.Priority, now.Priority, target.Priority),
        Pinned = Pick(was.Pinned, now.Pinned, target.Pinned),
        Excluded = Pick(was.Excluded, now.Excluded, target.Excluded),
    };

    public static Post Onto(Post was, Post now, Post target) => now with
    {
        Capacity = Pick(was.Capacity, now.Capacity, target.Capacity),
        Minimum = Pick(was.Minimum, now.Minimum, target.Minimum),
        Group = Pick(was.Group, now.Group, target.Group),
        Closed = Pick(was.Closed, now.Closed, target.Closed),
    };

    public static Group Onto(Group was, Group now, Group target) => now with
    {
        Capacity = Pick(was.Capacity, now.Capacity, target.Capacity),
        Minimum = Pick(was.Minimum, now.Minimum, target.Minimum),
    };

    /// <summary>Only the terms of the market itself.</summary>
    public static MarketDocument Onto(MarketDocument was, MarketDocument now, MarketDocument target) => target with
    {
        Objective = Pick(was.Objective, now.Objective, target.Objective),
        Unranked = Pick(was.Unranked, now.Unranked, target.Unranked),
        Balance = Pick(was.Balance, now.Balance, target.Balance),
    };

    private static T Pick<T>(T was, T now, T target) => EqualityComparer<T>.Default.Equals(was, now) ? target : now;

    private static ImmutableArray<string> Pick(ImmutableArray<string> was, ImmutableArray<string> now, ImmutableArray<string> target) =>
        [.. target.Except(was.Except(now)).Union(now.Except(was))];
}
