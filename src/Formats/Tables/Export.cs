namespace Rankmax.Formats.Tables;

/// <summary>
/// What is known of the files that one program writes. Each text lists headings with a bar between them, and a star for any
/// beginning or end. Letter case and the signs between words do not count, since scripts restyle headings. But one in lower case
/// is an everyday word that people would not type so, and only that spelling counts.
/// </summary>
/// <param name="Program">What messages call it.</param>
/// <param name="Signature">A table is this program's if it has a heading from each of these.</param>
internal sealed record Export(string Program, params string[] Signature)
{
    // Moodle follows each post's column with two that have its name and one of these words.
    private const string MoodleText = "Text|Texte|Texto";
    private const string MoodleAllocation = "Allocation|Verteilung|Attribution|Asignación|Alocação";

    // la_getallrevpref.php. A preference may end in a letter for the reviewer's expertise.
    private static readonly Export HotCrp = new("HotCRP", "paper", "title", "email", "preference")
    {
        Own = "Expertise|Topic score",
        HigherIsBetter = true,
        ConflictAt = -100,
        Suffixes = "XYZ",
    };

    // ratings_and_allocations_table.php, and strategy05_order.php, which gives the first choice the highest rating.
    private static readonly Export Moodle = new("Moodle's Fair Allocation") { HigherIsBetter = true, HasRowOfGroups = true };

    private static readonly Export[] Known =
    [
        HotCrp,
        HotCrp with { Signature = ["Paper", "Title", "Email", "Preference", "Given name|Topic score"] },
        new("Qualtrics", "ResponseId|Response ID", "StartDate|Start Date|Progress|RecordedDate|Q2_1|Q1_1")
        {
            Own = "Status|Response Type|IPAddress|IP Address|Progress|Duration (in seconds)|ResponseId|Response ID|Location*"
                + "|DistributionChannel|Distribution Channel|UserLanguage|User Language|Q_*|* - Display Order*",
        },

        // createFieldMap in common_helper.php, which gives each field a code and a text.
        new("LimeSurvey", "Date submitted|Submitdate", "Last page|Lastpage")
        {
            Own = "Response ID|id|Last page|Lastpage|Start language|Startlanguage|Seed|IP address|Ipaddr|Referrer URL|Refurl"
                + "|Total time|Interviewtime|Group time: *|Question time: *|groupTime*",
            Submitted = "Date submitted|Submitdate",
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

    /// <summary>The posts' columns, where the headings mark them.</summary>
    public List<Column> PostColumns { get; private init; } = [];

    /// <summary>The columns that it fills for its own purposes, and which hold no choices.</summary>
    private string Own { get; init; } = "";

    /// <summary>The columns that only echo a post's.</summary>
    private HashSet<Column> Echoes { get; init; } = [];

    /// <summary>The column that is empty until a response is finished.</summary>
    private string Submitted { get; init; } = "";

    /// <summary>Letters that may follow a score.</summary>
    private string Suffixes { get; init; } = "";

    public static Export? Recognise(List<Column> columns)
    {
        var headed = columns.Where(column => column.Heading != "").ToLookup(column => Plain(column.Heading));
        var posts = columns.FindAll(column => EchoesOf(column, MoodleText).Any());
        return posts.Exists(post => EchoesOf(post, MoodleAllocation).Any())
            ? Moodle with { PostColumns = posts, Echoes = [.. posts.SelectMany(post => EchoesOf(post, $"{MoodleText}|{MoodleAllocation}"))] }
            : Array.Find(Known, export => Array.TrueForAll(export.Signature, headings => columns.Exists(column => Fits(headings, column))));

        IEnumerable<Column> EchoesOf(Column post, string words) =>
            post.Heading == "" ? [] : words.Split('|').SelectMany(word => headed[Plain($"{post.Heading} {word}")]);
    }

    public bool Owns(Column column) => Echoes.Contains(column) || Fits(Own, column);

    public bool IsEmptyUntilFinished(Column column) => Fits(Submitted, column);

    public string WithoutSuffix(string score) => score is [_, .., var last] && Suffixes.Contains(last) ? score[..^1] : score;

    private static string Plain(string heading) =>
        string.Join(' ', heading.ToUpperInvariant().Split([' ', '_', '.', '-', '–'], StringSplitOptions.RemoveEmptyEntries));

    private static bool Fits(string headings, Column column) => headings.Split('|', StringSplitOptions.RemoveEmptyEntries).Any(pattern =>
    {
        var comparison = pattern.Any(char.IsUpper) ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return pattern == column.Code || pattern switch
        {
            ['*', .. var middle, '*'] => column.Heading.Contains(middle, comparison),
            ['*', .. var end] => column.Heading.EndsWith(end, comparison),
            [.. var start, '*'] => column.Heading.StartsWith(start, comparison),
            _ => comparison == StringComparison.Ordinal ? column.Heading == pattern : Plain(column.Heading) == Plain(pattern),
        };
    });
}
