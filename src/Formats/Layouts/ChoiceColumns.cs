using System.Buffers;
using Rankmax.Formats.People;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;
using Rankmax.Formats.Texts;

namespace Rankmax.Formats.Layouts;

/// <summary>A column for each choice. The heading gives the rank, and the cell names the post.</summary>
internal sealed class ChoiceColumns(List<(Column Column, int Rank)> choices, Evidence evidence)
    : Proposal(Layout.ChoiceColumns, choices.ConvertAll(choice => choice.Column), evidence)
{
    private const string Separators = ";\n|,/=";

    private static readonly SearchValues<char> MaySeparate = SearchValues.Create(Separators);

    public static ChoiceColumns InOrder(IEnumerable<Column> columns, Evidence evidence = Evidence.Stated) =>
        new([.. columns.Select((column, i) => (column, i + 1))], evidence);

    /// <summary>Beside several columns of names, one of bare numbers counts something, unless posts are listed by them.</summary>
    public static List<Column> WithoutCounts(List<Column> columns) => columns.Count(column => column.HoldsText) < 2
        ? columns
        : columns.FindAll(column => column.HoldsPosts || column.Share(cell => CellText.Number(cell) is not null) < 1);

    public static IEnumerable<Proposal> Propose(Table table, List<Column> free)
    {
        var numbered = ChoiceHeadings.Find(table, free).ToList();
        return numbered.Count > 0
            ? numbered
            : FindUnnumbered(table, free.FindAll(column => !column.IsRemark && !column.IsBackground));
    }

    public override IEnumerable<string> PostsIn(Table table, Row row) =>
        Columns.Select(column => row[column.Index]).Where(cell => !table.Cells.IsBlank(cell));

    public override Scale? Read(Respondents people, DraftBuilder builder)
    {
        var table = people.Table;
        var wholeCells = new Lazy<HashSet<string>>(() =>
            [.. table.Rows.SelectMany(row => Columns.Select(column => row[column.Index])).Distinct().Select(Spelling.Fold)]);
        var meanings = new Dictionary<string, string[]>();
        people.AddEach(ListOf);
        return null;

        List<Wish> ListOf(Row row)
        {
            var list = new List<Wish>(choices.Count);
            foreach (var (column, rank) in choices)
            {
                var (text, place) = (row[column.Index], table.At(row, column));
                if (table.Cells.IsBlank(text))
                {
                    continue;
                }

                if (text.AsSpan().ContainsAny(MaySeparate) && !meanings.ContainsKey(text))
                {
                    meanings[text] = SplitTie(text, place, wholeCells, builder);
                }

                foreach (var name in meanings.TryGetValue(text, out var tied) ? tied : new ReadOnlySpan<string>(in text))
                {
                    builder.Want(list, name, rank, place);
                }
            }

            return list;
        }
    }

    private static IEnumerable<Proposal> FindUnnumbered(Table table, List<Column> free)
    {
        if (table.HeaderRow == 0)
        {
            free = WithoutCounts(free);
            var namesPosts = free.Count > 0
                && free.TrueForAll(column => column.HoldsText || column.HoldsPosts || column.Sample.Count == 0);
            return namesPosts ? [InOrder(free, free.Count > 1 ? Evidence.Shaped : Evidence.Faint)] : [];
        }

        // One heading, such as "Choices", may stand over several columns, or be repeated.
        var start = free.FindIndex(column => column.Phrase.IsOnly(Sense.Preference | Sense.Post, Sense.Name) && column.Filled > 0
            && (column.HoldsText || column.Phrase.Has(Sense.Choice)));
        var run = free.Skip(start).TakeWhile((column, i) =>
            start >= 0 && column.Index == free[start].Index + i
                && (i == 0 || column.Heading == "" || column.Heading == free[start].Heading))
                .ToList();
        var naming = free.FindAll(column => column.HoldsPosts && column.HoldsText && !column.Phrase.Has(Sense.Refusal));
        return run.Count > 1 ? [InOrder(run)]
            : naming.Count > 1 ? [InOrder(naming, Evidence.Shaped)]
            : run.Concat(naming).Take(1).Select(column => InOrder([column], Evidence.Hinted));
    }

    /// <summary>Several posts in one cell are tied. Without a list of posts, only a semicolon or a new line is proof of that.</summary>
    private static string[] SplitTie(string text, Place place, Lazy<HashSet<string>> wholeCells, DraftBuilder builder)
    {
        var posts = builder.Posts;
        foreach (var separator in
            Separators.Where(separator => text.Contains(separator) && !(posts.IsClosed && posts.Knows(text))))
        {
            var names = new OrderText(separator, posts).Split(text)?.ConvertAll(choice => choice.Name) ?? [];
            var known = names.Count(name => posts.IsClosed ? posts.Knows(name) : wholeCells.Value.Contains(Spelling.Fold(name)));
            if (known > 0 && (separator is ';' or '\n' || (posts.IsClosed && known == names.Count)))
            {
                return [.. names];
            }

            if (names.Count > 1 && !posts.IsClosed && (known == names.Count || separator == ';'))
            {
                builder.Notes.Warn(
                    place, $"{Ids.Quote(text)} is read as one post. If it is a tie of several, list the posts with --posts.");
                break;
            }
        }

        return [text];
    }
}
