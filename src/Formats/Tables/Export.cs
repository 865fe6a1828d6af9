namespace Rankmax.Formats.Tables;

/// <summary>
/// What is known of the files that one program writes. Each text lists headings with a bar between them, and a star for any
/// beginning or end. One in lower case is a code, which people would not type so, and only that spelling counts.
/// </summary>
/// <param name="Program">What messages call it.</param>
/// <param name="Signature">A table is this program's if it has a heading from each of these.</param>
internal sealed record Export(string Program, params string[] Signature)
{
    private const string MoodleText = "*- Text|*- Texte|*- Texto";
    private const string MoodleAllocation = "*- Allocation|*- Verteilung|*- Attribution|*- Asignación|*- Alocação";

    private static readonly Export[] Known =
    [
        // ratings_and_allocations_table.php, and strategy05_order.php, which gives the first choice the highest rating.
        new("Moodle's Fair Allocation", MoodleText, MoodleAllocation)
        {
            Own = $"{MoodleText}|{MoodleAllocation}",
            EchoesPost = MoodleText,
            HigherIsBetter = true,
            HasRowOfGroups = true,
        },

        // la_getallrevpref.php. A preference may end in a letter for the reviewer's expertise.
        new("HotCRP", "paper", "title", "email", "preference")
        {
            Own = "expertise|topic_score",
            HigherIsBetter = true,
            ConflictAt = -100,
            Suffixes = "XYZ",
        },
        new("EasyChair", "member #", "submission #", "bid"),
        new("Qualtrics", "ResponseId|Response ID", "StartDate|Start Date|Progress|RecordedDate|Q2_1|Q1_1")
        {
            Own = "Status|Response Type|IPAddress|IP Address|Progress|Duration (in seconds)|ResponseId|Response ID|Location*"
                + "|DistributionChannel|Distribution Channel|UserLanguage|User Language|Q_*|* - Display Order*",
        },

        // createFieldMap in common_helper.php, which gives each field a code and a text.
        new("LimeSurvey", "Date submitted|submitdate", "Last page|lastpage")
        {
            Own = "Response ID|id|Last page|lastpage|Start language|startlanguage|Seed|IP address|ipaddr|Referrer URL|refurl"
                + "|Total time|interviewtime|Group time: *|Question time: *|groupTime*",
            Submitted = "Date submitted|submitdate",
        },
        new("SurveyMonkey", "Respondent ID|RespondentID", "Collector ID|CollectorID")
        {
            Own = "Respondent ID|RespondentID|Collector ID|CollectorID|IP Address",
        },
        new("Microsoft Forms", "ID", "Start time", "Completion time")
        {
            Own = "ID|Total points|Quiz feedback|Points - *|Feedback - *",
        },
        new("Google Forms", "Timestamp", "Score|Total score|* [Score]") { Own = "Score|Total score|* [Score]|* [Feedback]" },
    ];

    /// <summary>Whether its numbers are scores.</summary>
    public bool HigherIsBetter { get; private init; }

    /// <summary>A score of this or less declares a conflict.</summary>
    public int? ConflictAt { get; private init; }

    /// <summary>Whether a row without a name, beneath the headings, may list the groups to which each post is open.</summary>
    public bool HasRowOfGroups { get; private init; }

    /// <summary>The columns that it fills for its own purposes, and which hold no choices.</summary>
    private string Own { get; init; } = "";

    /// <summary>The column that comes with each post's, and has its name before a dash.</summary>
    private string EchoesPost { get; init; } = "";

    /// <summary>The column that is empty until a response is finished.</summary>
    private string Submitted { get; init; } = "";

    /// <summary>Letters that may follow a score.</summary>
    private string Suffixes { get; init; } = "";

    public static Export? Recognise(List<Column> columns) => Array.Find(Known, export =>
        Array.TrueForAll(export.Signature, headings => columns.Exists(column => Fits(headings, column)))
        && (export.EchoesPost == "" || export.PostColumns(columns).Count > 0));

    public bool Owns(Column column) => Fits(Own, column);

    public bool IsEmptyUntilFinished(Column column) => Fits(Submitted, column);

    public string WithoutSuffix(string score) => score is [_, .., var last] && Suffixes.Contains(last) ? score[..^1] : score;

    /// <summary>The posts' columns, where the headings mark them.</summary>
    public List<Column> PostColumns(List<Column> columns)
    {
        var names = columns.Where(column => Fits(EchoesPost, column))
            .Select(column => column.Heading[..column.Heading.LastIndexOf('-')].TrimEnd())
            .ToHashSet();
        return columns.FindAll(column => column.Heading != "" && names.Contains(column.Heading));
    }

    private static bool Fits(string headings, Column column) => headings.Split('|', StringSplitOptions.RemoveEmptyEntries).Any(pattern =>
    {
        var comparison = pattern.Any(char.IsUpper) ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return pattern == column.Code || pattern switch
        {
            ['*', .. var middle, '*'] => column.Heading.Contains(middle, comparison),
            ['*', .. var end] => column.Heading.EndsWith(end, comparison),
            [.. var start, '*'] => column.Heading.StartsWith(start, comparison),
            _ => column.Heading.Equals(pattern, comparison),
        };
    });
}
