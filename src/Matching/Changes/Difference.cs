using System.Collections.Immutable;

namespace Rankmax;

/// <summary>Finds the changes that turn a market into a document.</summary>
internal static class Difference
{
    /// <summary>The document must be checked, and list its posts.</summary>
    public static ImmutableArray<Change> Between(Market market, MarketDocument document)
    {
        var present = market.GetDocument();
        var (posts, presentPosts) = (document.Posts ?? [], present.Posts ?? []);
        var presentApplicants = present.Applicants.ToDictionary(applicant => applicant.Id);
        return
        [
            .. document.Objective == present.Objective ? [] : (Change[])[new PutObjective(document.Objective)],
            .. Gone(present.Applicants, document.Applicants, applicant => applicant.Id).Select(id => new DeleteApplicant(id)),
            .. Gone(presentPosts, posts, post => post.Id).Select(id => new DeletePost(id)),
            .. document.Groups.Where(group => market.FindGroup(group.Id) != group).Select(group => new PutGroup(group)),
            .. posts.Where(post => market.FindPost(post.Id) != post).Select(post => new PutPost(post)),
            .. Gone(present.Groups, document.Groups, group => group.Id).Select(id => new DeleteGroup(id)),
            .. document.Applicants
                .Where(applicant => !presentApplicants.TryGetValue(applicant.Id, out var old) || !Same(old, applicant))
                .Select(applicant => new PutApplicant(applicant)),
        ];
    }

    private static IEnumerable<string> Gone<T>(ImmutableArray<T> present, ImmutableArray<T> wanted, Func<T, string> id) =>
        present.Select(id).Except(wanted.Select(id));

    private static bool Same(Applicant left, Applicant right) =>
        left.Capacity == right.Capacity && SameSet(left.Ranks.AsSpan(), right.Ranks.AsSpan())
            && SameSet(left.Pinned.AsSpan(), right.Pinned.AsSpan());

    private static bool SameSet<T>(ReadOnlySpan<T> left, ReadOnlySpan<T> right)
        where T : IEquatable<T> =>
        left.Length == right.Length && (left.SequenceEqual(right) || new HashSet<T>([.. left]).SetEquals([.. right]));
}
