using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Rankmax.Grains.Interfaces;

/// <summary>What is wrong with the shape of an applicant's list.</summary>
[Alias("rankmax.list-fault")]
public enum ListFault
{
    None,
    TooShort,
    TooLong,
    Tied,
    Gap,
}

/// <summary>On what terms applicants set their own lists.</summary>
/// <param name="Closes">The deadline, if there is one.</param>
/// <param name="Least">The fewest posts on a list.</param>
/// <param name="Most">The most posts on a list.</param>
/// <param name="Ties">Whether posts may share a rank.</param>
/// <param name="TimeZone">The IANA zone in which people read the deadline.</param>
[GenerateSerializer, Immutable, Alias("rankmax.collecting-terms")]
public sealed record CollectingTerms(
    [property: Id(0)] DateTimeOffset? Closes = null,
    [property: Id(1)] int? Least = null,
    [property: Id(2)] int? Most = null,
    [property: Id(3)] bool Ties = false,
    [property: Id(4), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? TimeZone = null)
{
    public bool IsOpenAt(DateTimeOffset now) => Closes is null || now < Closes;

    /// <summary>UTC stands in for a zone that this machine does not know.</summary>
    public TimeZoneInfo Zone() => FindZone(TimeZone) ?? TimeZoneInfo.Utc;

    /// <summary>Nobody has to rank more posts than are open to them.</summary>
    public int LeastAmong(int openPosts) => Math.Min(Least ?? 0, openPosts);

    public ListFault FindFault(ImmutableArray<Choice> list, int openPosts)
    {
        var ranks = list.Select(choice => choice.Rank).ToHashSet();
        return list.Length < LeastAmong(openPosts) ? ListFault.TooShort
            : list.Length > (Most ?? Limits.Rank) ? ListFault.TooLong
            : !Ties && ranks.Count < list.Length ? ListFault.Tied
            : ranks.Any(rank => rank < 1 || rank > ranks.Count) ? ListFault.Gap
            : ListFault.None;
    }

    public void Check()
    {
        var (field, problem) = this switch
        {
            _ when Least < 0 || Least > Limits.Rank =>
                ("least", $"the fewest posts must be from 0 to {Limits.Rank}, and is {Least}"),
            _ when Most < 1 || Most > Limits.Rank => ("most", $"the most posts must be from 1 to {Limits.Rank}, and is {Most}"),
            _ when Least > Most => ("least", $"a list cannot have at least {Least} posts and at most {Most}"),
            { TimeZone: not null } when FindZone(TimeZone) is null =>
                ("timeZone", $"{Ids.Quote(TimeZone)} is not a time zone such as Europe/Berlin"),
            _ => ("", null),
        };
        if (problem is not null)
        {
            throw new RefusedException(RefusalKind.Invalid, problem, field);
        }
    }

    // A zone's name becomes a path, so nothing but a name is looked up.
    private static TimeZoneInfo? FindZone(string? name) =>
        name is { Length: > 0 and < 100 } && name.All(letter => char.IsAsciiLetterOrDigit(letter) || "/_+-".Contains(letter))
        && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone)
            ? zone
            : null;
}
