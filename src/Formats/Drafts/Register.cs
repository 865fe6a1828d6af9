namespace Rankmax.Formats.Drafts;

/// <summary>A post or a group, with what the files have said of it so far.</summary>
internal sealed class Entry(string id, Place origin, int number)
{
    public string Id { get; set; } = id;

    /// <summary>Its position in its register, from 1. It spares a market the look-up of each choice's id.</summary>
    public int Number => number;

    /// <summary>Where the name first stood.</summary>
    public Place Origin { get; } = origin;

    public int? Capacity { get; set; }

    public int? Minimum { get; set; }

    public Entry? Group { get; set; }

    public bool StatesGroup { get; set; }

    public bool? Closed { get; set; }

    public DetailsDraft Details { get; set; }

    /// <summary>How often the files name it.</summary>
    public int Uses { get; set; }

    /// <summary>The last list that held it, and where in that list.</summary>
    public (int List, int Index) Seen { get; set; }

    public Draft<Post> ToPost() => new(
        new(Id, Capacity ?? 1) { Minimum = Minimum ?? 0, Group = Group?.Id, Closed = Closed ?? false, Details = Details.Over(null) },
        Terms.PostCapacity.If(Capacity is not null) | Terms.PostMinimum.If(Minimum is not null) | Terms.PostGroup.If(StatesGroup)
            | Terms.Closed.If(Closed is not null) | Terms.PostDetails.If(Details.IsStated),
        Details);

    /// <summary>A group that posts merely mention limits nothing.</summary>
    public Draft<Group> ToGroup() => new(
        new(Id, Capacity ?? Limits.Capacity) { Minimum = Minimum ?? 0, Details = Details.Over(null) },
        Terms.GroupCapacity.If(Capacity is not null) | Terms.GroupMinimum.If(Minimum is not null) | Terms.GroupDetails.If(Details.IsStated),
        Details);
}

/// <summary>The posts or the groups, under every spelling that the files use for them.</summary>
internal sealed class Register(string noun, int limit, Notes notes)
{
    private const int MostSuggestions = 200;

    private readonly Dictionary<string, Usage> _spellings = [];
    private readonly Dictionary<string, Entry> _keys = [];
    private readonly Dictionary<Entry, string> _secondNames = [];
    private readonly Dictionary<string, string?> _suggestions = [];
    private readonly Dictionary<string, string> _meant = [];
    private readonly HashSet<string> _corrected = [];

    public List<Entry> Entries { get; } = [];

    /// <summary>Whether a file has listed them all, so that any other name is a mistake.</summary>
    public bool IsClosed { get; set; }

    /// <summary>Whether a new spelling makes a new entry, as it does outside tables.</summary>
    public bool IsExact { get; set; }

    private bool IsOfGroups => noun == "group";

    public bool Knows(string name) => Find(name) is not null;

    public Entry? Find(string name) => FindAsWritten(Corrected(name));

    /// <summary>Takes the corrections that are of this register's kind.</summary>
    public Register Correcting(IEnumerable<Misspelling> slips)
    {
        foreach (var slip in slips.Where(slip => slip.IsGroup == IsOfGroups))
        {
            _meant[Spelling.Fold(slip.Written)] = slip.Meant;
        }

        return this;
    }

    /// <summary>The entry that a name stands for, which is made if need be. Null after an error.</summary>
    public Entry? Resolve(string name, Place place)
    {
        name = Corrected(name);
        if (!_spellings.TryGetValue(name, out var spelling))
        {
            if ((FindAsWritten(name) ?? (IsClosed ? Miss(name, place) : Add(name, place))) is not { } entry)
            {
                return null;
            }

            _spellings[name] = spelling = new Usage(entry);
        }

        spelling.Uses++;
        spelling.Entry.Uses++;
        return spelling.Entry;
    }

    /// <summary>Adds an entry from a list of them all. Null after an error.</summary>
    public Entry? Declare(string name, Place place)
    {
        name = Corrected(name);
        if (FindAsWritten(name) is { } first)
        {
            var where = first.Origin.Row is { } row ? $"row {row}" : $"line {first.Origin.Line}";
            notes.Error(place, $"the {noun} {Ids.Quote(name)} is already in {where}");
            return null;
        }

        var entry = Add(name, place);
        if (entry is not null)
        {
            _spellings[name] = new Usage(entry);
        }

        return entry;
    }

    /// <summary>Adds an entry whose id a document gave, as it is.</summary>
    public Entry Adopt(string id, Place place)
    {
        var entry = new Entry(id, place, Entries.Count + 1);
        Entries.Add(entry);
        _spellings.TryAdd(id, new Usage(entry));
        _keys.TryAdd(Spelling.Fold(id), entry);
        return entry;
    }

    /// <summary>Lets entries go by a second name too, such as a title beside a code, or by both together.</summary>
    public void AddSecondNames(List<(Entry Entry, string Name)> names)
    {
        foreach (var (entry, name) in names
            .GroupBy(pair => Spelling.Fold(pair.Name))
            .Where(same => same.Count() == 1)
            .Select(same => same.First()))
        {
            if (Ids.FindProblem(Spelling.Tidy(name)) is null && _keys.TryAdd(Spelling.Fold(name), entry))
            {
                _secondNames[entry] = Spelling.Tidy(name);
            }
        }

        foreach (var (entry, name) in names)
        {
            Array.ForEach([" ", " - ", ": ", ". "], joint => _keys.TryAdd(Spelling.Fold(entry.Id + joint + name), entry));
        }
    }

    /// <summary>Gives each entry its commonest spelling. The order of the rows has no say, as a draw depends on ids.</summary>
    public void SettleSpellings()
    {
        var seconds = _spellings.Where(
            pair => _secondNames.TryGetValue(pair.Value.Entry, out var name) && Spelling.Fold(name) == Spelling.Fold(pair.Key));
        if (_secondNames.Count > 0 && seconds.Sum(pair => (long)pair.Value.Uses) * 2 > Entries.Sum(entry => (long)entry.Uses))
        {
            Entries.ForEach(entry => entry.Id = _secondNames.GetValueOrDefault(entry, entry.Id));
        }

        if (IsClosed || _spellings.Count == Entries.Count)
        {
            return;
        }

        foreach (var spellings in _spellings.GroupBy(pair => pair.Value.Entry))
        {
            spellings.Key.Id = Spelling.Commonest(spellings.Select(pair => (pair.Key, pair.Value.Uses)));
        }
    }

    /// <summary>Whether some file had this name, and it was read as another.</summary>
    public bool HasCorrected(string written) => _corrected.Contains(Spelling.Fold(written));

    private string Corrected(string name)
    {
        if (_meant.Count == 0 || !_meant.TryGetValue(Spelling.Fold(name), out var meant))
        {
            return name;
        }

        _corrected.Add(Spelling.Fold(name));
        return meant;
    }

    private Entry? FindAsWritten(string name) =>
        _spellings.GetValueOrDefault(name)?.Entry ?? (IsExact && !IsClosed ? null : _keys.GetValueOrDefault(Spelling.Fold(name)));

    private Entry? Add(string name, Place place)
    {
        var id = Spelling.Tidy(name);
        var failure = Spelling.IsFailure(id) ? Spelling.DescribeFailure(id, $"a {noun}") : null;
        if ((Ids.FindProblem(id) ?? failure) is { } problem)
        {
            notes.Error(place, problem);
            return null;
        }

        var entry = Entries.Count < limit ? new Entry(id, place, Entries.Count + 1) : throw place.TooMany(limit, noun + "s");
        Entries.Add(entry);
        _keys.TryAdd(Spelling.Fold(id), entry);
        return entry;
    }

    private Entry? Miss(string name, Place place)
    {
        if (Spelling.IsFailure(name))
        {
            return Add(name, place);
        }

        if (!_suggestions.TryGetValue(name, out var nearest) && _suggestions.Count < MostSuggestions)
        {
            _suggestions[name] = nearest = Spelling.Nearest(name, Entries.Select(entry => entry.Id));
        }

        notes.Error(
            place,
            $"no {noun} is called {Ids.Quote(name)}{Spelling.Offer(name, nearest)}",
            nearest is null ? null : new(name, nearest, IsOfGroups));
        return null;
    }

    private sealed class Usage(Entry entry)
    {
        public Entry Entry { get; } = entry;

        public int Uses { get; set; }
    }
}
