using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// The details of one market's applicants, posts and groups, also of those that were deleted. They are kept beside the market
/// and never in it, so that no snapshot or journal entry holds them.
/// </summary>
internal sealed class DetailBook
{
    private readonly Dictionary<Subject, Details> entries = [];

    /// <summary>What they count as toward a quota of ranked pairs.</summary>
    public long Units { get; private set; }

    public int Count => entries.Count;

    public static DetailBook Of(IEnumerable<DetailRow> rows)
    {
        var book = new DetailBook();
        book.Take(rows.Select(row => KeyValuePair.Create(row.Subject, Codec.Decode<Details>(row.Details!))));
        return book;
    }

    /// <summary>What a put states, or null if it leaves the details as they are.</summary>
    public static Details? StatedBy(Change change) => change switch
    {
        PutApplicant put => put.Applicant.Details,
        PutPost put => put.Post.Details,
        PutGroup put => put.Group.Details,
        _ => null,
    };

    /// <summary>The details that a document states, each with its place there.</summary>
    public static IEnumerable<(Subject Subject, int Index, Details Details)> StatedBy(MarketDocument document)
    {
        return Stated(ItemKind.Group, document.Groups, one => (one.Id, one.Details))
            .Concat(Stated(ItemKind.Post, document.Posts ?? [], one => (one.Id, one.Details)))
            .Concat(Stated(ItemKind.Applicant, document.Applicants, one => (one.Id, one.Details)));

        static IEnumerable<(Subject, int, Details)> Stated<T>(
            ItemKind kind, ImmutableArray<T> items, Func<T, (string Id, Details? Details)> read) =>
            items.Select(read).Index().Where(one => one.Item.Details is not null)
                .Select(one => (new Subject(kind, one.Item.Id), one.Index, one.Item.Details!));
    }

    public static Change Attach(Change put, Details? details) => put switch
    {
        PutApplicant one => one with { Applicant = one.Applicant with { Details = details } },
        PutPost one => one with { Post = one.Post with { Details = details } },
        PutGroup one => one with { Group = one.Group with { Details = details } },
        _ => put,
    };

    public static bool Allows(DetailAccess access, ItemKind kind) =>
        access >= (kind == ItemKind.Applicant ? DetailAccess.All : DetailAccess.PostsAndGroups);

    public Details? Find(Subject subject, DetailAccess access = DetailAccess.All) =>
        Allows(access, subject.Kind) ? entries.GetValueOrDefault(subject) : null;

    public Applicant Onto(Applicant item, DetailAccess access) =>
        Find(new(ItemKind.Applicant, item.Id), access) is { } details ? item with { Details = details } : item;

    public Post Onto(Post item, DetailAccess access) =>
        Find(new(ItemKind.Post, item.Id), access) is { } details ? item with { Details = details } : item;

    public Group Onto(Group item, DetailAccess access) =>
        Find(new(ItemKind.Group, item.Id), access) is { } details ? item with { Details = details } : item;

    public Change Onto(Change put, DetailAccess access) =>
        put.Subject is { } subject && Find(subject, access) is { } details ? Attach(put, details) : put;

    public MarketDocument Onto(MarketDocument document, DetailAccess access) => Count == 0 ? document : document with
    {
        Groups = [.. document.Groups.Select(one => Onto(one, access))],
        Posts = [.. (document.Posts ?? []).Select(one => Onto(one, access))],
        Applicants = [.. document.Applicants.Select(one => Onto(one, access))],
    };

    /// <summary>
    /// The details that a write changes, where empty ones are cleared. An id that it adds starts without any, since it may be
    /// another person than the one who had it before.
    /// </summary>
    public Dictionary<Subject, Details> ChangedBy(
        IEnumerable<(Subject Subject, Details Details)> stated, ImmutableArray<Change> changes, Market market)
    {
        var changed = new Dictionary<Subject, Details>();
        foreach (var put in changes.Where(change => Count > 0 && change is PutApplicant or PutPost or PutGroup))
        {
            if (put.Subject is { } subject && entries.ContainsKey(subject) && market.FindPut(subject) is null)
            {
                changed[subject] = Details.Empty;
            }
        }

        foreach (var (subject, details) in stated)
        {
            changed[subject] = details;
        }

        return changed.Where(one => !one.Value.SequenceEqual(Find(one.Key) ?? Details.Empty)).ToDictionary();
    }

    public long GrowthBy(IReadOnlyDictionary<Subject, Details> changed) =>
        changed.Sum(one => Usage.UnitsOf(one.Value) - Usage.UnitsOf(Find(one.Key)));

    public void Take(IEnumerable<KeyValuePair<Subject, Details>> changed)
    {
        foreach (var (subject, details) in changed)
        {
            entries.Remove(subject, out var old);
            Units += Usage.UnitsOf(details) - Usage.UnitsOf(old);
            if (details.Count > 0)
            {
                entries[subject] = details;
            }
        }
    }
}
