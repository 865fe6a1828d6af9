using System.Collections.Immutable;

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
}

/// <summary>A column of the choices' table.</summary>
/// <param name="Letter">Its letter in a spreadsheet, which any option accepts.</param>
/// <param name="Heading">Its heading, which may be empty.</param>
/// <param name="Use">What it was taken for.</param>
public sealed record UnderstoodColumn(string Letter, string Heading, ColumnUse Use);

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
        yield return $"Layout: {Prose.Kebab(Layout)}" + Layout switch
        {
            Layout.ChoiceColumns => " (a column for each choice)",
            Layout.PostColumns => " (a column for each post)",
            Layout.ApplicantColumns => " (a column for each applicant)",
            Layout.ChoiceRows => " (a row for each choice)",
            Layout.OrderCell => " (a whole order in one cell)",
            _ => "",
        } + (HeaderRow > 1 ? $", headings in row {HeaderRow}." : HeaderRow == 0 ? ", no headings." : ".");
        yield return Meaning;
        yield return Sheet is null ? null : $"Choices from sheet {Ids.Quote(Sheet)}.";
        yield return PostsSheet is null ? null : $"Posts from sheet {Ids.Quote(PostsSheet)}.";
        yield return GroupsSheet is null ? null : $"Groups from sheet {Ids.Quote(GroupsSheet)}.";
        yield return Listing("Applicants identified by", ColumnUse.Id);
        yield return Listing("Applicants' capacities from", ColumnUse.Capacity);
        yield return Listing("Pins from", ColumnUse.Pinned);
        yield return Listing("Times from", ColumnUse.Time);
        yield return Listing("Ignored columns:", ColumnUse.Ignored);
    }

    private string? Listing(string opening, ColumnUse use) =>
        NamesOf(use) is { IsEmpty: false } names ? $"{opening} {Prose.Quoted(names, 30)}." : null;

    private ImmutableArray<string> NamesOf(ColumnUse use) =>
        [.. Columns.Where(column => column.Use == use)
            .Select(column => column.Heading.Length > 0 ? column.Heading : column.Letter)];
}
