using Rankmax.Formats.Layouts;
using Rankmax.Formats.Tables;
using Rankmax.Formats.Texts;

namespace Rankmax.Formats.Judging;

/// <summary>The market that a reading would make of a table's first rows, and what is wrong with it.</summary>
internal sealed class Sketch
{
    private readonly Table _table;
    private readonly List<List<string>> _lists;
    private readonly List<string> _mentions;
    private readonly HashSet<string> _posts;

    public Sketch(Table table, Proposal reading)
    {
        (_table, Reading) = (table, reading);
        _lists = [.. table.FirstRows.Select(row => reading.PostsIn(table, row).ToList()).Where(list => list.Count > 0)];
        _mentions = [.. _lists.SelectMany(list => list)];
        _posts = [.. _mentions.Distinct().Select(Spelling.Fold)];
        IsListed = _mentions.Count > 0 && IsMostly(table.Cells.IsPost);
    }

    public Proposal Reading { get; }

    /// <summary>How many entries its lists have.</summary>
    public int Size => _mentions.Count;

    /// <summary>Whether the list of all posts has most of the names that it takes for posts.</summary>
    public bool IsListed { get; }

    /// <summary>The first sign that this is the wrong reading, as the end of a sentence, or null.</summary>
    /// <param name="spare">The columns that it leaves unread, and for which nothing else accounts.</param>
    public string? FindFlaw(IEnumerable<Column> spare) =>
        (IsListed ? null : PostsAreRanks() ?? PostsAreLists()) ?? RanksArePosts() ?? ListsRepeatPosts() ?? LeavesMostUnread(spare);

    private bool IsMostly(Func<string, bool> test) =>
        _mentions.CountBy(name => name).Where(name => test(name.Key)).Sum(name => name.Value) * 2 > _mentions.Count;

    private bool NamesItsPosts(Column column) => column.HoldsText && column.Share(cell => _posts.Contains(Spelling.Fold(cell))) >= 0.5;

    private string? PostsAreRanks() =>
        IsMostly(CellText.IsRankWord) ? $"there would be posts called {Prose.Quoted(_mentions.Distinct().Where(CellText.IsRankWord), 3)}" : null;

    // Under "First choice", several posts in a cell are a tie.
    private string? PostsAreLists() =>
        _lists.TrueForAll(list => list.Count == 1) && Reading.Columns is [{ Phrase.Number: null }, ..] or [{ Phrase.IsOrdinal: false }]
        && !(Reading.Layout == Layout.ChoiceColumns && Reading.Evidence == Evidence.Shaped)
        && ";,>|/ ".Any(separator => OrderText.AreLists(_mentions, separator))
            ? $"each whole list, such as {Ids.Quote(_mentions.MaxBy(name => name.Length))}, would be one post"
            : null;

    private string? RanksArePosts() => Reading is { Layout: Layout.ChoiceRows, Columns: [_, var marks] } && NamesItsPosts(marks)
        ? $"posts such as {Ids.Quote(marks.Sample[0])} would be ranks"
        : null;

    // People do repeat a post under headings that ask for a second choice, and forms pad lists there.
    private string? ListsRepeatPosts() =>
        Reading.Layout != Layout.PostColumns && !Reading.Columns.TrueForAll(column => column.Phrase.Number is not null)
        && _lists.FindAll(list => list.Distinct().Count() < list.Count && !Fillers.MayPad(list)) is [var first, _, ..] repeating
        && repeating.Count * 2 > _lists.Count
            ? $"most lists would name a post twice, as {Prose.Quoted(first, 4)} does"
            : null;

    private string? LeavesMostUnread(IEnumerable<Column> spare)
    {
        var unread = spare.Where(NamesItsPosts).ToList();
        var cells = _table.FirstRows.Sum(row => unread.Count(column => !_table.Cells.IsBlank(row[column.Index])));
        return cells > Size ? $"most of the cells that name posts would stay unread, in {Column.Labels(unread)}" : null;
    }
}
