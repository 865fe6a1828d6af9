using System.Collections.Immutable;
using Rankmax.Formats.Reading;

namespace Rankmax.Formats.Drafts;

/// <summary>Details as files give them. A document replaces them all, and a table only those that it has columns for.</summary>
/// <param name="Whole">A document's.</param>
/// <param name="Cells">A table's. An empty text takes that detail away.</param>
internal readonly record struct DetailsDraft(Details? Whole, (string Name, string Value)[]? Cells = null)
{
    public bool IsStated => Whole is not null || Cells is not null;

    public DetailsDraft With(IEnumerable<(string Name, string Value)> cells) => this with { Cells = [.. Cells ?? [], .. cells] };

    /// <summary>Null leaves the market's details as they are.</summary>
    public Details? Over(Details? old)
    {
        if (Cells is null)
        {
            return Whole;
        }

        var overlaid = new Details([.. Whole ?? old ?? Details.Empty, .. Cells.Select(cell => KeyValuePair.Create(cell.Name, cell.Value))]);
        var details = new Details(overlaid.Where(detail => detail.Value.Length > 0));
        return details.Count > 0 || old is not null ? details : null;
    }
}

/// <summary>An applicant as a file gives them. Null is what the file does not state.</summary>
internal readonly record struct ApplicantDraft(
    string Id, ImmutableArray<Choice> Ranks, int? Capacity = null, ImmutableArray<string>? Pinned = null)
{
    public int? Minimum { get; init; }

    /// <summary>Null means none only if <see cref="StatesPriority"/>.</summary>
    public int? Priority { get; init; }

    public bool StatesPriority { get; init; }

    public ImmutableArray<string>? Excluded { get; init; }

    public DetailsDraft Details { get; init; }

    public Terms Stated => Terms.ApplicantCapacity.If(Capacity is not null) | Terms.Pinned.If(Pinned is not null)
        | Terms.ApplicantMinimum.If(Minimum is not null) | Terms.Priority.If(StatesPriority)
        | Terms.Excluded.If(Excluded is not null) | Terms.ApplicantDetails.If(Details.IsStated);

    public Applicant Over(Applicant? old) => new(old?.Id ?? Id, Ranks)
    {
        Capacity = Capacity ?? old?.Capacity ?? 1,
        Pinned = Pinned ?? old?.Pinned ?? [],
        Minimum = Minimum ?? old?.Minimum ?? 0,
        Priority = StatesPriority ? Priority : old?.Priority,
        Excluded = Excluded ?? old?.Excluded ?? [],
        Details = Details.Over(old?.Details),
    };
}

/// <summary>A post as a file gives it. A null group means none only if <paramref name="StatesGroup"/>.</summary>
internal readonly record struct PostDraft(
    string Id, int? Capacity = null, int? Minimum = null, string? Group = null, bool StatesGroup = false)
{
    public bool? Closed { get; init; }

    public DetailsDraft Details { get; init; }

    public Terms Stated => Terms.PostCapacity.If(Capacity is not null) | Terms.PostMinimum.If(Minimum is not null)
        | Terms.PostGroup.If(StatesGroup) | Terms.Closed.If(Closed is not null) | Terms.PostDetails.If(Details.IsStated);

    public Post Over(Post? old) => new(old?.Id ?? Id, Capacity ?? old?.Capacity ?? 1)
    {
        Minimum = Minimum ?? old?.Minimum ?? 0,
        Group = StatesGroup ? Group : old?.Group,
        Closed = Closed ?? old?.Closed ?? false,
        Details = Details.Over(old?.Details),
    };
}

/// <summary>A group as a file gives it. One that posts merely mention is <paramref name="Implied"/>.</summary>
internal readonly record struct GroupDraft(string Id, int? Capacity = null, bool Implied = false)
{
    public int? Minimum { get; init; }

    public DetailsDraft Details { get; init; }

    public Terms Stated => Terms.GroupCapacity.If(Capacity is not null) | Terms.GroupMinimum.If(Minimum is not null)
        | Terms.GroupDetails.If(Details.IsStated);

    public Group Over(Group? old) => new(old?.Id ?? Id, Capacity ?? old?.Capacity ?? (Implied ? Limits.Capacity : 1))
    {
        Minimum = Minimum ?? old?.Minimum ?? 0,
        Details = Details.Over(old?.Details),
    };
}

/// <summary>A market as files give it, before defaults or a live market fill in what they leave open.</summary>
internal sealed record MarketDraft(
    ImmutableArray<ApplicantDraft> Applicants, ImmutableArray<PostDraft> Posts, ImmutableArray<GroupDraft> Groups)
{
    public Objective? Objective { get; init; }

    public Unranked? Unranked { get; init; }

    public Balance? Balance { get; init; }

    public Protect? Protect { get; init; }

    public ImmutableArray<Promise>? Promised { get; init; }

    /// <summary>False for a list of people with no choices yet.</summary>
    public bool StatesRanks { get; init; } = true;

    /// <summary>Whether the files list the posts, so that no others exist.</summary>
    public bool ListsPosts { get; init; }

    public bool ListsGroups { get; init; }

    /// <summary>Whether names are ids, as in JSON, and not what someone typed.</summary>
    public bool ExactNames { get; init; }

    public Terms Stated() => Applicants.Select(applicant => applicant.Stated)
        .Concat(Posts.Select(post => post.Stated))
        .Concat(Groups.Select(group => group.Stated))
        .Aggregate(
            Terms.Ranks.If(StatesRanks) | Terms.Posts.If(ListsPosts) | Terms.Groups.If(ListsGroups)
                | Terms.Objective.If(Objective is not null) | Terms.Unranked.If(Unranked is not null)
                | Terms.Balance.If(Balance is not null) | Terms.Promises.If(Protect is not null || Promised is not null),
            (all, terms) => all | terms);

    /// <summary>The terms of the market as a whole, without its applicants, posts and groups.</summary>
    public MarketDocument RulesOver(MarketDocument? live) => new()
    {
        Objective = Objective ?? live?.Objective ?? default,
        Unranked = Unranked ?? live?.Unranked ?? default,
        Balance = Balance ?? live?.Balance ?? default,
        Protect = Protect,
        Promised = Promised,
    };

    public MarketDocument ToDocument() => RulesOver(null) with
    {
        Groups = ImmutableArray.CreateRange(Groups, group => group.Over(null)),
        Posts = ListsPosts || !Posts.IsEmpty ? ImmutableArray.CreateRange(Posts, post => post.Over(null)) : null,
        Applicants = ImmutableArray.CreateRange(Applicants, applicant => applicant.Over(null)),
    };

    /// <summary>The market that the files describe by themselves.</summary>
    public MarketDocument Alone(Notes notes)
    {
        WarnOfUnlimited(Groups, notes);
        return ToDocument();
    }

    public static void WarnOfUnlimited(IEnumerable<GroupDraft> groups, Notes notes)
    {
        if (groups.Where(group => group.Implied).Select(group => group.Id).ToList() is { Count: > 0 } unlimited)
        {
            notes.Warn(
                default,
                $"no capacity is given for the groups {Prose.Quoted(unlimited)}, so they limit nothing. --groups gives them one.");
        }
    }
}
