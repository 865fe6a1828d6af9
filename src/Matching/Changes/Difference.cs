using System.Collections.Immutable;

namespace Rankmax;

/// <summary>Finds the changes that turn one document into another.</summary>
internal static class Difference
{
    /// <summary>Both must be checked, and list their posts.</summary>
    public static ImmutableArray<Change> Between(MarketDocument present, MarketDocument wanted)
    {
        var (posts, presentPosts) = (wanted.Posts ?? [], present.Posts ?? []);
        var rules = Changed(new PutRules(present.Unranked, present.Balance), new PutRules(wanted.Unranked, wanted.Balance));

        // Unranked pairs count towards a limit, so they end first and begin last.
        return
        [
            .. Changed(new PutObjective(present.Objective), new PutObjective(wanted.Objective)),
            .. wanted.Unranked == Unranked.Never ? rules : [],
            .. Gone(present.Applicants, wanted.Applicants, applicant => applicant.Id).Select(id => new DeleteApplicant(id)),
            .. Gone(presentPosts, posts, post => post.Id).Select(id => new DeletePost(id)),
            .. Changed(present.Groups.Select(group => new PutGroup(group)), wanted.Groups.Select(group => new PutGroup(group)), put => put.Group.Details),
            .. Changed(presentPosts.Select(post => new PutPost(post)), posts.Select(post => new PutPost(post)), put => put.Post.Details),
            .. Gone(present.Groups, wanted.Groups, group => group.Id).Select(id => new DeleteGroup(id)),
            .. Changed(
                present.Applicants.Select(one => new PutApplicant(one)),
                wanted.Applicants.Select(one => new PutApplicant(one)),
                put => put.Applicant.Details),
            .. wanted.Unranked == Unranked.Never ? [] : rules,
            .. wanted is { Protect: null, Promised: null } ? [] : Changed(PromisesOf(present), PromisesOf(wanted)),
        ];
    }

    private static PutPromises PromisesOf(MarketDocument document) => new(document.Protect ?? Protect.None, document.Promised ?? []);

    private static IEnumerable<string> Gone<T>(ImmutableArray<T> present, ImmutableArray<T> wanted, Func<T, string> id) =>
        present.Select(id).Except(wanted.Select(id));

    private static Change[] Changed(Change present, Change wanted) => present == wanted ? [] : [wanted];

    // Omitted details stay, so they make no difference.
    private static IEnumerable<Change> Changed<T>(IEnumerable<T> present, IEnumerable<T> wanted, Func<T, Details?> detailsOf)
        where T : Change
    {
        var known = present.ToDictionary(put => put.Subject!.Value.Id);
        return wanted.Where(put => !known.TryGetValue(put.Subject!.Value.Id, out var old)
            || old.WithoutDetails() != put.WithoutDetails()
            || (detailsOf(put) is { } details && !details.Equals(detailsOf(old) ?? Details.Empty)));
    }
}
