using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Reading;

/// <summary>One of the <see cref="ReadOptions"/> as text, which is how a command line and a query give it.</summary>
public sealed class ReadOption
{
    private static readonly OrderedDictionary<string, ListColumnUse> PostUses = new()
    {
        ["name"] = ListColumnUse.Name,
        ["title"] = ListColumnUse.SecondName,
        ["capacity"] = ListColumnUse.Capacity,
        ["minimum"] = ListColumnUse.Minimum,
        ["group"] = ListColumnUse.Related,
        ["group-capacity"] = ListColumnUse.GroupCapacity,
        ["group-minimum"] = ListColumnUse.GroupMinimum,
        ["ignore"] = ListColumnUse.Ignored,
    };

    private static readonly OrderedDictionary<string, ListColumnUse> GroupUses = new()
    {
        ["name"] = ListColumnUse.Name,
        ["capacity"] = ListColumnUse.Capacity,
        ["minimum"] = ListColumnUse.Minimum,
        ["posts"] = ListColumnUse.Related,
        ["ignore"] = ListColumnUse.Ignored,
    };

    private readonly Func<ReadOptions, string, ReadOptions> _apply;

    private ReadOption(string name, string? valueName, string description, Func<ReadOptions, string, ReadOptions> apply) =>
        (Name, ValueName, Description, _apply) = (name, valueName, description, apply);

    /// <summary>Every option.</summary>
    public static ImmutableArray<ReadOption> All { get; } =
    [
        new("objective", Choices<Objective>(), "What best means. Default: the file's, or rank-maximal.",
            (o, text) => o with { Objective = OneOf<Objective>(text) }),
        new("unranked", Choices<Unranked>(), "With last, people may also get a post that they did not rank, after all else.",
            (o, text) => o with { Unranked = OneOf<Unranked>(text) }),
        new("balance", "KIND", "Whose loads to make even, after all else: none, applicants, posts or groups.",
            (o, text) => o with { Balance = OneOf<Balance>(text) }),
        new("capacity", "N", "The capacity of a post where the files state none. Default: 1.",
            (o, text) => o with { Capacity = Whole(text, Limits.Capacity) }),
        new("applicant-capacity", "N", "How many posts an applicant may hold where the file does not say. Default: 1.",
            (o, text) => o with { ApplicantCapacity = Whole(text, Limits.Capacity) }),
        new("minimum", "N", "The minimum of a post where the files state none. Default: 0.",
            (o, text) => o with { Minimum = Whole(text, Limits.Capacity) }),
        new("applicant-minimum", "N", "How many posts an applicant should get where the file does not say. Default: 0.",
            (o, text) => o with { ApplicantMinimum = Whole(text, Limits.Capacity) }),
        new("details", "A,B", "Columns to keep beside the result, or all. A name is kept as name, and an address as email.",
            (o, text) => o with { Details = List(text) }),
        new("priority-column", "COLUMN", "The column that says who is served first: numbers, or a mark such as yes.",
            (o, text) => o with { PriorityColumn = text }),
        new("priority-order", Choices<PriorityOrder>(), "Which of its numbers are served first. Default: low-first.",
            (o, text) => o with { PriorityOrder = OneOf<PriorityOrder>(text) }),
        new("excluded-column", "COLUMN", "The column that names the posts which an applicant may never hold.",
            (o, text) => o with { ExcludedColumn = text }),
        new("rename", "OLD=NEW", "Read a misspelt post or group as another. Commas separate several.",
            (o, text) => o with { Misspellings = [.. Pairs(text, "Robtics=Robotics").SelectMany(Renaming)] }),
        new("close-gaps", null, "Move later choices up into a skipped one.", (o, text) => o with { CloseGaps = Flag(text) }),
        new("tiers", "A,B", "The words that stand for ranks, best first. Any other word is no choice.",
            (o, text) => o with { Tiers = List(text) }),
        new("scores", null, "Higher numbers are better; only their order is used. Give false to insist that 1 is best.",
            (o, text) => o with { Scores = Flag(text) }),
        new("no-choice", "A,B", "Texts that mean the same as an empty cell, such as 0.",
            (o, text) => o with { NoChoice = List(text) }),
        new("layout", "NAME", $"How the file is set out: {Choices<Layout>().Replace("|", ", ", StringComparison.Ordinal)}.",
            (o, text) => o with { Layout = OneOf<Layout>(text) }),
        new("sheet", "NAME", "The sheet that holds the choices.", (o, text) => o with { Sheet = text }),
        new("header-row", "N", "The row of the headings; 0 if there are none.",
            (o, text) => o with { HeaderRow = Whole(text, int.MaxValue) }),
        new("id-column", "COLUMN", "The heading or letter of the column that identifies an applicant. Several are joined.",
            (o, text) => o with { IdColumns = List(text) }),
        new("columns", "A,B", "The columns that hold the choices, in order, or the question that they share.",
            (o, text) => o with { Columns = List(text) }),
        new("ignore-columns", "A,B", "Columns to leave unread.", (o, text) => o with { IgnoreColumns = List(text) }),
        new("time-column", "COLUMN", "The column that says which of an applicant's rows is the latest.",
            (o, text) => o with { TimeColumn = text }),
        new("dates", Choices<DateOrder>(), "How to read a date such as 1/2/2026.",
            (o, text) => o with { Dates = OneOf<DateOrder>(text) }),
        new("posts-sheet", "NAME", "The sheet that lists the posts.",
            (o, text) => o with { PostsList = o.PostsList with { Sheet = text } }),
        new("posts-columns", "USE=COLUMN", $"Which column of the posts is which: {string.Join(", ", PostUses.Keys)}.",
            (o, text) => o with { PostsList = o.PostsList with { Columns = Uses(text, PostUses) } }),
        new("groups-sheet", "NAME", "The sheet that lists the groups.",
            (o, text) => o with { GroupsList = o.GroupsList with { Sheet = text } }),
        new("groups-columns", "USE=COLUMN", $"Which column of the groups is which: {string.Join(", ", GroupUses.Keys)}.",
            (o, text) => o with { GroupsList = o.GroupsList with { Columns = Uses(text, GroupUses) } }),
        new("applicants-sheet", "NAME", "The sheet that lists everybody.", (o, text) => o with { ApplicantsSheet = text }),
        new("eligible-sheet", "NAME", "The sheet that says who may hold what.", (o, text) => o with { EligibleSheet = text }),
        new("separator", "CHAR", "The character between cells, or tab, or space.",
            (o, text) => o with { Separator = Character(text) }),
        new("encoding", "NAME", "The encoding of text that is not Unicode. Default: windows-1252.",
            (o, text) => o with { Encoding = text }),
    ];

    /// <summary>The name as a command line spells it after the dashes, such as <c>id-column</c>.</summary>
    public string Name { get; }

    /// <summary>The name in camel case, such as <c>idColumn</c>.</summary>
    public string QueryName =>
        string.Concat(Name.Split('-').Select((word, i) => i == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));

    /// <summary>What stands for the value in help. Null for a flag, whose value is <c>true</c>, <c>false</c> or empty.</summary>
    public string? ValueName { get; }

    /// <summary>Whether its value is a list of pairs such as <c>A=B</c>, so that a command line may give it several times.</summary>
    public bool TakesPairs => ValueName?.Contains('=') == true;

    /// <summary>One or two sentences of help.</summary>
    public string Description { get; }

    /// <summary>Gathers options from their texts.</summary>
    /// <param name="textOf">An option's text, or null if it was not given.</param>
    /// <exception cref="InputException">A text is not a value of its option.</exception>
    public static ReadOptions Parse(Func<ReadOption, string?> textOf)
    {
        var options = new ReadOptions();
        foreach (var option in All)
        {
            try
            {
                options = textOf(option) is { } text ? option._apply(options, text) : options;
            }
            catch (FormatException fault)
            {
                throw new InputException(InputError.Invalid, new Problem(fault.Message) { Field = $"--{option.Name}" });
            }
        }

        return options is { PriorityOrder: not null, PriorityColumn: null }
            ? throw new InputException(InputError.Invalid, new Problem("it needs --priority-column") { Field = "--priority-order" })
            : options;
    }

    /// <summary>The one text that stands for several, each of which gives pairs.</summary>
    public static string JoinPairs(IEnumerable<string> texts) => string.Join(',', texts.Select(text =>
        IsOnePair(text) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text));

    // With one equals sign, any comma is part of a name.
    private static bool IsOnePair(string text) => text.AsSpan().Count('=') == 1 && text is not ['"', .., '"'];

    private static IEnumerable<(string Left, string Right)> Pairs(string text, string example) =>
        (IsOnePair(text) ? [text] : List(text)).Select(pair =>
            pair.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] left, [_, ..] right]
                ? (left, right)
                : throw new FormatException($"{Ids.Quote(pair)} is not a pair such as {Ids.Quote(example)}"));

    private static Misspelling[] Renaming((string Old, string New) pair) => [new(pair.Old, pair.New), new(pair.Old, pair.New, true)];

    private static ImmutableDictionary<string, ListColumnUse> Uses(string text, OrderedDictionary<string, ListColumnUse> uses) =>
        Pairs(text, "capacity=Seats").Aggregate(ImmutableDictionary<string, ListColumnUse>.Empty, (columns, pair) =>
            !uses.TryGetValue(pair.Left.ToLowerInvariant(), out var use)
                ? throw new FormatException($"{Ids.Quote(pair.Left)} is not one of {string.Join(", ", uses.Keys)}")
                : columns.ContainsKey(pair.Right) ? throw new FormatException($"{Ids.Quote(pair.Right)} is given two uses")
                : columns.Add(pair.Right, use));

    private static string Choices<T>() => string.Join('|', WireNames.All(typeof(T)));

    private static T OneOf<T>(string text)
        where T : struct, Enum => WireNames.All(typeof(T)).IndexOf(text.ToLowerInvariant()) is >= 0 and var index
            ? Enum.GetValues<T>()[index]
            : throw new FormatException($"{Ids.Quote(text)} is not one of {string.Join(", ", WireNames.All(typeof(T)))}");

    private static int Whole(string text, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= most
            ? number
            : throw new FormatException($"{Ids.Quote(text)} is not a whole number from 0 to {Prose.Number(most)}");

    private static bool Flag(string text) => text.ToUpperInvariant() switch
    {
        "" or "TRUE" or "1" => true,
        "FALSE" or "0" => false,
        _ => throw new FormatException($"{Ids.Quote(text)} is neither true nor false"),
    };

    private static char Character(string text) => text switch
    {
        "space" or " " => ' ',
        "tab" or "\\t" => '\t',
        [not ('"' or '\r' or '\n') and var only] => only,
        _ => throw new FormatException($"{Ids.Quote(text)} is not one character that can separate cells"),
    };

    private static ImmutableArray<string> List(string text) =>
        DelimitedText.SplitLine(text).Where(item => item.Length > 0).ToImmutableArray() is { IsEmpty: false } items
            ? items
            : throw new FormatException("the list is empty");
}
