using System.Text.Json.Serialization;

namespace Rankmax.Formats.Reading;

/// <summary>What a column was taken for.</summary>
public enum ColumnUse
{
    /// <summary>It was not read.</summary>
    Ignored,

    /// <summary>It identifies the applicant.</summary>
    Id,

    /// <summary>It says which of an applicant's rows is the latest.</summary>
    Time,

    /// <summary>It holds posts or ranks.</summary>
    Choices,

    /// <summary>It says how many posts the applicant may hold.</summary>
    Capacity,

    /// <summary>It names the posts to which the applicant is pinned.</summary>
    Pinned,

    /// <summary>It says how many posts the applicant should get.</summary>
    Minimum,

    /// <summary>It says who is served first.</summary>
    Priority,

    /// <summary>It names posts that the applicant may never hold, or marks a conflict.</summary>
    Excluded,

    /// <summary>It says whether a response was finished.</summary>
    Progress,

    /// <summary>It is kept as a detail, and has no other use.</summary>
    Details,
}

/// <summary>A column of the choices' table.</summary>
/// <param name="Letter">Its letter in a spreadsheet, which any option accepts.</param>
/// <param name="Heading">Its heading, which may be empty.</param>
/// <param name="Use">What it was taken for.</param>
public sealed record UnderstoodColumn(string Letter, string Heading, ColumnUse Use)
{
    /// <summary>The detail that it is kept as, or could be: <c>name</c>, <c>email</c> or its heading. Null if it holds none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public string? Detail { get; init; }

    /// <summary>Whether it is kept as that detail.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsKept { get; init; }

    /// <summary>Why it was not read, in a few words.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public string? Reason { get; init; }
}

/// <summary>How a file was read, for a person to check. <see cref="ReadOptions"/> overrides each guess.</summary>
/// <param name="Layout">How the file sets out its lists.</param>
public sealed record Understanding(Layout Layout)
{
    /// <summary>The sheet that held the choices, if the file is a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>The workbook's sheets.</summary>
    public ImmutableArray<string> Sheets { get; init; } = [];

    /// <summary>The sheet that held the posts.</summary>
    public string? PostsSheet { get; init; }

    /// <summary>The sheet that held the groups.</summary>
    public string? GroupsSheet { get; init; }

    /// <summary>The sheets that have something in them, but were not read.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public ImmutableArray<string> IgnoredSheets { get; init; } = [];

    /// <summary>The rows above the headings, which were taken for titles.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public ImmutableArray<int> TitleRows { get; init; } = [];

    /// <summary>The row of the headings; 0 if the table has none, and null if the file is no table.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>A sentence on what the cells' numbers or words were taken to mean, where the layout has any.</summary>
    public string? Meaning { get; init; }

    /// <summary>Every column of the table, and its use.</summary>
    public ImmutableArray<UnderstoodColumn> Columns { get; init; } = [];

    /// <summary>The headings, or else the letters, of the columns that identify an applicant.</summary>
    public ImmutableArray<string> IdColumns => NamesOf(ColumnUse.Id);

    /// <summary>The headings, or else the letters, of the columns that were not read.</summary>
    public ImmutableArray<string> IgnoredColumns => NamesOf(ColumnUse.Ignored);

    /// <summary>How many applicants the market has.</summary>
    public int Applicants { get; init; }

    /// <summary>How many posts the market has.</summary>
    public int Posts { get; init; }

    /// <summary>How many groups the market has.</summary>
    public int Groups { get; init; }

    /// <summary>How many entries all lists have together.</summary>
    public int RankedPairs { get; init; }

    /// <summary>All of it in a few sentences, one a line.</summary>
    public string Text => string.Join('\n', Sentences().OfType<string>());

    private IEnumerable<string?> Sentences()
    {
        var groups = Groups > 0 ? $" in {Prose.Count(Groups, "group")}" : "";
        yield return $"Read {Prose.Count(Applicants, "applicant")}, {Prose.Count(Posts, "post")}{groups} "
            + $"and {Prose.Count(RankedPairs, "ranked pair")}.";
        yield return $"Layout: {WireNames.Of(Layout)}" + Layout switch
        {
            Layout.ChoiceColumns => " (a column for each choice)",
            Layout.PostColumns => " (a column for each post)",
            Layout.ApplicantColumns => " (a column for each applicant)",
            Layout.ChoiceRows => " (a row for each choice)",
            Layout.OrderCell => " (a whole order in one cell)",
            Layout.People => " (no choices yet)",
            _ => "",
        } + (HeaderRow > 1 ? $", headings in row {HeaderRow}." : HeaderRow == 0 ? ", no headings." : ".");
        yield return Meaning;
        yield return Sheet is null ? null : $"Choices from sheet {Ids.Quote(Sheet)}.";
        yield return PostsSheet is null ? null : $"Posts from sheet {Ids.Quote(PostsSheet)}.";
        yield return GroupsSheet is null ? null : $"Groups from sheet {Ids.Quote(GroupsSheet)}.";
        yield return Listing("Applicants identified by", ColumnUse.Id);
        yield return Listing("Applicants' capacities from", ColumnUse.Capacity);
        yield return Listing("Applicants' minimums from", ColumnUse.Minimum);
        yield return Listing("Priorities from", ColumnUse.Priority);
        yield return Listing("Exclusions from", ColumnUse.Excluded);
        yield return Listing("Pins from", ColumnUse.Pinned);
        yield return Listing("Times from", ColumnUse.Time);
        yield return Listing("Finished responses told by", ColumnUse.Progress);
        yield return Listing("Details from", [.. Columns.Where(column => column.IsKept).Select(NameOf)]);
        yield return IgnoredColumnsAndWhy();
        yield return TitleRows.IsEmpty ? null : $"Ignored rows: {string.Join(", ", TitleRows)} (above the table).";
        yield return Listing("Ignored sheets, beside the one with the choices:", IgnoredSheets);
    }

    private static string NameOf(UnderstoodColumn column) => column.Heading.Length > 0 ? column.Heading : column.Letter;

    private static string? Listing(string opening, ImmutableArray<string> names) =>
        names.IsEmpty ? null : $"{opening} {Prose.Quoted(names, 30)}.";

    private string? Listing(string opening, ColumnUse use) => Listing(opening, NamesOf(use));

    private string? IgnoredColumnsAndWhy()
    {
        var ignored = Columns.Where(column => column.Use == ColumnUse.Ignored).ToList();
        var lists = ignored.GroupBy(column => column.Reason, NameOf).Select(same => $"{Prose.Quoted(same, 30)} ({same.Key})");
        return ignored.Count == 0 ? null : $"Ignored columns: {string.Join("; ", lists)}. --details keeps a column.";
    }

    private ImmutableArray<string> NamesOf(ColumnUse use) =>
        [.. Columns.Where(column => column.Use == use).Select(NameOf)];
}
