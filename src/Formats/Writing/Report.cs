namespace Rankmax.Formats.Writing;

/// <summary>An allocation, with what its market and an earlier result add for a reader.</summary>
/// <param name="allocation">The result.</param>
/// <param name="market">With it, a reader also sees details, pins, capacities and posts that nobody holds.</param>
/// <param name="told">An earlier result. With it, a table and a workbook say who moves.</param>
public sealed class Report(Allocation allocation, MarketDocument? market = null, ImmutableArray<Pair>? told = null)
{
    private int? _placed;

    internal static StringComparer Alphabet { get; } = StringComparer.Create(CultureInfo.InvariantCulture, ignoreCase: true);

    /// <summary>Everybody who is in the market, and whose posts differ from the earlier result's. Null without one.</summary>
    public ImmutableArray<(string Applicant, ImmutableArray<Pair> Before, ImmutableArray<Pair> After)>? Moves { get; } =
        told is { } before ? [.. MovesBetween(before, allocation)] : null;

    /// <summary>What run or close did. The JSON then ends with <c>closed</c> and <c>proved</c>.</summary>
    public ClosurePlan? Closures { get; init; }

    /// <summary>A sentence that counts the <see cref="Moves"/>, or null without an earlier result.</summary>
    public string? MovesInBrief => Moves switch
    {
        null => null,
        [] => "everybody has what they were told.",
        var moves => $"{Prose.Count(moves.Value.Length, "applicant")} must be told of a change, "
            + $"such as {Ids.Quote(moves.Value[0].Applicant)}. The table and the workbook list them.",
    };

    internal Allocation Allocation => allocation;

    internal MarketDocument? Market => market;

    internal int Placed => _placed ??= allocation.Pairs.Select(pair => pair.Applicant).Distinct().Count();

    internal int Applicants => Placed + allocation.Unmatched.Length;

    internal int UnrankedPairs => allocation.Pairs.Length - allocation.Signature.Sum();

    internal string UnrankedLabel => market?.Unranked == Unranked.Last ? "Not ranked" : "Pinned, not ranked";

    internal bool NamesApplicants => Names.Keys.Any(one => one.Kind == ItemKind.Applicant);

    internal IEnumerable<string> ClosedPosts => (market?.Posts ?? []).Where(post => post.Closed).Select(post => post.Id);

    internal IEnumerable<(Subject Subject, int Missing)> Shortfalls =>
    [
        .. allocation.Shortfalls.Select(one => (new Subject(ItemKind.Post, one.Post), one.Missing)),
        .. allocation.GroupShortfalls.Select(one => (new Subject(ItemKind.Group, one.Group), one.Missing)),
        .. allocation.ApplicantShortfalls.Select(one => (new Subject(ItemKind.Applicant, one.Applicant), one.Missing)),
    ];

    private HashSet<(string, string)> Pins => field ??=
        [.. (market?.Applicants ?? []).SelectMany(applicant => applicant.Pinned, (applicant, post) => (applicant.Id, post))];

    private Dictionary<Subject, string> Names => field ??= NamesIn(market ?? new());

    internal static string Ordinal(int rank) => rank + (rank % 100 is 11 or 12 or 13 ? "th" : (rank % 10) switch
    {
        1 => "st",
        2 => "nd",
        3 => "rd",
        _ => "th",
    });

    /// <summary>An id, after its name if it has one. Unlike an id a name may hold control characters, which a terminal obeys.</summary>
    internal static string Label(string id, string? name) => OneLine(name) is { Length: > 0 } shown && shown != id ? $"{shown} ({id})" : id;

    internal static string OneLine(string? text) => string.Concat((text ?? "").Select(one => char.IsControl(one) ? ' ' : one)).Trim();

    internal bool IsPinned(Pair pair) => (pair.Rank is null && market?.Unranked != Unranked.Last)
        || (Pins.Count > 0 && Pins.Contains((pair.Applicant, pair.Post)));

    internal string? NameOf(Subject item) => Names.Count == 0 ? null : Names.GetValueOrDefault(item);

    internal string Label(Subject item) => NameOf(item) is { } name ? Label(item.Id, name) : item.Id;

    internal string Posts(IEnumerable<Pair> pairs) => string.Join("; ", pairs
        .Select(pair => Label(new(ItemKind.Post, pair.Post)) + (pair.Rank is { } rank ? $", {Ordinal(rank)} choice" : ""))
        .DefaultIfEmpty("no post"));

    private static Dictionary<Subject, string> NamesIn(MarketDocument market) => market.Applicants
        .Select(one => (Item: new Subject(ItemKind.Applicant, one.Id), one.Details?.Name))
        .Concat((market.Posts ?? []).Select(one => (Item: new Subject(ItemKind.Post, one.Id), one.Details?.Name)))
        .Concat(market.Groups.Select(one => (Item: new Subject(ItemKind.Group, one.Id), one.Details?.Name)))
        .Where(one => one.Name is not null)
        .ToDictionary(one => one.Item, one => one.Name!);

    private static IEnumerable<(string, ImmutableArray<Pair>, ImmutableArray<Pair>)> MovesBetween(ImmutableArray<Pair> told, Allocation now)
    {
        var (before, after) = (told.ToLookup(pair => pair.Applicant), now.Pairs.ToLookup(pair => pair.Applicant));
        return after.Select(pairs => pairs.Key).Concat(now.Unmatched)
            .Where(id => !before[id].Select(pair => pair.Post).ToHashSet().SetEquals(after[id].Select(pair => pair.Post)))
            .Select(id => (id, before[id].ToImmutableArray(), after[id].ToImmutableArray()));
    }
}
