using Rankmax.Formats.People;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Layouts;

/// <summary>A column for each post. The heading names the post, and the cell says how much it is wanted.</summary>
internal sealed class PostColumns(List<Column> columns, Evidence evidence) : Proposal(Layout.PostColumns, columns, evidence)
{
    private readonly bool _areGrids = columns.GroupBy(column => column.Question).ToList() is var grids && grids.TrueForAll(grid =>
        grid.Key is { } question && (grids.Count == 1
            ? IsQuestion(question, grid.First()) || (columns.Count > 1 && columns[0].Heading.EndsWith(']'))
            : IsQuestion(question, grid.First()) && grid.Count() > 1));

    public static IEnumerable<Proposal> Propose(Table table, List<Column> free)
    {
        var headed = free.FindAll(column => column.Heading.Length > 0);
        var grids = headed.Where(column => column.Question is not null && !table.Cells.IsPost(column.Heading))
            .GroupBy(column => column.Question!)
            .Where(grid => grid.Count() > 1 && IsQuestion(grid.Key, grid.First()))
            .Select(grid => grid.ToList())
            .ToList();
        var marked = grids.FindAll(grid => grid.Exists(column => column.HoldsRanks) || Column.SharingTexts(grid).Count > 0);
        foreach (var grid in JoinBranches(table, marked))
        {
            var isAsked = new Phrase(grid[0].Question!).Has(Sense.Preference);
            var isListed = grid.Exists(column => table.Cells.IsPost(column.Item!));
            var holdsRanks = grid.Exists(column => column.HoldsRanks);
            var isOfChoices = !holdsRanks && grid.TrueForAll(column => new Phrase(column.Item!).Number is not null)
                && !table.RepeatsWithinRows(grid);
            if (!isOfChoices && !grid.TrueForAll(column => new Phrase(column.Item!) is { Number: not null } item
                && (item.IsOrdinal || item.Has(Sense.Preference) && !item.Has(Sense.Post))))
            {
                yield return new PostColumns(grid, (holdsRanks, isAsked, isListed) switch
                {
                    (true, true, _) => Evidence.Stated,
                    (true, _, true) => Evidence.Listed,
                    (false, false, false) => Evidence.Faint,
                    _ => Evidence.Shaped,
                });
            }
        }

        var loose = headed.Except(grids.SelectMany(grid => grid)).Where(column => !column.IsRemark).ToList();
        var sure = loose.FindAll(column => !column.IsBackground && !MayBeAboutApplicant(column) && column.HoldsRanks);
        loose = loose.FindAll(column => !MayBeAboutApplicant(column) || sure.Count == 0 || IsAmong(table, column, sure, loose.Count));
        var ranked = loose.FindAll(column => !column.IsBackground && column.HoldsRanks);
        var plain = loose.FindAll(column => !column.IsBackground || FillsGaps(table, column, ranked, loose.Count));

        // Beside a grid, loose columns of numbers are its rival only if they look like lists themselves.
        if (FindPlain(table, plain) is { } matrix && (matrix.Evidence == Evidence.Stated
            || !grids.Exists(grid => grid.Exists(column => column.HoldsRanks)) || HaveFirstChoices(table, matrix.Columns)))
        {
            yield return matrix;
        }
    }

    public override IEnumerable<string> PostsIn(Table table, Row row) =>
        Columns.Where(column => !table.Cells.IsBlank(row[column.Index])).Select(column => PostOf(table, column));

    public override Scale? Read(Respondents people, DraftBuilder builder)
    {
        var (table, notes) = (people.Table, builder.Notes);
        var scale = new Scale(table, Columns, notes);
        var posts = FindPosts(table, builder);
        foreach (var row in table.SeatRows)
        {
            var isMinimum = new Phrase(row.FirstText).Has(Sense.Minimum);
            foreach (var (column, post) in posts)
            {
                var seats = table.Seats(row, column, notes);
                builder.Describe(post, isMinimum ? null : seats, isMinimum ? seats : null, null, table.At(row, column));
            }
        }

        var marks = new List<Mark>();
        people.AddEach(row =>
        {
            marks.Clear();
            foreach (var (column, post) in posts)
            {
                if (row[column.Index].Length > 0)
                {
                    marks.Add(new Mark(post, row[column.Index], table.At(row, column)));
                }
            }

            return scale.Rank(marks);
        });
        return scale;
    }

    // "Lab - Robotics" and "Maths [Monday]" are names, so the shared part must read like a question.
    private static bool IsQuestion(string text, Column column) => new Phrase(text) is var phrase
        && (phrase.Has(Sense.Preference | Sense.Score) || column.Code is not null || column.Heading.Contains('?')
            || (column.Heading.EndsWith(']') ? phrase.Words.Length != 1 || phrase.Has(Sense.Post) : phrase.Words.Length > 3));

    private static bool MayBeAboutApplicant(Column column) => column.IsStanding && column.Phrase.Has(Sense.Rank)
        || (column.HoldsNumbers && (column.IsStanding || column.Phrase.IsOnly(Sense.Capacity, Sense.Post | Sense.Number)));

    /// <summary>
    /// A post may be called "Space" or "Film score". Then it stands between others, or its ranks clash with none in their row.
    /// </summary>
    private static bool IsAmong(Table table, Column column, List<Column> posts, int most) =>
        table.Cells.IsPost(column.Heading) || (!table.Cells.Posts.IsClosed && !column.Phrase.Has(Sense.Rank)
            && ((column.Index > posts[0].Index && column.Index < posts[^1].Index) || table.FirstRows.All(row =>
                CellText.Number(row[column.Index]) is not { } own
                    || (own >= 1 && own <= most && !posts.Exists(post => CellText.Number(row[post.Index]) == own)))));

    /// <summary>A form that branches has a grid for each branch, and nobody answers two of them.</summary>
    private static List<List<Column>> JoinBranches(Table table, List<List<Column>> grids)
    {
        var ranked = grids.FindAll(grid => grid.Exists(column => column.HoldsRanks));
        var areBranches = ranked.Count > 1 && table.Rows.TrueForAll(row =>
            ranked.Count(grid => grid.Exists(column => !table.Cells.IsBlank(row[column.Index]))) < 2);
        return areBranches ? [[.. ranked.SelectMany(grid => grid)], .. grids.Except(ranked)] : grids;
    }

    private static PostColumns? FindPlain(Table table, List<Column> columns)
    {
        var marked = columns.FindAll(column => column.RankShare > 0 || table.Cells.IsPost(column.Heading));
        if (!marked.Exists(column => column.HoldsRanks))
        {
            var worded = columns.FindAll(column => column.Sample.TrueForAll(cell => cell.Length < 60));
            var sharing = Column.SharingTexts(worded);
            return sharing.Count > 1 ? new PostColumns(worded.FindAll(c => c.Index >= sharing[0].Index), Evidence.Faint) : null;
        }

        // Between two posts stands a post, whatever it holds. So does an empty column, unless it asks a question.
        var words = marked.SelectMany(column => column.Sample).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var posts = columns.FindAll(column => column.RankShare > 0 || table.Cells.IsPost(column.Heading)
            || column.Sample.Exists(words.Contains)
            || (column.Sample.Count == 0 ? !column.Heading.EndsWith('?') && !table.Cells.Posts.IsClosed
                : (column.Index > marked[0].Index && column.Index < marked[^1].Index) || StandsForRanks(table, column, marked)));
        var known = posts.Count(column => table.Cells.IsPost(column.Heading));
        return new PostColumns(
            posts, known * 2 > posts.Count ? Evidence.Stated : posts.Count > 1 ? Evidence.Shaped : Evidence.Faint);
    }

    /// <summary>
    /// A post may be called "Language" or "Quiz". Unlike a year or a class, its numbers are the ranks that each row lacks.
    /// </summary>
    private static bool FillsGaps(Table table, Column column, List<Column> posts, int most)
    {
        if (posts.Count < 2 || !column.HoldsNumbers || table.Cells.Posts.IsClosed
            || column.Share(cell => CellText.Number(cell) > most) > 0)
        {
            return false;
        }

        var rows = table.FirstRows.Where(row => CellText.Number(row[column.Index]) is not null)
            .Select(row =>
                (Own: CellText.Number(row[column.Index]), Others: posts.ConvertAll(post => CellText.Number(row[post.Index]))))
            .ToList();
        return rows.TrueForAll(row => row.Own >= 1 && !row.Others.Contains(row.Own))
            && rows.Count(row => row.Own < row.Others.Max()) > 1;
    }

    /// <summary>
    /// A post at the edge may have nothing but a stray word beneath it. Unlike a remark, that stands where a rank is missing.
    /// </summary>
    private static bool StandsForRanks(Table table, Column column, List<Column> posts)
    {
        var lists = table.Rows.Take(1_000).ToLookup(
            row => table.Cells.IsBlank(row[column.Index]),
            row => posts.Select(post => CellText.RankNumber(row[post.Index])).OfType<double>().ToList());
        var fewest = lists[true].Select(list => list.Count).Where(count => count > 0).DefaultIfEmpty().Min();
        return (column.Index == posts[0].Index - 1 || column.Index == posts[^1].Index + 1) && !table.Cells.Posts.IsClosed
            && !column.Heading.EndsWith('?') && lists[false].Any() && lists[false].All(list =>
                list.Count > 0 && list.Distinct().Count() == list.Count && (list.Max() == list.Count + 1 || list.Count + 1 == fewest));
    }

    private static bool HaveFirstChoices(Table table, List<Column> columns) => columns.Count > 1 && table.FirstRows.Count(row =>
        columns.Exists(column => CellText.RankNumber(row[column.Index]) == 1)) * 4 >= table.FirstRows.Count * 3;

    private string PostOf(Table table, Column column) =>
        !table.Cells.IsPost(column.Heading) && column.Item is { } item && (_areGrids || table.Cells.IsPost(item))
            ? item
            : column.Heading;

    private List<(Column Column, Entry Post)> FindPosts(Table table, DraftBuilder builder)
    {
        var (posts, firsts) = (new List<(Column, Entry)>(), new Dictionary<Entry, Column>());
        foreach (var column in Columns)
        {
            if (builder.Posts.Resolve(PostOf(table, column), table.At(column)) is not { } post)
            {
                continue;
            }

            if (!firsts.TryAdd(post, column) && firsts[post].Question == column.Question)
            {
                builder.Notes.Warn(
                    table.At(column),
                    $"columns {Sheet.Letter(firsts[post].Index)} and {Sheet.Letter(column.Index)} are one post");
            }

            posts.Add((column, post));
        }

        return posts;
    }
}
