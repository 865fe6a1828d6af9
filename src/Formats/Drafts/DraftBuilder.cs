using System.Collections.Immutable;
using Rankmax.Formats.Reading;

namespace Rankmax.Formats.Drafts;

/// <summary>One entry of a list as it was read, with where it stood.</summary>
internal readonly record struct Wish(Entry Post, int Rank, Place Place)
{
    /// <summary>In place of a rank: the applicant may never hold the post.</summary>
    public const int Conflict = int.MinValue;
}

/// <summary>An applicant, with what the files have said of them so far. Null is what they have not stated.</summary>
internal sealed class Person(string id, (Entry Post, int Rank)[] list)
{
    public string Id => id;

    public (Entry Post, int Rank)[] List => list;

    public int? Capacity { get; set; }

    public int? Minimum { get; set; }

    public int? Priority { get; set; }

    public bool StatesPriority { get; set; }

    public Entry[]? Pinned { get; set; }

    /// <summary>It may repeat a post.</summary>
    public List<Entry>? Excluded { get; set; }

    /// <summary>The posts that their own bids call a conflict.</summary>
    public Wish[] Conflicts { get; init; } = [];

    public DetailsDraft Details { get; set; }

    public bool IsPinnedTo(Entry post) => Pinned?.Contains(post) == true;

    public ApplicantDraft ToDraft() =>
        new(id, [.. list.Select(choice => new Choice(choice.Post.Id, choice.Rank))], Capacity, IdsOf(Pinned))
        {
            Minimum = Minimum,
            Priority = Priority,
            StatesPriority = StatesPriority,
            Excluded = IdsOf(Excluded?.Distinct()),
            Details = Details,
        };

    private static ImmutableArray<string>? IdsOf(IEnumerable<Entry>? posts) => posts?.Select(post => post.Id).ToImmutableArray();
}

/// <summary>Collects what every layout finds, and applies the rules that they share.</summary>
internal sealed class DraftBuilder(ReadOptions options, Notes notes)
{
    private MarketDraft? _document;
    private MarketDraft _rules = new([], [], []);
    private Place _documentPlace;
    private bool _fromDocument;
    private long _rankedPairs;
    private int _lists;

    public ReadOptions Options => options;

    public Notes Notes => notes;

    public Register Posts { get; } = new Register("post", Limits.Posts, notes).Correcting(options.Misspellings);

    public Register Groups { get; } = new Register("group", Limits.Groups, notes).Correcting(options.Misspellings);

    public List<Person> People { get; } = [];

    /// <summary>The headings of the lists of posts and of people, folded. An option may name one of them.</summary>
    public HashSet<string> OtherHeadings { get; } = [];

    /// <summary>False for a list of people with no choices yet.</summary>
    public bool StatesRanks { get; set; } = true;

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
        (_document, _documentPlace, _rules, _fromDocument) = (document, place, document, true);
        if (Posts.IsClosed || !options.Misspellings.IsEmpty)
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
            var entry = Groups.Find(group.Id) ?? Groups.Adopt(group.Id, _documentPlace);
            (entry.Capacity, entry.Minimum, entry.Details) = (group.Capacity ?? 1, entry.Minimum ?? group.Minimum, group.Details);
        }

        foreach (var post in document.Posts)
        {
            var entry = Posts.IsClosed ? Posts.Find(post.Id) : Posts.Adopt(post.Id, _documentPlace);
            Describe(entry, post.Capacity, post.Minimum, post.Group, _documentPlace);
            entry?.Closed = post.Closed;
            entry?.Details = post.Details;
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

            var person = Add(applicant.Id, wishes, place);
            (person.Capacity, person.Minimum, person.Details) = (applicant.Capacity, applicant.Minimum, applicant.Details);
            (person.Priority, person.StatesPriority) = (applicant.Priority, applicant.StatesPriority);
            person.Pinned = applicant.Pinned?.Select(post => Posts.Resolve(post, place)).OfType<Entry>().ToArray();
            person.Excluded = applicant.Excluded?.Select(post => Posts.Resolve(post, place)).OfType<Entry>().ToList();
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

    public Person Add(string id, List<Wish> wishes, Place place)
    {
        if (Ids.FindProblem(id) is { } problem)
        {
            notes.Error(place, problem);
        }

        if (People.Count == Limits.Applicants)
        {
            throw place.TooMany(Limits.Applicants, "applicants");
        }

        var conflicts = wishes.Exists(IsConflict) ? wishes.Where(IsConflict).ToArray() : [];
        var list = KeepBestRanks(id, conflicts.Length == 0 ? wishes : wishes.FindAll(wish => !IsConflict(wish)));
        if ((_rankedPairs += list.Length + conflicts.Length) > Limits.RankedPairs)
        {
            throw place.TooMany(Limits.RankedPairs, "ranked pairs");
        }

        People.Add(new Person(id, list) { Conflicts = conflicts });
        return People[^1];
    }

    public MarketDraft Build(Place file)
    {
        var draft = _document is { } document ? WithItsPosts(document) : FromRegisters(file);
        foreach (var written in options.Misspellings.Select(slip => slip.Written).Distinct()
            .Where(written => !Posts.HasCorrected(written) && !Groups.HasCorrected(written)))
        {
            notes.Warn(file, $"--rename changes nothing for {Ids.Quote(written)}, since the files do not have that name");
        }

        return draft with
        {
            Objective = options.Objective ?? draft.Objective,
            Unranked = options.Unranked ?? draft.Unranked,
            Balance = options.Balance ?? draft.Balance,
            ExactNames = _fromDocument,
            Posts = options is { Capacity: null, Minimum: null }
                ? draft.Posts
                : ImmutableArray.CreateRange(draft.Posts, post => post with
                {
                    Capacity = post.Capacity ?? options.Capacity,
                    Minimum = post.Minimum ?? options.Minimum,
                }),
            Applicants = options is { ApplicantCapacity: null, ApplicantMinimum: null, CloseGaps: false }
                ? draft.Applicants
                : ImmutableArray.CreateRange(draft.Applicants, applicant => applicant with
                {
                    Capacity = applicant.Capacity ?? options.ApplicantCapacity,
                    Minimum = applicant.Minimum ?? options.ApplicantMinimum,
                    Ranks = options.CloseGaps ? WithoutGaps(applicant.Ranks) : applicant.Ranks,
                }),
        };
    }

    private static bool IsConflict(Wish wish) => wish.Rank == Wish.Conflict;

    private static MarketDraft WithItsPosts(MarketDraft document)
    {
        if (document.ListsPosts)
        {
            return document;
        }

        // Plain loops, as this runs for every pair of a large document.
        var ids = new HashSet<string>();
        foreach (var applicant in document.Applicants)
        {
            foreach (var choice in applicant.Ranks)
            {
                ids.Add(choice.Post);
            }

            if (applicant.Pinned is { IsEmpty: false } || applicant.Excluded is { IsEmpty: false })
            {
                ids.UnionWith([.. applicant.Pinned ?? [], .. applicant.Excluded ?? []]);
            }
        }

        return document with { Posts = [.. ids.Select(id => new PostDraft(id))] };
    }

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

        foreach (var post in Posts.Entries)
        {
            if ((post.Minimum ?? options.Minimum, post.Capacity ?? options.Capacity) is ({ } least, { } most) && least > most)
            {
                notes.Error(post.Origin, $"{Ids.Quote(post.Id)} has a minimum of {least}, above its capacity of {most}");
            }
        }

        if (StatesRanks && People.FindAll(person => person.List.Length == 0 && person.Pinned is null or []) is [_, ..] idle)
        {
            notes.Warn(file, $"no choices were read for {Prose.Quoted(idle.Select(person => person.Id))}");
        }

        ExcludeConflicts();
        return _rules with
        {
            Applicants = [.. People.Select(person => person.ToDraft())],
            Posts = [.. Posts.Entries.Select(post =>
                new PostDraft(post.Id, post.Capacity, post.Minimum, post.Group?.Id, post.StatesGroup)
                {
                    Closed = post.Closed,
                    Details = post.Details,
                })],
            Groups = [.. Groups.Entries.Select(group =>
                new GroupDraft(group.Id, group.Capacity, Implied: group.Capacity is null)
                {
                    Minimum = group.Minimum,
                    Details = group.Details,
                })],
            StatesRanks = StatesRanks,
            ListsPosts = Posts.IsClosed,
            ListsGroups = HasGroupsTable,
        };
    }

    /// <summary>Bids that have any conflict state everybody's, so that an import ends one that was taken back.</summary>
    private void ExcludeConflicts()
    {
        foreach (var person in People.Exists(person => person.Conflicts.Length > 0) ? People : [])
        {
            person.Excluded ??= [];
            foreach (var (post, _, place) in person.Conflicts)
            {
                if (person.IsPinnedTo(post))
                {
                    notes.Warn(place, $"{Ids.Quote(person.Id)} is pinned to {Ids.Quote(post.Id)}, so this conflict is not read");
                }
                else
                {
                    person.Excluded.Add(post);
                }
            }
        }
    }
}
