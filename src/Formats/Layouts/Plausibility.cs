using Rankmax.Formats.Drafts;
using Rankmax.Formats.Reading;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Layouts;

/// <summary>
/// Any numbers under any headings can be read as a matrix of ranks. These are the signs that they are something else.
/// </summary>
internal static class Plausibility
{
    private const int MostStrays = 3;

    public static void Check(Plan plan, Scale scale, Notes notes)
    {
        var (table, columns) = (plan.Table, plan.Arrangement.Columns);
        var strangers = columns.FindAll(column => column.Share(cell => scale.ValueOf(cell) > 2 * columns.Count + 2) == 1
            && column.Question is null && !table.Cells.IsPost(column.Heading));
        if (strangers.Count * 2 < columns.Count)
        {
            strangers.ForEach(
                column => notes.Error(table.At(column), $"{Ids.Quote(column.Sample[0])} is too high for a rank among "
                    + $"{columns.Count} posts. If this column is no post, give it to --ignore-columns; if it is, give --scores false."));
        }

        var lists = table.Rows.Take(1_000)
            .Select(row => columns.Select(column => scale.ValueOf(row[column.Index])).OfType<double>().ToList());
        CheckStarts(table, [.. lists], columns.Count, notes);
        CheckTies(plan, scale, notes);
        var labels = columns.ConvertAll(column => new Phrase(column.Item ?? column.Heading).Number ?? 0);
        if (labels.Count > 1 && labels.SequenceEqual(Enumerable.Range(1, labels.Count)) && columns[0].Question is null
            && table.Cells.Options.Layout is null && !table.Cells.Posts.IsClosed && ChoiceHeadings.ArePacked(table, columns))
        {
            notes.Warn(
                table.At(columns[0]),
                "the headings are read as posts and the cells as ranks. If it is the reverse, give --layout choice-columns.");
        }
    }

    /// <summary>
    /// Nearly everyone has a first choice, and no rank is past the number of posts. Scores need not be like that.
    /// </summary>
    public static void CheckStarts(Table table, List<List<double>> lists, int posts, Notes notes)
    {
        lists.RemoveAll(list => list.Count == 0);
        var (lacksFirsts, highest) =
            (lists.Count(list => list.Min() >= 2) * 2 > lists.Count, lists.SelectMany(list => list).DefaultIfEmpty().Max());
        var text = FormattableString.Invariant($"the numbers are up to {highest} for {Prose.Count(posts, "post")}")
            + (lacksFirsts ? ", and most applicants have no 1" : "")
            + ". Give --scores if higher is better, or --scores false if 1 is best.";
        if (lacksFirsts && highest > posts)
        {
            notes.Error(table.Place, text);
        }
        else if (lacksFirsts || highest > posts)
        {
            notes.Warn(table.Place, text);
        }
    }

    /// <summary>In a plain matrix nothing marks the posts' columns, so any doubtful one that is left out is named.</summary>
    public static void WarnOfUnread(Plan plan, Notes notes)
    {
        var (table, columns) = (plan.Table, plan.Arrangement.Columns);
        if (columns[0].Question is not null && columns.TrueForAll(c => c.Question == columns[0].Question)
            || !table.Cells.Options.Columns.IsEmpty)
        {
            return;
        }

        foreach (var column in table.Columns.Where(column => column is { Use: ColumnUse.Ignored, Sample.Count: > 0 })
            .Except(plan.Dismissed))
        {
            var fits = (column.IsRemark ? column.HoldsNumbers : column.HoldsRanks)
                && column.Share(cell => CellText.Number(cell) > columns.Count) == 0;
            if (column.Index > columns[0].Index && (fits || !(column.IsRemark || column.IsDetail)))
            {
                notes.Warn(
                    table.At(column),
                    $"this column, which holds {Ids.Quote(column.Sample[0])}, is not read. If it is a post, list them all in --columns.");
            }
        }
    }

    /// <summary>Where most lists have ties, they may come from a column that is no post, or from scores.</summary>
    private static void CheckTies(Plan plan, Scale scale, Notes notes)
    {
        var (table, columns) = (plan.Table, plan.Arrangement.Columns);
        var rows = table.Rows.Take(200).Select(row => columns.ConvertAll(column => scale.ValueOf(row[column.Index])))
            .Where(row => row.Exists(value => value is not null)).ToList();
        var tied =
            rows.ConvertAll(row => row.OfType<double>().Order().ToList()).FindAll(list => list.Distinct().Count() < list.Count);
        if (rows.Count < 3 || tied.Count * 2 <= rows.Count)
        {
            return;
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
            notes.Warn(table.Place, "most rows repeat some numbers and skip others, as scores do. "
                + "Give --scores if higher is better, or --scores false if 1 is best.");
        }
    }

    private static bool IsWholeOrder(List<double?> values) => values.Order().Index().All(value => value.Item == value.Index + 1);

    /// <summary>People write a tie as 1, 2, 2, 3 or as 1, 2, 2, 4, and spreadsheets as 1, 2.5, 2.5, 4.</summary>
    private static bool IsRanking(List<double> sorted) =>
        sorted.Distinct().Index().All(value => value.Item == value.Index + 1)
        || sorted.TrueForAll(value => value == sorted.IndexOf(value) + 1)
        || sorted.Sum() * 2 == sorted.Count * (sorted.Count + 1.0);
}
