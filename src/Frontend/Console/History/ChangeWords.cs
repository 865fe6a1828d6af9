namespace Rankmax.Frontend.WebConsole;

/// <summary>Changes as sentences. A put does not say what it replaced, so its sentence says how things stand after it.</summary>
internal static class ChangeWords
{
    public static string Describe(this Brief brief) => brief switch
    {
        { Entry.Created: true } => "The market was made.",
        { Entry.Seed: { } seed } => $"Lots were drawn with the seed {seed}.",
        { ChangeCount: 0 } => "Nothing changed.",
        _ => string.Join(' ', brief.Entry.Changes.Select(Describe))
            + (brief.ChangeCount - brief.Entry.Changes.Length is > 0 and var more
                ? $" And {Words.Count(more, "more change")}."
                : ""),
    };

    public static string Moved(Brief brief) => brief.Moved == 0
        ? "Nobody moved."
        : $"{Words.Count(brief.Moved, "applicant")} {(brief.Entry.Created ? "got a place" : "moved")}.";

    public static string Describe(Change change) => change switch
    {
        PutApplicant { Applicant: var one } => $"{one.Id} ranks {List(one)}"
            + (one.Capacity == 1 ? "" : $", and may hold {Words.Count(one.Capacity, "post")}")
            + (one.Pinned.IsEmpty ? "." : $", and is pinned to {Words.List(one.Pinned.Take(3), one.Pinned.Length)}."),
        PutPost { Post: { Capacity: 0 } post } => $"{post.Id} is closed.",
        PutPost { Post: var post } => $"{post.Id} has {Words.Count(post.Capacity, "seat")}"
            + (post.Group is null ? "" : $" in the group {post.Group}")
            + (post.Minimum == 0 ? "." : $", and a minimum of {Words.Number(post.Minimum)}."),
        PutGroup { Group: var group } => $"The group {group.Id} has {Words.Count(group.Capacity, "seat")}.",
        PutRank put => $"{put.Post} is the {Words.Choice(put.Rank)} of {put.Applicant}.",
        DeleteRank delete => $"{delete.Applicant} no longer ranks {delete.Post}.",
        DeleteApplicant delete => $"{delete.Id} withdrew.",
        DeletePost delete => $"The post {delete.Id} was deleted.",
        DeleteGroup delete => $"The group {delete.Id} was deleted.",
        PutObjective put => $"The objective is “{Aim.Of(put.Objective).Title}”.",
        _ => throw new ArgumentException($"A {change.GetType().Name} has no words.", nameof(change)),
    };

    /// <summary>
    /// The top of a list. The ranks are spelt out, since they show its ties and gaps, and a post's name may hold a comma.
    /// </summary>
    public static string List(Applicant applicant) => applicant.Ranks.IsEmpty ? "nothing" : Words.List(
        applicant.Ranks.OrderBy(choice => choice.Rank).Take(3).Select(choice => $"{choice.Post} ({choice.Rank})"),
        applicant.Ranks.Length);
}
