using System.Collections.Immutable;
using Rankmax.Formats.Reading;

namespace Rankmax.Formats.Drafts;

/// <summary>One entry of a list as it was read, with where it stood.</summary>
internal readonly record struct Wish(Entry Post, int Rank, Place Place);

/// <summary>Collects what every layout finds, and applies the rules that they share.</summary>
internal sealed class DraftBuilder(ReadOptions options, Notes notes)
{
    private readonly List<(string Id, (Entry Post, int Rank)[] List, int? Capacity, Entry[]? Pinned)> _applicants = [];
    private MarketDraft? _document;
    private Place _documentPlace;
    private Objective? _objective;
    private bool _fromDocument;
    private long _rankedPairs;
    private int _lists;

    public ReadOptions Options => options;

    public Notes Notes => notes;

    public Register Posts { get; } = new Register("post", Limits.Posts, notes).Correcting(options.Misspellings);

    public Register Groups { get; } = new Register("group", Limits.Groups, notes).Correcting(options.Misspellings);

    public Outline Outline { get; set; } = new();

    /// <summary>Whether a table of groups has been read.</summary>
    public bool HasGroupsTable { get; set; }

    /// <summary>Whether a groups file's "7" means the post "Project 7".</summary>
    public bool NumbersProjects { get; set; }

    /// <summary>
    /// Takes a JSON document. It goes through the registers only if a table of posts or groups must be laid over it.
    /// </summary>
    public void StartFrom(MarketDraft document, Place place)
    {
        (_document, _documentPlace, _objective, _fromDocument) = (document, place, document.Objective, true);
        if (Posts.IsClosed)
        {
            OpenDocument();
        }
    }

    /// <summary>Puts a document's posts and groups into the registers, so that a table can refer to them.</summary>
    public void OpenDocument()
    {
        if (_document is not { } document)
        {
            return;
        }

        (_document, Posts.IsExact, Groups.IsExact) = (null, true, true);
        foreach (var group in document.Groups)
        {
            (Groups.Find(group.Id) ?? Groups.Adopt(group.Id, _documentPlace)).Capacity = group.Capacity ?? 1;
        }

        foreach (var post in document.Posts)
        {
            var entry = Posts.IsClosed ? Posts.Find(post.Id) : Posts.Adopt(post.Id, _documentPlace);
            Describe(entry, post.Capacity, post.Minimum, post.Group, _documentPlace);
        }

        Posts.IsClosed |= document.ListsPosts;
        foreach (var applicant in document.Applicants)
        {
            var place = _documentPlace with { Column = $"applicant {Ids.Quote(applicant.Id)}" };
            var wishes = new List<Wish>();
            foreach (var choice in applicant.Ranks)
            {
                Want(wishes, choice.Post, choice.Rank, place);
            }

            var pins = applicant.Pinned?.Select(post => Posts.Resolve(post, place)).OfType<Entry>().ToArray();
            Add(applicant.Id, wishes, place, applicant.Capacity, pins);
        }
    }

    /// <summary>Records what the choices' own file says of a post. A table of posts has the last word.</summary>
    public void Describe(Entry? post, int? capacity, int? minimum, string? group, Place place)
    {
        if (post is null)
        {
            return;
        }

        post.Capacity ??= capacity;
        post.Minimum ??= minimum;
        if (group is not null && !post.StatesGroup)
        {
            (post.Group, post.StatesGroup) = (Groups.Resolve(group, place), true);
        }
    }

    /// <summary>Adds a post to a list by name, unless the name is in error.</summary>
    public void Want(List<Wish> list, string post, int rank, Place place)
    {
        if (Posts.Resolve(post, place) is { } entry)
        {
            list.Add(new Wish(entry, rank, place));
        }
    }

    public void Add(string id, List<Wish> wishes, Place place, int? capacity = null, Entry[]? pinned = null)
    {
        if (Ids.FindProblem(id) is { } problem)
        {
            notes.Error(place, problem);
        }

        if (_applicants.Count == Limits.Applicants)
        {
            throw place.TooMany(Limits.Applicants, "applicants");
        }

        var list = KeepBestRanks(id, wishes);
        if ((_rankedPairs += list.Length) > Limits.RankedPairs)
        {
            throw place.TooMany(Limits.RankedPairs, "ranked pairs");
        }

        _applicants.Add((id, list, capacity, pinned));
    }

    public MarketDraft Build(Place file)
    {
        var draft = _document is { } document ? WithItsPosts(document) : FromRegisters(file);
        return draft with
        {
            Objective = options.Objective ?? _objective,
            ExactNames = _fromDocument,
            Posts = options.Capacity is null
                ? draft.Posts
                : ImmutableArray.CreateRange(draft.Posts, post => post with { Capacity = post.Capacity ?? options.Capacity }),
            Applicants = options is { ApplicantCapacity: null, CloseGaps: false }
                ? draft.Applicants
                : ImmutableArray.CreateRange(draft.Applicants, applicant => applicant with
                {
                    Capacity = applicant.Capacity ?? options.ApplicantCapacity,
                    Ranks = options.CloseGaps ? WithoutGaps(applicant.Ranks) : applicant.Ranks,
                }),
        };
    }

    private static MarketDraft WithItsPosts(MarketDraft document) => document.ListsPosts ? document : document with
    {
        Posts =
        [
            .. document.Applicants
                .SelectMany(a => a.Ranks.Select(c => c.Post).Concat(a.Pinned ?? []))
                .Distinct()
                .Select(id => new PostDraft(id))
        ],
    };

    private static ImmutableArray<Choice> WithoutGaps(ImmutableArray<Choice> list)
    {
        // A rank below 1 stays, so that the market refuses it.
        var ranks = list.Select(choice => choice.Rank).Where(rank => rank > 0).Distinct().Order().ToList();
        return [.. list.Select(choice => choice.Rank > 0 ? choice with { Rank = ranks.BinarySearch(choice.Rank) + 1 } : choice)];
    }

    private (Entry Post, int Rank)[] KeepBestRanks(string id, List<Wish> wishes)
    {
        var list = new List<(Entry Post, int Rank)>(wishes.Count);
        _lists++;
        var inOrder = wishes.Zip(wishes.Skip(1)).All(pair => pair.First.Rank <= pair.Second.Rank);
        foreach (var (post, rank, place) in inOrder ? wishes : wishes.OrderBy(wish => wish.Rank).AsEnumerable())
        {
            if (post.Seen.List == _lists)
            {
                notes.Warn(
                    place, $"{Ids.Quote(id)} lists {Ids.Quote(post.Id)} twice; it keeps rank {list[post.Seen.Index].Rank}");
                continue;
            }

            post.Seen = (_lists, list.Count);
            list.Add((post, rank));
            if (rank > Limits.Rank && !options.CloseGaps)
            {
                notes.Error(place, $"rank {rank} is past the limit of {Prose.Number(Limits.Rank)}");
                break;
            }
        }

        return [.. list];
    }

    private MarketDraft FromRegisters(Place file)
    {
        Posts.SettleSpellings();
        Groups.SettleSpellings();
        if (!Posts.IsClosed && !NumbersProjects && !_fromDocument)
        {
            Lookalikes.Warn(Posts.Entries, notes);
        }

        foreach (var post in Posts.Entries.Where(post => post.Minimum > (post.Capacity ?? options.Capacity ?? int.MaxValue)))
        {
            notes.Error(
                post.Origin,
                $"{Ids.Quote(post.Id)} has a minimum of {post.Minimum}, above its capacity of {post.Capacity ?? options.Capacity}");
        }

        if (_applicants
            .Where(a => a.List.Length == 0 && a.Pinned is null or [])
            .Select(a => a.Id)
            .ToList() is { Count: > 0 } idle)
        {
            notes.Warn(file, $"no choices were read for {Prose.Quoted(idle)}");
        }

        return new MarketDraft(
            [.. _applicants.Select(applicant => new ApplicantDraft(
                applicant.Id,
                [.. applicant.List.Select(choice => new Choice(choice.Post.Id, choice.Rank))],
                applicant.Capacity,
                applicant.Pinned?.Select(post => post.Id).ToImmutableArray()))],
            [.. Posts.Entries.Select(
                post => new PostDraft(post.Id, post.Capacity, post.Minimum, post.Group?.Id, post.StatesGroup))],
            [.. Groups.Entries.Select(group => new GroupDraft(group.Id, group.Capacity, Implied: group.Capacity is null))])
        {
            ListsPosts = Posts.IsClosed,
            ListsGroups = HasGroupsTable,
        };
    }
}
