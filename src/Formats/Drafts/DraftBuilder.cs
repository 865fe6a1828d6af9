namespace Rankmax.Formats.Drafts;

/// <summary>Collects what every layout finds, and applies the rules that they share.</summary>
internal sealed class DraftBuilder(ReadOptions options, Notes notes)
{
    // Room for the list that is being added, since a large file adds a great many.
    private readonly List<(Entry Post, int Rank)> _list = [];
    private readonly List<long> _order = [];
    private MarketDraft? _document;
    private MarketDraft _rules = new(new(), Terms.None);
    private Place _documentPlace;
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

    /// <summary>Takes a JSON document. It goes through the registers only if a table of posts or groups must be laid over it.</summary>
    public void StartFrom(MarketDraft document, Place place)
    {
        (_document, _documentPlace, _rules) = (document, place, document);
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
            var entry = Groups.Find(group.Item.Id) ?? Groups.Adopt(group.Item.Id, _documentPlace);
            (entry.Capacity, entry.Details) = (group.Item.Capacity, group.Details);
            entry.Minimum ??= group.Stating(Terms.GroupMinimum)?.Minimum;
        }

        foreach (var post in document.Posts)
        {
            var entry = Posts.IsClosed ? Posts.Find(post.Item.Id) : Posts.Adopt(post.Item.Id, _documentPlace);
            var (capacity, minimum) = (post.Stating(Terms.PostCapacity)?.Capacity, post.Stating(Terms.PostMinimum)?.Minimum);
            Describe(entry, capacity, minimum, post.Item.Group, _documentPlace);
            entry?.Closed = post.Stating(Terms.Closed)?.Closed;
            entry?.Details = post.Details;
        }

        Posts.IsClosed |= document.States(Terms.Posts);
        foreach (var draft in document.Applicants)
        {
            var (applicant, wishes) = (draft.Item, new List<Wish>());
            var place = _documentPlace with { Column = $"applicant {Ids.Quote(applicant.Id)}" };
            foreach (var choice in applicant.Ranks)
            {
                Want(wishes, choice.Post, choice.Rank, place);
            }

            var person = Add(applicant.Id, wishes, place);
            person.Capacity = draft.Stating(Terms.ApplicantCapacity)?.Capacity;
            person.Minimum = draft.Stating(Terms.ApplicantMinimum)?.Minimum;
            (person.Priority, person.StatesPriority) = (applicant.Priority, draft.Stating(Terms.Priority) is not null);
            person.Pinned = draft.Stating(Terms.Pinned)?.Pinned.Select(post => Posts.Resolve(post, place)).OfType<Entry>().ToArray();
            person.Excluded = draft.Stating(Terms.Excluded)?.Excluded.Select(post => Posts.Resolve(post, place)).OfType<Entry>().ToList();
            person.Details = draft.Details;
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
            Rules = draft.Rules with
            {
                Objective = options.Objective ?? draft.Rules.Objective,
                Unranked = options.Unranked ?? draft.Rules.Unranked,
                Balance = options.Balance ?? draft.Rules.Balance,
            },
            Stated = draft.Stated | Terms.Objective.If(options.Objective is not null) | Terms.Unranked.If(options.Unranked is not null)
                | Terms.Balance.If(options.Balance is not null),
            Posts = options is { Capacity: null, Minimum: null } ? draft.Posts : ImmutableArray.CreateRange(draft.Posts, post => post
                .Or(Terms.PostCapacity, options.Capacity, (one, capacity) => one with { Capacity = capacity })
                .Or(Terms.PostMinimum, options.Minimum, (one, minimum) => one with { Minimum = minimum })),
            Applicants = options is { ApplicantCapacity: null, ApplicantMinimum: null, CloseGaps: false }
                ? draft.Applicants
                : ImmutableArray.CreateRange(draft.Applicants, applicant =>
                    (options.CloseGaps ? applicant with { Item = WithoutGaps(applicant.Item) } : applicant)
                    .Or(Terms.ApplicantCapacity, options.ApplicantCapacity, (one, capacity) => one with { Capacity = capacity })
                    .Or(Terms.ApplicantMinimum, options.ApplicantMinimum, (one, minimum) => one with { Minimum = minimum })),
        };
    }

    private static bool IsConflict(Wish wish) => wish.Rank == Wish.Conflict;

    private static MarketDraft WithItsPosts(MarketDraft document)
    {
        if (document.States(Terms.Posts))
        {
            return document;
        }

        // Plain loops, as this runs for every pair of a large document.
        var ids = new HashSet<string>();
        foreach (var applicant in document.Rules.Applicants)
        {
            foreach (var choice in applicant.Ranks)
            {
                ids.Add(choice.Post);
            }

            if (!applicant.Pinned.IsEmpty || !applicant.Excluded.IsEmpty)
            {
                ids.UnionWith([.. applicant.Pinned, .. applicant.Excluded]);
            }
        }

        return document with { Posts = [.. ids.Select(id => new Draft<Post>(new(id), Terms.None))] };
    }

    private static Applicant WithoutGaps(Applicant one)
    {
        // A rank below 1 stays, so that the market refuses it.
        var ranks = one.Ranks.Select(choice => choice.Rank).Where(rank => rank > 0).Distinct().Order().ToList();
        return one with { Ranks = [.. one.Ranks.Select(c => c.Rank > 0 ? c with { Rank = ranks.BinarySearch(c.Rank) + 1 } : c)] };
    }

    private (Entry Post, int Rank)[] KeepBestRanks(string id, List<Wish> wishes)
    {
        _lists++;
        _list.Clear();
        _order.Clear();
        for (var i = 0; i < wishes.Count; i++)
        {
            _order.Add(((long)wishes[i].Rank << 32) + i);
        }

        // By rank, and equal ranks as they came.
        _order.Sort();
        foreach (var key in _order)
        {
            var (post, rank, place) = wishes[(int)key];
            if (post.Seen.List == _lists)
            {
                notes.Warn(
                    place, $"{Ids.Quote(id)} lists {Ids.Quote(post.Id)} twice; it keeps rank {_list[post.Seen.Index].Rank}");
                continue;
            }

            post.Seen = (_lists, _list.Count);
            _list.Add((post, rank));
            if (rank > Limits.Rank && !options.CloseGaps)
            {
                notes.Error(place, $"rank {rank} is past the limit of {Prose.Number(Limits.Rank)}");
                break;
            }
        }

        return [.. _list];
    }

    private MarketDraft FromRegisters(Place file)
    {
        Posts.SettleSpellings();
        Groups.SettleSpellings();
        if (!Posts.IsClosed && !NumbersProjects && !_rules.ExactNames)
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
            Posts = [.. Posts.Entries.Select(post => post.ToPost())],
            Groups = [.. Groups.Entries.Select(group => group.ToGroup())],
            Stated = (_rules.Stated & ~(Terms.Ranks | Terms.Posts | Terms.Groups))
                | Terms.Ranks.If(StatesRanks) | Terms.Posts.If(Posts.IsClosed) | Terms.Groups.If(HasGroupsTable),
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
