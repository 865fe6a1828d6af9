using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Layouts;

/// <summary>A cell that says how much a post is wanted.</summary>
internal readonly record struct Mark(Entry Post, string Text, Place Place);

/// <summary>Turns a table's marks into ranks, whether they are ranks, scores or words.</summary>
internal sealed partial class Scale
{
    public const string Remedy = "Give --scores if higher is better, or --scores false if 1 is best.";

    private const int MostWords = 1_000;
    private const int MostSamples = 1_000;

    private readonly ReadOptions _options;
    private readonly Notes _notes;
    private readonly CellText _cells;

    // What each text stands for: NaN for no choice, and Wish.Conflict for a conflict. A text that is absent is not understood.
    private readonly Dictionary<string, double> _values = [];

    // A 0 or a -1 is in most rows if it is in any, and one option mends them all.
    private readonly HashSet<string> _refused = [];
    private readonly List<(Mark Mark, double Value)> _valued = [];
    private readonly bool _isOfWords;
    private readonly bool _averagesTies;
    private readonly bool? _areScores;

    /// <param name="table">The table.</param>
    /// <param name="columns">Its columns of marks.</param>
    /// <param name="notes">Takes the errors and warnings.</param>
    public Scale(Table table, List<Column> columns, Notes notes)
    {
        (_cells, _options, _notes) = (table.Cells, table.Cells.Options, notes);
        var export = table.Export is { HigherIsBetter: true } known ? known : null;
        _areScores = _options.Scores ?? export?.HigherIsBetter;
        var firsts = new Dictionary<string, Place>();
        foreach (var row in table.Rows)
        {
            foreach (var column in columns)
            {
                if (row[column.Index] is { Length: > 0 } text && !firsts.ContainsKey(text) && !_cells.IsBlank(text))
                {
                    firsts[text] = table.At(row, column);
                }
            }
        }

        var numbers = _options.Tiers.IsEmpty
            ? firsts.Keys.Select(text => (Text: text, Value: CellText.RankNumber(export?.WithoutSuffix(text) ?? text))).ToList()
            : [];
        _isOfWords = numbers.TrueForAll(number => number.Value is null);
        if (_isOfWords)
        {
            Meaning = LearnWords(firsts, table.Place);
            return;
        }

        numbers.Where(number => number.Value is not null || CellText.IsRefusal(number.Text)).ToList()
            .ForEach(number => _values[number.Text] =
                number.Value <= export?.ConflictAt ? Wish.Conflict : number.Value ?? NoRank(number.Text));
        _averagesTies = _areScores != true && _values.Values.Any(value => value % 1 == 0.5);
        Meaning = _areScores == true
            ? $"Numbers are scores{(export is null ? "" : $", as in every export of {export.Program}")}. Only their order is used: "
                + "each applicant's highest is rank 1, and 0 or less is no choice."
            : "Numbers are ranks: 1 is best (--scores if higher is better).";
        if (_areScores is null && FindSignOfScores(columns, firsts) is var (place, sign))
        {
            throw place.Refuse($"{sign}. {Remedy}");
        }
    }

    public string Meaning { get; }

    /// <summary>Whether the marks are numbers that only this scale's guess made ranks.</summary>
    public bool IsGuessed =>
        !_isOfWords && _areScores is null && _values.Keys.Any(text => CellText.Number(text) is not null);

    public bool IsOfRanks => !_isOfWords && _areScores != true;

    /// <summary>The numbers of the first lists that were ranked.</summary>
    public List<List<double>> Samples { get; } = [];

    public static bool SaysOneIsBest(string text) => OneIsBest().IsMatch(text);

    public double? ValueOf(string text) => _values.TryGetValue(text, out var value) && value > Wish.Conflict ? value : null;

    /// <summary>One applicant's list.</summary>
    public List<Wish> Rank(List<Mark> marks)
    {
        var conflicts = new List<Wish>();
        _valued.Clear();
        foreach (var mark in marks)
        {
            if (_values.TryGetValue(mark.Text, out var value))
            {
                if (value == Wish.Conflict)
                {
                    conflicts.Add(new Wish(mark.Post, Wish.Conflict, mark.Place));
                }
                else if (!double.IsNaN(value))
                {
                    _valued.Add((mark, value));
                }
            }
            else if (!_cells.IsBlank(mark.Text))
            {
                var expected = _areScores == true ? "a score" : "a rank";
                _notes.Error(mark.Place, Spelling.IsFailure(mark.Text) ? Spelling.DescribeFailure(mark.Text, expected)
                    : $"{Ids.Quote(mark.Text)} is not {expected}. Correct it, or give it to --no-choice if it means none, "
                        + "or its column to --ignore-columns if that is no post.");
            }
        }

        if (Samples.Count < MostSamples && _valued.Count > 0)
        {
            Samples.Add(_valued.ConvertAll(mark => mark.Value));
        }

        var list = _areScores == true && !_isOfWords ? FromScores(_valued) : FromRanks(_valued);
        list.AddRange(conflicts);
        return list;
    }

    private static double NoRank(string text) => CellText.IsConflict(text) ? Wish.Conflict : double.NaN;

    private static List<Wish> FromScores(List<(Mark Mark, double Value)> marks)
    {
        var levels = marks.Select(mark => -mark.Value).Distinct().Order().ToList();
        return
        [
            .. marks.Where(m => m.Value > 0).Select(m => new Wish(m.Mark.Post, levels.BinarySearch(-m.Value) + 1, m.Mark.Place))
        ];
    }

    private List<Wish> FromRanks(List<(Mark Mark, double Value)> marks)
    {
        // A spreadsheet's RANK.AVG gives k tied posts the mean of their places, which is (k - 1) / 2 past the first.
        var ties = _averagesTies ? marks.CountBy(mark => mark.Value).ToDictionary() : null;
        var isAveraged = ties is not null
            && ties.All(tie => tie.Key - ((tie.Value - 1) / 2.0) is >= 1 and var first && double.IsInteger(first));
        var list = new List<Wish>(marks.Count);
        foreach (var (mark, value) in marks)
        {
            var rank = isAveraged ? value - ((ties![value] - 1) / 2.0) : value;
            if (rank >= 1 && double.IsInteger(rank))
            {
                list.Add(new Wish(mark.Post, (int)Math.Min(rank, int.MaxValue), mark.Place));
            }
            else if (rank > 0 || _refused.Add(mark.Text))
            {
                _notes.Error(
                    mark.Place,
                    $"{Ids.Quote(mark.Text)} is not a rank: ranks are whole numbers from 1. Give --scores if higher is better"
                        + (rank <= 0 ? $", or --no-choice {mark.Text} if it means none." : "."));
            }
        }

        return list;
    }

    private string LearnWords(Dictionary<string, Place> firsts, Place table)
    {
        var keys = firsts.Keys.Where(text => !Spelling.IsFailure(text)).ToLookup(Spelling.Fold);
        var tiers = _options.Tiers.IsEmpty
            ? CellText.Scales.Select(scale => Array.ConvertAll(scale, tier => tier.Split('|')))
                .MaxBy(scale => scale.Sum(tier => tier.Count(keys.Contains)))!
            : [.. _options.Tiers.Select(tier => new[] { Spelling.Fold(tier) })];
        foreach (var spellings in keys)
        {
            var rank = Array.FindIndex(tiers, tier => tier.Contains(spellings.Key)) + 1;
            if (rank > 0 || !_options.Tiers.IsEmpty || CellText.IsRefusal(spellings.Key))
            {
                spellings.ToList().ForEach(text => _values[text] = rank > 0 ? rank : NoRank(text));
            }
        }

        var words = keys.Take(MostWords).Select(spellings => spellings.First()).ToList();
        if (words.Find(word => !_values.ContainsKey(word)) is { } unknown)
        {
            throw firsts[unknown].Refuse(
                $"the order of the words {Prose.Quoted(words, 12)} is not known. List those that are choices, "
                    + "best first, with --tiers. If they name posts, give --layout choice-columns, and --columns in order.");
        }

        if (_options.Tiers.Where(tier => !keys.Contains(Spelling.Fold(tier))).ToList() is { Count: > 0 } absent)
        {
            var text = $"--tiers: no cell says {Prose.Quoted(absent)}; the cells say {Prose.Quoted(words, 12)}";
            _notes.Warn(table, absent.Count < _options.Tiers.Length ? text : throw table.Refuse(text));
        }

        var senses = words.OrderBy(word => ValueOf(word) ?? double.MaxValue)
            .GroupBy(word => ValueOf(word) is { } rank ? $"rank {rank}" : CellText.IsConflict(word) ? "excluded" : "no choice")
            .Select(same => $"{Prose.Quoted(same)} {same.Key}");
        return words.Count == 0 ? "No cell holds a rank." : $"Words: {string.Join("; ", senses)}.";
    }

    private (Place, string)? FindSignOfScores(List<Column> columns, Dictionary<string, Place> firsts)
    {
        if (_values.Keys.FirstOrDefault(text => HighIsBest().IsMatch(text)) is { } label)
        {
            return (firsts[label], $"{Ids.Quote(label)} looks like a score");
        }

        var question = columns is [var only] ? only.Heading
            : columns.TrueForAll(column => column.Question == columns[0].Question) ? columns[0].Question ?? ""
            : "";
        var asksForScores = HighIsBest().IsMatch(question)
            || (new Phrase(question) is var phrase && (phrase.Has(Sense.Score) || AsksHowMuch().IsMatch(question))
                && !phrase.Has(Sense.Rank) && !OneIsBest().IsMatch(question));
        return asksForScores && IsGuessed
            ? (firsts.Values.First() with { Row = null }, "the heading suggests scores, not ranks")
            : null;
    }

    [GeneratedRegex(
        @"\b([2-9]|10+)\W+((is|being|for|the|your)\W+)*(best|most|highest|top|favou?rite|very (int|keen))|\b1\W+((is|being|for|the|your)\W+)*(worst|least|lowest|not)\b",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex HighIsBest();

    [GeneratedRegex(
        @"\b1\W+((is|being|for|the|your)\W+)*(best|most|highest|top|first|favou?rite)",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex OneIsBest();

    [GeneratedRegex(
        @"\bhow (much|interested|keen|likely|happy|well|strongly|excited|willing)\b|\bscale\b|\bout of (5|10)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex AsksHowMuch();
}
