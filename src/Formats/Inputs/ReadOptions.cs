namespace Rankmax.Formats.Reading;

/// <summary>The bytes of a file. The name is only for messages: the content decides the format.</summary>
public sealed record InputFile(ReadOnlyMemory<byte> Content, string? Name = null)
{
    /// <summary>The most bytes in a file, also once it is unzipped.</summary>
    public static int Limit => 256 * 1024 * 1024;
}

/// <summary>The files that describe one market. There must be choices, or else a list of people.</summary>
public sealed record MarketFiles
{
    /// <summary>The choices.</summary>
    public InputFile? Ranks { get; init; }

    /// <summary>The list of all posts.</summary>
    public InputFile? Posts { get; init; }

    /// <summary>The list of all groups.</summary>
    public InputFile? Groups { get; init; }

    /// <summary>The list of everybody, with their details.</summary>
    public InputFile? Applicants { get; init; }

    /// <summary>A table of applicants by posts. A pair that it does not allow is excluded.</summary>
    public InputFile? Eligible { get; init; }
}

/// <summary>How a file sets out its lists.</summary>
public enum Layout
{
    /// <summary>A market document in JSON.</summary>
    Document,

    /// <summary>A row for each applicant and a column for each choice. Cells name posts.</summary>
    ChoiceColumns,

    /// <summary>A row for each applicant and a column for each post. Cells hold ranks, scores or words.</summary>
    PostColumns,

    /// <summary>A row for each post and a column for each applicant. Cells hold ranks, scores or words.</summary>
    ApplicantColumns,

    /// <summary>A row for each choice: applicant, post and rank.</summary>
    ChoiceRows,

    /// <summary>A row for each applicant, with the whole order in one cell.</summary>
    OrderCell,

    /// <summary>The papers' notation: <c>a1: p1, (p2, p3)</c>.</summary>
    Lists,

    /// <summary>Glasgow's student-project text.</summary>
    Glasgow,

    /// <summary>PrefLib's orders or categories.</summary>
    Preflib,

    /// <summary>A row for each applicant, with no choices yet. An import leaves the lists as they are.</summary>
    People,
}

/// <summary>Which numbers in a column of priorities are served first.</summary>
public enum PriorityOrder
{
    /// <summary>1 before 2, as for a place in a class.</summary>
    LowFirst,

    /// <summary>2 before 1, as for a year or an average mark.</summary>
    HighFirst,
}

/// <summary>Which comes first in a date such as 1/2/2026.</summary>
public enum DateOrder
{
    /// <summary>The first of February.</summary>
    DayFirst,

    /// <summary>The second of January.</summary>
    MonthFirst,
}

/// <summary>What a file does not say, and corrections to each guess. A column is named by its heading or its letter.</summary>
public sealed record ReadOptions
{
    /// <summary>The layout, in place of a guess.</summary>
    public Layout? Layout { get; init; }

    /// <summary>The sheet that holds the choices.</summary>
    public string? Sheet { get; init; }

    /// <summary>The row of the headings, from 1; 0 if there are none.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>The column that identifies an applicant. Several are joined with spaces.</summary>
    public ImmutableArray<string> IdColumns { get; init; } = [];

    /// <summary>The columns that hold the choices, or the question that they share.</summary>
    public ImmutableArray<string> Columns { get; init; } = [];

    /// <summary>Columns to leave unread.</summary>
    public ImmutableArray<string> IgnoreColumns { get; init; } = [];

    /// <summary>The column that says which of an applicant's rows is the latest.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>How to read a date that could be either.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>Words for ranks, best first. Any other word is no choice.</summary>
    public ImmutableArray<string> Tiers { get; init; } = [];

    /// <summary>Texts that mean the same as an empty cell.</summary>
    public ImmutableArray<string> NoChoice { get; init; } = [];

    /// <summary>True if a higher number is better, false if numbers are surely ranks.</summary>
    public bool? Scores { get; init; }

    /// <summary>Renumbers each list 1, 2, 3, so that a skipped choice leaves no gap.</summary>
    public bool CloseGaps { get; init; }

    /// <summary>The capacity of each post for which the files state none.</summary>
    public int? Capacity { get; init; }

    /// <summary>The capacity of each applicant for whom the file states none.</summary>
    public int? ApplicantCapacity { get; init; }

    /// <summary>The objective, in place of the file's.</summary>
    public Objective? Objective { get; init; }

    /// <summary>Whether an applicant may hold a post that they did not rank, in place of what the file says.</summary>
    public Unranked? Unranked { get; init; }

    /// <summary>Whose loads to make even, in place of what the file says.</summary>
    public Balance? Balance { get; init; }

    /// <summary>The minimum of each post for which the files state none.</summary>
    public int? Minimum { get; init; }

    /// <summary>The minimum of each applicant for whom the files state none.</summary>
    public int? ApplicantMinimum { get; init; }

    /// <summary>The columns to keep as details, or the one word <c>all</c>.</summary>
    public ImmutableArray<string> Details { get; init; } = [];

    /// <summary>Also keeps people's names and addresses, and posts' titles and descriptions, wherever they are found.</summary>
    public bool UsualDetails { get; init; }

    /// <summary>The column that says who is served first.</summary>
    public string? PriorityColumn { get; init; }

    /// <summary>Which of its numbers come first.</summary>
    public PriorityOrder? PriorityOrder { get; init; }

    /// <summary>The column that names the posts which an applicant may never hold.</summary>
    public string? ExcludedColumn { get; init; }

    /// <summary>The sheet that lists everybody.</summary>
    public string? ApplicantsSheet { get; init; }

    /// <summary>The sheet that says who may hold what.</summary>
    public string? EligibleSheet { get; init; }

    /// <summary>Names of posts and groups that are to be read as other names.</summary>
    public ImmutableArray<Misspelling> Misspellings { get; init; } = [];

    /// <summary>How to read the list of posts.</summary>
    public ListOptions PostsList { get; init; } = new();

    /// <summary>How to read the list of groups.</summary>
    public ListOptions GroupsList { get; init; } = new();

    /// <summary>The character that separates the cells of the choices' file.</summary>
    public char? Separator { get; init; }

    /// <summary>The encoding of text that is neither UTF-8 nor UTF-16, in place of Windows-1252.</summary>
    public string? Encoding { get; init; }

    internal bool KeepsAllDetails => Details is [var only] && only.Equals("all", StringComparison.OrdinalIgnoreCase);

    internal ImmutableArray<string> NamedDetails => KeepsAllDetails ? [] : Details;
}
