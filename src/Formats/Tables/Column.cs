using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Tables;

/// <summary>A column: its heading, and enough of its cells to tell what it holds.</summary>
internal sealed partial class Column
{
    private const int SampleSize = 200;

    private readonly CellText _cells;
    private double? _rankShare;

    public Column(int index, string heading, CellText cells)
    {
        (Index, Heading, _cells) = (index, Spelling.Tidy(heading), cells);
        Phrase = new Phrase(Heading);
        Label = Heading.Length > 0 ? Ids.Quote(Heading) : $"column {Sheet.Letter(index)}";
        if (!IsByProduct
            && (Bracketed().Match(Heading) is { Success: true } grid ? grid : Dashed().Match(Heading)) is { Success: true } parts)
        {
            (Question, Item) = (parts.Groups[1].Value.Trim(), parts.Groups[2].Value.Trim());
        }
    }

    public int Index { get; }

    public string Heading { get; }

    public Phrase Phrase { get; }

    /// <summary>What messages call it.</summary>
    public string Label { get; }

    /// <summary>In a grid, the part of the heading that the columns share.</summary>
    public string? Question { get; set; }

    /// <summary>In a grid, the part of the heading that is this column's own.</summary>
    public string? Item { get; set; }

    /// <summary>A second heading that a survey tool made up, such as Q2_1.</summary>
    public string? Code { get; init; }

    public ColumnUse Use { get; set; }

    /// <summary>Whether the user said to leave it unread.</summary>
    public bool IsDismissed { get; set; }

    /// <summary>Why it is not read, once that is known.</summary>
    public string? Reason { get; set; }

    /// <summary>The detail that it could be kept as.</summary>
    public string? Detail { get; set; }

    public bool IsKept { get; set; }

    /// <summary>The first cells that say something.</summary>
    public List<string> Sample { get; } = [];

    /// <summary>How many cells hold more than a dash or "n/a".</summary>
    public int Filled { get; private set; }

    public double RankShare => _rankShare ??= Share(_cells.IsRank);

    public bool HoldsRanks => RankShare >= 0.5;

    /// <summary>Whether it holds words or names, and not ranks.</summary>
    public bool HoldsText => Sample.Count > 0 && !HoldsRanks;

    public bool HoldsNumbers => Share(cell => CellText.Number(cell) is not null) >= 0.5;

    public bool HoldsAddresses => Share(cell => cell.Contains('@') && !cell.Contains(' ')) >= 0.5;

    public bool HoldsPosts => Share(_cells.IsPost) >= 0.5;

    public bool IsMostlyDistinct => Sample.Distinct().Count() * 2 > Sample.Count;

    /// <summary>Whether the heading asks for free text. A post may be called "Story telling", so ranks beneath it overrule that.</summary>
    public bool IsRemark => !_cells.IsPost(Heading) && (IsByProduct || (Phrase.Has(Sense.Remark)
        && (Phrase.IsOnly(Sense.Remark) || !HoldsRanks || (Item is null && (Phrase.Has(Sense.Preference) || IsOpenQuestion)))));

    /// <summary>Whether it is about the applicant or the survey, such as a year or a duration.</summary>
    public bool IsBackground => !_cells.IsPost(Heading)
        && Phrase.IsOnly(Sense.Background | Sense.Group | Sense.Time | Sense.Start | Sense.Person, Sense.Relative | Sense.Score);

    /// <summary>Whether it says where the applicant stands among the others, as "Priority", "Class rank" or "Test score" do.</summary>
    public bool IsStanding => !_cells.IsPost(Heading) && (Phrase.Words is [_, "score" or "points"] && Item is null
        || Phrase.IsOnly(Sense.Rank | Sense.Score | Sense.Merit, Sense.Background | Sense.Applicant | Sense.Number | Sense.Team));

    // Beside a question's answers, Qualtrics gives the order in which it showed the items, and what was typed for "Other".
    private bool IsByProduct =>
        Heading.Contains(" - Display Order", StringComparison.Ordinal) || Heading.EndsWith(" - Text", StringComparison.Ordinal);

    private bool IsOpenQuestion => Heading.EndsWith('?') || Phrase.Words is ["any" or "other" or "additional" or "further", ..];

    /// <summary>A question may hold a colon or a dash itself. What all its items start with, up to a dash, is still the question.</summary>
    public static void LengthenQuestions(List<Column> columns)
    {
        foreach (var grid in columns.Where(column => column.Item is not null && !column.Heading.EndsWith(']'))
            .GroupBy(column => column.Question))
        {
            var first = " " + grid.First().Item;
            var shared = grid.Min(column => first.AsSpan().CommonPrefixLength(" " + column.Item));
            var dash = first.AsSpan(0, shared).LastIndexOf(" - ");
            if (dash >= 0 && grid.Count() > 1 && !grid.Any(column => column._cells.IsPost(column.Item!)))
            {
                foreach (var column in grid)
                {
                    column.Item = column.Item![(dash + 2)..];
                    column.Question = column.Heading[..^(column.Item.Length + 3)];
                }
            }
        }
    }

    public static string Labels(List<Column> columns) => string.Join(", ", columns.Take(12).Select(column => column.Label))
        + (columns.Count > 12 ? $" and {Prose.Number(columns.Count - 12)} more" : "");

    /// <summary>The columns with a text that another of them has too, in any spelling.</summary>
    public static List<Column> SharingTexts(List<Column> columns)
    {
        var uses = columns.SelectMany(column => column.Sample.Select(Spelling.Fold).Distinct()).CountBy(key => key).ToDictionary();
        return columns.FindAll(column => column.Sample.Exists(cell => uses[Spelling.Fold(cell)] > 1));
    }

    public void Observe(string cell)
    {
        Filled += CellText.NamesNobody(cell) ? 0 : 1;
        if (Sample.Count < SampleSize && !_cells.IsBlank(cell))
        {
            Sample.Add(cell);
        }
    }

    public double Share(Func<string, bool> test) => Sample.Count == 0 ? 0 : (double)Sample.Count(test) / Sample.Count;

    // Google Forms: "Rank these [Robotics]".
    [GeneratedRegex(@"\A([^\[]*|.*\s)\[(.+)\]\z", RegexOptions.NonBacktracking)]
    private static partial Regex Bracketed();

    // Qualtrics, Microsoft Forms, Jotform and others: "Rank these - Robotics", "Rank these.Robotics", "Rank these >> Robotics".
    [GeneratedRegex(@"\A(.+?)(?: - | – | >> |: |\? |\.\b|_)(.+)\z", RegexOptions.NonBacktracking)]
    private static partial Regex Dashed();
}
