using Rankmax.Formats.Reading;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// The numbers in the review's table. What was typed for a post goes before what the files state, and that before the one
/// capacity for all. In an import into a live market they are only for the posts and groups that it adds.
/// </summary>
public sealed class TypedSeats
{
    internal const string Seats = "seats", Fewest = "fewest", Shared = "shared", SharedFewest = "shared-fewest", ForAll = "capacity";

    private readonly Visit visit;
    private readonly HashSet<string> open;

    internal TypedSeats(Visit visit, MarketFile file)
    {
        (this.visit, open) = (visit, [.. file.PostsWithoutCapacity]);
        var (read, newPosts, newGroups) = (file.Document, file.NewPosts.ToHashSet(), file.NewGroups.ToHashSet());
        var (seats, fewest, shared, sharedFewest) =
            (visit.Typed(Seats), visit.Typed(Fewest), visit.Typed(Shared), visit.Typed(SharedFewest));
        var forAll = Whole(visit.Text(ForAll), "the one capacity for all");
        Document = read with
        {
            Posts =
            [
                .. (read.Posts ?? []).Select(post => !newPosts.Contains(post.Id) ? post : post with
                {
                    Capacity = Whole(seats, post.Id, "capacity") ?? (IsOpen(post) ? forAll : null) ?? post.Capacity,
                    Minimum = Whole(fewest, post.Id, "minimum") ?? post.Minimum,
                })
            ],
            Groups =
            [
                .. read.Groups.Select(group => !newGroups.Contains(group.Id) ? group : group with
                {
                    Capacity = Whole(shared, group.Id, "capacity") ?? group.Capacity,
                    Minimum = Whole(sharedFewest, group.Id, "minimum") ?? group.Minimum,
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
    internal bool AreAsShown => Agree(Seats, Posts.Select(post => (post.Id, post.Capacity)))
        && Agree(Fewest, Posts.Select(post => (post.Id, post.Minimum)))
        && Agree(Shared, Groups.Select(group => (group.Id, group.Capacity)))
        && Agree(SharedFewest, Groups.Select(group => (group.Id, group.Minimum)));

    /// <summary>Whether the one capacity for all is meant for a post.</summary>
    public bool IsOpen(Post post) => open.Contains(post.Id);

    private static int? Whole(Dictionary<string, string> typed, string id, string noun) =>
        Whole(typed.GetValueOrDefault(id, ""), $"the {noun} of {Ids.Quote(id)}");

    private static int? Whole(string text, string what) => text.Trim() == "" ? null : Visit.Whole(text, what);

    private bool Agree(string kind, IEnumerable<(string Id, int Number)> saved)
    {
        var numbers = saved.ToDictionary();
        return visit.Rows(kind).TrueForAll(row => numbers.TryGetValue(row.Of, out var number) && Whole(row.Value, kind) == number);
    }
}
