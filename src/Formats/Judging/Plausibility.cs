using Rankmax.Formats.Layouts;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Judging;

/// <summary>
/// Any numbers under any headings can be read as ranks. These are the signs that they are something else, or run the other way.
/// </summary>
internal static class Plausibility
{
    private const int MostStrays = 3;

    /// <summary>Judges numbers that only a guess made ranks.</summary>
    public static void Check(Table table, Proposal reading, Scale scale, DraftBuilder builder)
    {
        var (isMatrix, notes) = (reading.Layout == Layout.PostColumns, builder.Notes);
        if (isMatrix)
        {
            CheckColumns(table, reading.Columns, scale, notes);
        }

        var isDoubted = !(reading.Layout == Layout.ChoiceRows && reading.Columns[^1].Phrase.Words.Contains("rank"))
            && CheckStarts(table, scale.Samples, isMatrix ? reading.Columns.Count : builder.Posts.Entries.Count, notes);
        isDoubted |= isMatrix && CheckTies(table, reading.Columns, scale, notes);
        if (!isDoubted && !HeadingsShowDirection(table, reading) && !ListsShowDirection(scale.Samples))
        {
            notes.Warn(table.Place, $"nothing shows whether 1 is best or worst, so it is taken for best. {Scale.Remedy}");
        }
    }

    /// <summary>"Preference" and "Bid" do not count: programs that use those words give the favourite the highest number.</summary>
    private static bool HeadingsShowDirection(Table table, Proposal reading)
    {
        var isOfRows = reading.Layout == Layout.ChoiceRows;
        string?[] texts =
        [
            isOfRows ? reading.Columns[^1].Heading : reading.Columns[^1].Question,
            table.Place.Sheet,
            .. table.TitleRows.SelectMany(row => row.Cells),
        ];
        return (isOfRows && reading.Columns[^1].Phrase.Words.Contains("choice")) || texts.OfType<string>().Any(text =>
            Scale.SaysOneIsBest(text) || new Phrase(text).Words.Any(word =>
                Vocabulary.SenseOf(word).HasFlag(Sense.Rank) && word is not ("bid" or "bids")));
    }

    /// <summary>Lists of any length start at the best. And a tie of ranks uses up the places after it, as in 1, 2, 2, 4.</summary>
    private static bool ListsShowDirection(List<List<double>> lists)
    {
        var sorted = lists.ConvertAll(list => list.Order().ToList());
        return sorted.TrueForAll(list => list[^1] == 1)
            || (sorted.TrueForAll(list => list[0] < 2 || IsRanking(list)) && sorted.Count(IsRanking) * 2 > sorted.Count
                && (sorted.Where(IsRanking).DistinctBy(list => list.Count).Count() > 1
                    || (sorted.TrueForAll(IsRanking) && sorted.Exists(list => list[^1] > list.Distinct().Count()))));
    }

    private static void CheckColumns(Table table, List<Column> columns, Scale scale, Notes notes)
    {
        var strangers = columns.FindAll(column => column.Share(cell => scale.ValueOf(cell) > 2 * columns.Count + 2) == 1
            && column.Question is null && !table.Cells.IsPost(column.Heading));
        if (strangers.Count * 2 < columns.Count)
        {
            strangers.ForEach(
                column => notes.Error(table.At(column), $"{Ids.Quote(column.Sample[0])} is too high for a rank among "
                    + $"{columns.Count} posts. If this column is no post, give it to --ignore-columns; if it is, give --scores false."));
        }

        var labels = columns.ConvertAll(column => new Phrase(column.Item ?? column.Heading).Number ?? 0);
        if (labels.Count > 1 && labels.SequenceEqual(Enumerable.Range(1, labels.Count)) && columns[0].Question is null
            && table.Cells.Options.Layout is null && !table.Cells.Posts.IsClosed && table.ArePacked(columns))
        {
            notes.Warn(
                table.At(columns[0]),
                "the headings are read as posts and the cells as ranks. If it is the reverse, give --layout choice-columns.");
        }
    }

    /// <summary>Nearly everyone has a first choice, and no rank is past the number of posts. Scores need not be like that.</summary>
    private static bool CheckStarts(Table table, List<List<double>> lists, int posts, Notes notes)
    {
        var (lacksFirsts, highest) =
            (lists.Count(list => list.Min() >= 2) * 2 > lists.Count, lists.SelectMany(list => list).DefaultIfEmpty().Max());
        var text = FormattableString.Invariant($"the numbers are up to {highest} for {Prose.Count(posts, "post")}")
            + (lacksFirsts ? ", and most applicants have no 1" : "") + $". {Scale.Remedy}";
        if (lacksFirsts && highest > posts)
        {
            notes.Error(table.Place, text);
        }
        else if (lacksFirsts || highest > posts)
        {
            notes.Warn(table.Place, text);
        }

        return lacksFirsts || highest > posts;
    }

    /// <summary>Where most lists have ties, they may come from a column that is no post, or from scores, which gives true.</summary>
    private static bool CheckTies(Table table, List<Column> columns, Scale scale, Notes notes)
    {
        var rows = table.FirstRows.Select(row => columns.ConvertAll(column => scale.ValueOf(row[column.Index])))
            .Where(row => row.Exists(value => value is not null)).ToList();
        var tied =
            rows.ConvertAll(row => row.OfType<double>().Order().ToList()).FindAll(list => list.Distinct().Count() < list.Count);
        if (rows.Count < 3 || tied.Count * 2 <= rows.Count)
        {
            return false;
        }

        var cores = from before in Enumerable.Range(0, MostStrays + 1)
                    from after in Enumerable.Range(0, MostStrays + 1)
                    where columns.Count - before - after > 2 && rows.TrueForAll(row => IsWholeOrder(row[before..^after]))
                    select columns[before..^after];
        if (cores.FirstOrDefault() is { } core && columns.Except(core).ToList() is var strays
            && !strays.Exists(c => table.Cells.IsPost(c.Heading)))
        {
            notes.Warn(
                table.At(strays[0]),
                $"every row is a whole order without {Prose.Quoted(strays.Select(column => column.Heading))}. "
                    + "Give any column that is no post to --ignore-columns.");
        }
        else if (tied.Count(list => !IsRanking(list)) * 2 > rows.Count)
        {
            notes.Warn(table.Place, "most rows repeat some numbers and skip others, as scores do. " + Scale.Remedy);
            return true;
        }

        return false;
    }

    private static bool IsWholeOrder(List<double?> values) => values.Order().Index().All(value => value.Item == value.Index + 1);

    /// <summary>People write a tie as 1, 2, 2, 3 or as 1, 2, 2, 4, and spreadsheets as 1, 2.5, 2.5, 4.</summary>
    private static bool IsRanking(List<double> sorted) =>
        sorted.Distinct().Index().All(value => value.Item == value.Index + 1)
        || sorted.TrueForAll(value => value == sorted.IndexOf(value) + 1)
        || sorted.Sum() * 2 == sorted.Count * (sorted.Count + 1.0);
}
