namespace Rankmax.Formats.Tables;

/// <summary>Dates and times, as forms and spreadsheets spell them.</summary>
internal static partial class Moments
{
    private const DateTimeStyles Style = DateTimeStyles.AllowWhiteSpaces | DateTimeStyles.AssumeUniversal;

    private static readonly Dictionary<string, int> Zones = new (string Names, int Hours)[]
    {
        ("PST", -8), ("PDT MST", -7), ("MDT CST", -6), ("CDT EST", -5), ("EDT", -4),
        ("BST CET MEZ", 1), ("CEST MESZ EET", 2), ("EEST", 3), ("AEST", 10), ("AEDT", 11),
    }.SelectMany(zone => zone.Names.Split(' '), (zone, name) => (name, zone.Hours)).ToDictionary();

    private static readonly Lazy<CultureInfo[]> Languages = new(() =>
        [.. CultureInfo.GetCultures(CultureTypes.NeutralCultures)
            .Where(c => c.Name is "de" or "fr" or "es" or "it" or "pt" or "nl" or "ru")]);

    /// <summary>Whether a text is spelt as a date, and is not just a number that could be one.</summary>
    public static bool IsDate(string text) =>
        DateShape().IsMatch(text) && (Parse(text, DateOrder.DayFirst) ?? Parse(text, DateOrder.MonthFirst)) is not null;

    /// <summary>The orders of day and month under which a column makes sense. A 13 in one place rules the other out.</summary>
    public static DateOrder[] PossibleOrders(IEnumerable<string> texts)
    {
        var (dayFirst, monthFirst, dotted) = (false, false, false);
        foreach (var date in texts.Select(text => ShortDate().Match(text)).Where(date => date.Success))
        {
            dayFirst |= int.Parse(date.Groups[1].ValueSpan, provider: null) > 12;
            monthFirst |= int.Parse(date.Groups[3].ValueSpan, provider: null) > 12;
            dotted |= date.Groups[2].Value == ".";
        }

        return dayFirst != monthFirst ? [dayFirst ? DateOrder.DayFirst : DateOrder.MonthFirst]
            : dotted && !dayFirst ? [DateOrder.DayFirst]
            : [DateOrder.DayFirst, DateOrder.MonthFirst];
    }

    public static DateTimeOffset? Parse(string text, DateOrder order)
    {
        if (text.Length is 0 or > 80)
        {
            return null;
        }

        text =
            Compact().Replace(Spelling.Tidy(text), date => date.Result(date.Groups[4].Success ? "$1-$2-$3 $4:$5:$6" : "$1-$2-$3"));
        if (CellText.Number(text) is { } number)
        {
            return FromNumber(number);
        }

        text = ShortDate().Replace(text, date => date.Result(
            (date.Groups[4].Length == 2 ? "20$4" : "$4") + (order == DateOrder.DayFirst ? "-$3-$1" : "-$1-$3")));
        text = Meridiem().Replace(Ornament().Replace(text, " "), " $1M");
        text = Zone().Replace(Clock().Replace(text, "$1:$2"), zone => zone.Groups[2].Success
            ? " " + zone.Groups[2].Value
            : FormattableString.Invariant($" {Zones.GetValueOrDefault(zone.Groups[1].Value):+00;-00}:00"));
        return In(CultureInfo.InvariantCulture)
            ?? (text.Any(char.IsLetter) ? Languages.Value.Select(In).FirstOrDefault(t => t is not null) : null);

        DateTimeOffset? In(CultureInfo language) =>
            DateTimeOffset.TryParse(text, language, Style, out var moment) ? moment : null;
    }

    /// <summary>A spreadsheet's count of days, or Unix time in seconds or milliseconds.</summary>
    private static DateTimeOffset? FromNumber(double number) => number switch
    {
        >= 0 and < 1e6 => new DateTimeOffset(1899, 12, 30, 0, 0, 0, default).AddDays(number),
        >= 1e8 and < 1e11 => DateTimeOffset.UnixEpoch.AddSeconds(number),
        >= 1e11 and < 1e14 => DateTimeOffset.UnixEpoch.AddMilliseconds(number),
        _ => null,
    };

    [GeneratedRegex(@"[0-9][-/.][0-9]{1,2}[-/.][0-9]|\b(19|20)[0-9]{2}\b.*[0-9]:[0-9]")]
    private static partial Regex DateShape();

    [GeneratedRegex(@"(?<![0-9:./-])([0-9]{1,2})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{2})(?![0-9])")]
    private static partial Regex ShortDate();

    [GeneratedRegex(@"\A(20[0-9]{2})([01][0-9])([0-3][0-9])(?:[T _]?([0-9]{2}):?([0-9]{2}):?([0-9]{2}))?(?![0-9])")]
    private static partial Regex Compact();

    [GeneratedRegex(@"(?<=[0-9])(st|nd|rd|th)\b( of)?| (at|um|à|Uhr)\b|\(.*\)|(?<=Sep)t\b", RegexOptions.IgnoreCase)]
    private static partial Regex Ornament();

    [GeneratedRegex(@" ?(?<![a-z])([ap])\.? ?m\b\.?", RegexOptions.IgnoreCase)]
    private static partial Regex Meridiem();

    [GeneratedRegex(@"(?<= )([0-9]{1,2})[h.]([0-9]{2})(?=\z| )")]
    private static partial Regex Clock();

    [GeneratedRegex(@"(?<=:[0-9.]+(?: +[AaPp]M)?) +(?![AaPp]M)([A-Z]{2,5})([+-][0-9:]+)? *\z")]
    private static partial Regex Zone();
}
