using System.Collections.Immutable;
using Rankmax.Formats.Reading;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// The numbers in the review's table. What was typed for a post goes before what the files state, and that before the one
/// capacity for all. In an import into a live market they are only for the posts and groups that it adds.
/// </summary>
public sealed class TypedSeats
{
    internal const string PostCapacity = "seats", PostMinimum = "fewest", GroupCapacity = "shared", GroupMinimum = "shared-fewest";
    internal const string ForAll = "capacity";

    internal static readonly ImmutableArray<string> Kinds = [PostCapacity, PostMinimum, GroupCapacity, GroupMinimum];

    private readonly Visit visit;
    private readonly HashSet<string> withoutCapacity;
    private readonly Dictionary<string, Dictionary<string, string>> typed;

    internal TypedSeats(Visit visit, MarketFile file)
    {
        (this.visit, withoutCapacity, typed) = (visit, [.. file.PostsWithoutCapacity], Kinds.ToDictionary(kind => kind, visit.Typed));
        var (read, newPosts, newGroups) = (file.Document, file.NewPosts.ToHashSet(), file.NewGroups.ToHashSet());
        var forAll = Whole(visit.Text(ForAll), "the one capacity for all");
        Document = read with
        {
            Posts =
            [
                .. (read.Posts ?? []).Select(post => !newPosts.Contains(post.Id) ? post : post with
                {
                    Capacity = Typed(PostCapacity, post.Id, "capacity") ?? (LacksCapacity(post) ? forAll : null) ?? post.Capacity,
                    Minimum = Typed(PostMinimum, post.Id, "minimum") ?? post.Minimum,
                })
            ],
            Groups =
            [
                .. read.Groups.Select(group => !newGroups.Contains(group.Id) ? group : group with
                {
                    Capacity = Typed(GroupCapacity, group.Id, "capacity") ?? group.Capacity,
                    Minimum = Typed(GroupMinimum, group.Id, "minimum") ?? group.Minimum,
                })
            ],
        };
        Posts = [.. Document.Posts.Value.Where(post => newPosts.Contains(post.Id))];
        Groups = [.. Document.Groups.Where(group => newGroups.Contains(group.Id))];
    }

    /// <summary>What the files give, with the numbers laid over it.</summary>
    public MarketDocument Document { get; }

    public IReadOnlyList<Post> Posts { get; }

    public IReadOnlyList<Group> Groups { get; }

    /// <summary>Whether each number that the page showed is the one in <see cref="Document"/>.</summary>
    internal bool AreAsShown => Agree(PostCapacity, Posts.Select(post => (post.Id, post.Capacity)))
        && Agree(PostMinimum, Posts.Select(post => (post.Id, post.Minimum)))
        && Agree(GroupCapacity, Groups.Select(group => (group.Id, group.Capacity)))
        && Agree(GroupMinimum, Groups.Select(group => (group.Id, group.Minimum)));

    /// <summary>Whether no file states a post's capacity, so that the one for all is meant for it.</summary>
    public bool LacksCapacity(Post post) => withoutCapacity.Contains(post.Id);

    public bool IsTyped(string kind, string id) => typed[kind].ContainsKey(id);

    private static int? Whole(string text, string what) => text.Trim() == "" ? null : Visit.Whole(text, what);

    private int? Typed(string kind, string id, string noun) =>
        typed[kind].TryGetValue(id, out var text) ? Whole(text, $"the {noun} of {Ids.Quote(id)}") : null;

    private bool Agree(string kind, IEnumerable<(string Id, int Number)> saved)
    {
        var numbers = saved.ToDictionary();
        return visit.Rows(kind).TrueForAll(row => numbers.TryGetValue(row.Of, out var number) && Whole(row.Value, kind) == number);
    }
}
