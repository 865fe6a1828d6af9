using System.Collections.Frozen;

namespace Rankmax.Formats.Tables;

/// <summary>What the text of a single cell can stand for.</summary>
internal sealed partial class CellText(ReadOptions options, Register posts)
{
    /// <summary>Words for ranks that need no <c>--tiers</c>: each scale best first, with a bar between equals.</summary>
    public static readonly string[][] Scales =
    [
        ["yes|y|true|ja|oui|sí|si", "maybe|if need be|if needed|if necessary|vielleicht|peut-être"],
        ["eager", "willing", "in a pinch|in-a-pinch"],
        ["high", "medium", "low"],
    ];

    // Every cell is looked up here, and a frozen set turns most away by their length.
    private static readonly FrozenSet<string> Blanks =
        "-|--|---|–|—|.|/|n/a|n.a.|na|nan|null|none|(none)|(blank)|no choice|no preference|no answer|not ranked|unranked|not applicable"
            .Split('|').ToFrozenSet(StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> Conflicts = ["conflict", "conflict of interest", "coi"];

    private static readonly HashSet<string> Refusals =
        [.. Conflicts, .. "no|n|false|nein|non|not willing|not entered|no bid|not interested|unavailable".Split('|')];

    private static readonly HashSet<string> Ticks =
        [.. Scales[0][0].Split('|'), "x", "✓", "✔", "☑", "ok", "*", "+", "wahr", "vrai", "eligible", "allowed"];

    private static readonly HashSet<string> Crosses =
        [.. Refusals, "✗", "✘", "☐", "falsch", "faux", "ineligible", "not eligible", "not allowed", "excluded"];

    private static readonly HashSet<string> ScaleWords = [.. Scales.SelectMany(scale => scale).SelectMany(tier => tier.Split('|'))];

    private readonly HashSet<string> _noChoice = [.. options.NoChoice.Select(Spelling.Fold)];
    private readonly HashSet<string> _tiers = [.. options.Tiers.Select(Spelling.Fold)];
    private readonly Dictionary<string, bool> _isRank = [];

    public ReadOptions Options => options;

    public Register Posts => posts;

    public static bool IsRefusal(string text) => Refusals.Contains(Spelling.Fold(text));

    public static bool IsConflict(string text) => Conflicts.Contains(Spelling.Fold(text));

    /// <summary>True for "yes", "x" or 1, false for "no" or 0, and null for anything else.</summary>
    public static bool? Truth(string text) => Spelling.Fold(text) is var key && Ticks.Contains(key) ? true
        : Crosses.Contains(key) ? false
        : Number(text) switch { 1 => true, 0 => false, _ => null };

    /// <summary>Whether it is a word for a rank, such as "maybe" or "2nd choice", and not a bare number.</summary>
    public static bool IsRankWord(string text) => Spelling.Fold(text) is var key
        && (ScaleWords.Contains(key) || Refusals.Contains(key)
            || (Number(text) is null && RankNumber(text) is not null && new Phrase(text).IsOrdinal));

    /// <summary>
    /// Whether a cell for a name holds a dash or "n/a". Blanks in plain letters do not count, since Na and Nan are names.
    /// </summary>
    public static bool NamesNobody(string text) => Blanks.Contains(text) && !text.All(char.IsLetter);

    /// <summary>Whether it is what people type in place of a choice. It may mean none, any or someone else's, so it is no blank.</summary>
    public static bool IsEvasion(string text) => Evasion().IsMatch(text);

    /// <summary>A plain number, with a decimal point or comma. An exponent needs its sign, since 2E1 is a room.</summary>
    public static double? Number(string text) => text.Length < 30 && double.TryParse(
        (text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? Spelling.Fold(text) : text)
            .TrimStart('\'')
            .Replace(',', '.')
            .Replace('−', '-'),
        NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign
            | (text is [.., 'e' or 'E', '+' or '-', _, _] ? NumberStyles.AllowExponent : default),
        CultureInfo.InvariantCulture,
        out var number) && double.IsFinite(number) ? number : null;

    /// <summary>A number, also as "2nd", "Second choice", "#2" or "1 (best)".</summary>
    public static double? RankNumber(string text)
    {
        if (Number(text) is { } number)
        {
            return number;
        }

        if (text.Length > 60)
        {
            return null;
        }

        var phrase = new Phrase(Label().Replace(text, "$1"));
        var rest = new Phrase(phrase.Stem);
        var isPlain = rest.Words is [] or ["#"] or ["place"] || rest.IsOnly(Sense.Preference | Sense.Score, Sense.Number);
        return isPlain && !rest.Words.Contains("option") ? phrase.Number : null;
    }

    /// <summary>A capacity or a minimum. "1,000" is none, since it could be 1 or 1000.</summary>
    public static int? Seats(string text) => Spelling.Fold(text) switch
    {
        "unlimited" or "no limit" or "∞" or "inf" => Limits.Capacity,
        var key when SeatCount().Match(key) is { Success: true } count
            && int.TryParse(count.Groups[1].Value.Replace(" ", ""), out var seats) && seats <= Limits.Capacity => seats,
        [.., 'e', '+', _, _] when Number(text) is { } seats && double.IsInteger(seats) && seats >= 0 && seats <= Limits.Capacity =>
            (int)seats,
        _ => null,
    };

    /// <summary>From now on the text means the same as an empty cell.</summary>
    public void TakeForBlank(string text) => _noChoice.Add(Spelling.Fold(text));

    /// <summary>Whether a cell says nothing, in one of the ways that people say so.</summary>
    public bool IsBlank(string text) => text.Length == 0
        || (_noChoice.Count > 0 && _noChoice.Contains(Spelling.Fold(text)))
        || (Blanks.Contains(text) && !IsPost(text) && !_tiers.Contains(Spelling.Fold(text)));

    /// <summary>Whether a list of all posts has this name.</summary>
    public bool IsPost(string text) => posts.IsClosed && posts.Knows(text);

    /// <summary>Whether a cell could be a rank, a score or a word for one.</summary>
    public bool IsRank(string text)
    {
        if (!_isRank.TryGetValue(text, out var isRank))
        {
            var key = Spelling.Fold(text);
            _isRank[text] = isRank = _tiers.Contains(key) || ScaleWords.Contains(key) || Refusals.Contains(key)
                || RankNumber(text) is not null;
        }

        return isRank;
    }

    [GeneratedRegex(
        @"\A(\?+|x+|""|tb[acd]|no|no ?pref\w*|nil|nothing|absent|any(thing)?|either|whatever|unsure|not sure|undecided|idk|(i )?do(n.?t| not) (mind|care|know)"
        + @"|ditto|same( as .*)?|(as|see) above|none of .*|keine?|egal|aucune?|ningun[ao]|nessun[ao]|geen|нет)[.!]?\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex Evasion();

    // The label on a number of a scale, as in "1 - most wanted". A name such as "3 - Robotics" has none of these words.
    [GeneratedRegex(
        @"\A(\w+(?: choice)?)\s*[-–=:(].*\b(most|least|best|worst|top|high|low|first|last|very|not|neutral|prefer\w*|favou?rite|choice)(est|er|ly)?\b.*",
        RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    [GeneratedRegex(@"\A'?([0-9]+(?: [0-9]{3})*)(?:[.,]0{1,2})?(?: (?:seats?|places?|students?|people|spots?))?\z")]
    private static partial Regex SeatCount();
}
