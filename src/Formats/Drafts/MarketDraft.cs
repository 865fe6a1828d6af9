using System.Collections.Immutable;

namespace Rankmax.Formats.Drafts;

/// <summary>An applicant as a file gives them. Null is what the file does not state.</summary>
internal readonly record struct ApplicantDraft(
    string Id, ImmutableArray<Choice> Ranks, int? Capacity = null, ImmutableArray<string>? Pinned = null)
{
    public Applicant Over(Applicant? old) =>
        new(old?.Id ?? Id, Ranks) { Capacity = Capacity ?? old?.Capacity ?? 1, Pinned = Pinned ?? old?.Pinned ?? [] };
}

/// <summary>A post as a file gives it. A null group means none only if <paramref name="StatesGroup"/>.</summary>
internal readonly record struct PostDraft(
    string Id, int? Capacity = null, int? Minimum = null, string? Group = null, bool StatesGroup = false)
{
    public Post Over(Post? old) => new(old?.Id ?? Id, Capacity ?? old?.Capacity ?? 1)
    {
        Minimum = Minimum ?? old?.Minimum ?? 0,
        Group = StatesGroup ? Group : old?.Group,
    };
}

/// <summary>A group as a file gives it. One that posts merely mention is <paramref name="Implied"/>.</summary>
internal readonly record struct GroupDraft(string Id, int? Capacity = null, bool Implied = false)
{
    public Group Over(Group? old) => new(old?.Id ?? Id, Capacity ?? old?.Capacity ?? (Implied ? Limits.Capacity : 1));
}

/// <summary>A market as files give it, before defaults or a live market fill in what they leave open.</summary>
internal sealed record MarketDraft(
    ImmutableArray<ApplicantDraft> Applicants, ImmutableArray<PostDraft> Posts, ImmutableArray<GroupDraft> Groups)
{
    public Objective? Objective { get; init; }

    /// <summary>Whether the files list the posts, so that no others exist.</summary>
    public bool ListsPosts { get; init; }

    public bool ListsGroups { get; init; }

    /// <summary>Whether names are ids, as in JSON, and not what someone typed.</summary>
    public bool ExactNames { get; init; }

    public MarketDocument ToDocument() => new()
    {
        Objective = Objective ?? default,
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
