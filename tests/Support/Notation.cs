using System.Collections.Immutable;
using System.Text.RegularExpressions;

namespace Rankmax.Support;

/// <summary>
/// Markets as short text. A list reads as in the paper: <c>a1: p1 - (p2 p3)</c> has p1 first, no second choice, and a tie
/// at rank 3. Printing sorts by id, so two markets are equal exactly when their texts are.
/// </summary>
public static partial class Notation
{
    /// <summary>A market in which each ranked post has capacity 1.</summary>
    public static MarketDocument Market(params string[] lists) => new() { Applicants = [.. lists.Select(Applicant)] };

    public static Applicant Applicant(string line)
    {
        var halves = line.Split(':');
        return new(halves[0], [.. Places().Matches(halves[1]).SelectMany((place, index) => place.Value
            .Split(['(', ')', ' ', '-'], StringSplitOptions.RemoveEmptyEntries)
            .Select(post => new Choice(post, index + 1)))]);
    }

    public static string Print(MarketDocument market) => string.Join('\n', [
        market.Objective + Flag("unranked ", market.Unranked) + Flag("balance ", market.Balance) + Flag("protect ", market.Protect ?? 0)
            + (market.Promised is [_, ..] promised ? " promised " + Print(promised) : ""),
        "groups " + Sorted(market.Groups.Select(Print)),
        "posts " + Sorted((market.Posts ?? []).Select(Print)),
        .. market.Applicants.Select(Print).Order(StringComparer.Ordinal)]);

    public static string Print(Group group) => $"{group.Id}*{group.Capacity}" + Flag(">=", group.Minimum);

    public static string Print(Post post) =>
        post.Id + Times(post.Capacity) + (post.Minimum == 0 ? "" : $">={post.Minimum}")
        + (post.Group is null ? "" : $"/{post.Group}") + (post.Closed ? " closed" : "");

    public static string Print(Applicant applicant) =>
        $"{applicant.Id}{Times(applicant.Capacity)}{Flag(">=", applicant.Minimum)}{Flag("priority ", applicant.Priority ?? 0)}: "
        + string.Join(' ', applicant.Ranks
            .OrderBy(choice => choice.Rank).ThenBy(choice => choice.Post, StringComparer.Ordinal)
            .Select(choice => $"{choice.Post}@{choice.Rank}"))
        + (applicant.Pinned.IsEmpty ? "" : " pinned " + Sorted(applicant.Pinned))
        + (applicant.Excluded.IsEmpty ? "" : " excluded " + Sorted(applicant.Excluded));

    public static string Print(IEnumerable<Promise> promises) => Sorted(promises.Select(promise => $"{promise.Applicant}-{promise.Post}"));

    public static string Print(IEnumerable<Pair> pairs) =>
        Sorted(pairs.Select(pair => $"{pair.Applicant}-{pair.Post}@{pair.Rank}"));

    public static string Print(IEnumerable<int> signature) => $"[{string.Join(',', signature)}]";

    public static string Print(IEnumerable<Change> changes) => string.Join("; ", changes.Select(change => change switch
    {
        PutApplicant put => $"put {Print(put.Applicant)}",
        PutPost { RankedBy: { } rankers } put => $"put {Print(put.Post)} ranked by {Print(rankers)}",
        PutPost put => $"put {Print(put.Post)}",
        PutGroup put => $"put {Print(put.Group)}",
        PutPromises put => $"promise {Print(put.Promised)}, {put.Protect}",
        _ => change.ToString(),
    }));

    public static string Print(ImmutableArray<Ranker> rankers) =>
        Sorted(rankers.Select(ranker => $"{ranker.Applicant}@{ranker.Rank}"));

    public static string Sorted(IEnumerable<string> words) => string.Join(' ', words.Order(StringComparer.Ordinal));

    private static string Flag<T>(string name, T value)
        where T : struct => value.Equals(default(T)) ? "" : $" {name}{value}";

    private static string Times(int capacity) => capacity == 1 ? "" : $"*{capacity}";

    [GeneratedRegex(@"\([^)]*\)|\S+")]
    private static partial Regex Places();
}
