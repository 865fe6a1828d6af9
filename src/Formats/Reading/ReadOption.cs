using System.Collections.Immutable;
using System.Globalization;
using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Reading;

/// <summary>One of the <see cref="ReadOptions"/> as text, which is how a command line and a query give it.</summary>
public sealed class ReadOption
{
    private readonly Func<ReadOptions, string, ReadOptions> _apply;

    private ReadOption(string name, string? valueName, string description, Func<ReadOptions, string, ReadOptions> apply) =>
        (Name, ValueName, Description, _apply) = (name, valueName, description, apply);

    /// <summary>Every option.</summary>
    public static ImmutableArray<ReadOption> All { get; } =
    [
        new("objective", Choices<Objective>(), "What best means. Default: the file's, or rank-maximal.",
            (o, text) => o with { Objective = OneOf<Objective>(text) }),
        new("capacity", "N", "The capacity of a post where the files state none. Default: 1.",
            (o, text) => o with { Capacity = Whole(text, Limits.Capacity) }),
        new("applicant-capacity", "N", "How many posts an applicant may hold where the file does not say. Default: 1.",
            (o, text) => o with { ApplicantCapacity = Whole(text, Limits.Capacity) }),
        new("close-gaps", null, "Move later choices up into a skipped one.", (o, text) => o with { CloseGaps = Flag(text) }),
        new("tiers", "A,B", "The words that stand for ranks, best first. Any other word is no choice.",
            (o, text) => o with { Tiers = List(text) }),
        new("scores", null, "Numbers are scores: higher is better. Give false to insist that they are ranks.",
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
        new("separator", "CHAR", "The character between cells, or tab.", (o, text) => o with { Separator = Character(text) }),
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

        return options;
    }

    private static string Choices<T>()
        where T : struct, Enum => string.Join('|', Enum.GetValues<T>().Select(Prose.Kebab));

    private static T OneOf<T>(string text)
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Where(value => Prose.Kebab(value).Equals(text, StringComparison.OrdinalIgnoreCase))
            .Cast<T?>()
            .FirstOrDefault()
        ?? throw new FormatException($"{Ids.Quote(text)} is not one of {string.Join(", ", Enum.GetValues<T>().Select(Prose.Kebab))}");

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
        "tab" or "\\t" => '\t',
        [not ('"' or '\r' or '\n' or ' ') and var only] => only,
        _ => throw new FormatException($"{Ids.Quote(text)} is not one character that can separate cells"),
    };

    private static ImmutableArray<string> List(string text) =>
        DelimitedText.SplitLine(text).Where(item => item.Length > 0).ToImmutableArray() is { IsEmpty: false } items
            ? items
            : throw new FormatException("the list is empty");
}
