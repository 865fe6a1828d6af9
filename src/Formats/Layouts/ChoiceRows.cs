using Rankmax.Formats.People;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Layouts;

/// <summary>A row for each choice: applicant, post, and a rank or a bid. Without ranks, the order of the rows gives them.</summary>
internal sealed class ChoiceRows(Column post, Column? mark, Evidence evidence)
    : Proposal(Layout.ChoiceRows, mark is null ? [post] : [post, mark], evidence)
{
    private const Sense Marks = Sense.Preference | Sense.Score;

    /// <param name="table">The table.</param>
    /// <param name="free">The columns that may hold choices.</param>
    /// <param name="id">The column that names the applicants.</param>
    /// <param name="people">Other columns that name people. They are the posts if, say, papers apply for reviewers.</param>
    public static IEnumerable<Proposal> Propose(Table table, List<Column> free, Column? id, List<Column> people)
    {
        var repeats = id is not null && (id.Sample.Distinct().Count() < id.Sample.Count || id.Filled < table.Rows.Count);
        var mark = free
            .Where(column => column.Phrase.IsOnly(Marks, Sense.Post | Sense.Person | Sense.Background)
                && column is { Filled: > 0, Phrase.Number: null })
            .Where(column => column.HoldsRanks || column.Phrase.IsOnly(Sense.Rank)
                || (!column.Phrase.Has(Sense.Post) && (!column.IsMostlyDistinct || table.Export is { HigherIsBetter: true })))
            .OrderBy(column => repeats && IsOfApplicant(table, id!, column))
            .ThenByDescending(column => column.HoldsRanks)
            .ThenByDescending(column => column.Phrase.IsOnly(Sense.Rank, Sense.Choice))
            .ThenBy(column => column.Phrase.Has(Sense.Score | Sense.Post))
            .FirstOrDefault();
        var isTurned = id is not null && people.Count > 0 && NamesPosts(id) && !id.Phrase.Has(Sense.Applicant | Sense.Team);
        var posts = isTurned ? people : free.Where(column => column != mark && column.Filled > 0
            && (NamesPosts(column) || (column is { HoldsPosts: true, HoldsText: true, Phrase.Number: null })));
        if (mark is not null && posts.MinBy(column => !column.HoldsPosts) is { } named && (repeats || mark.HoldsRanks))
        {
            yield return new ChoiceRows(named, mark, Evidence.Stated);
        }
        else if (repeats && free.FindAll(column => !column.IsRemark && !column.IsBackground) is [var one, var other])
        {
            var (names, ranks) = one == mark || (mark is null && one.HoldsRanks && !other.HoldsRanks)
                ? (other, one)
                : (one, other);
            if (ranks == mark || (ranks.HoldsRanks && (names.HoldsText || (names.HoldsNumbers && !ranks.HoldsNumbers))))
            {
                yield return new ChoiceRows(
                    names, ranks, ranks == mark && names.Phrase.Number is null ? Evidence.Stated : Evidence.Shaped);
            }
        }
    }

    /// <summary>Whether a column says the same in all the rows of most applicants, and so is not about their choices.</summary>
    public static bool IsOfApplicant(Table table, Column id, Column column)
    {
        var several = table.Rows.Take(2_000).Where(row => row[id.Index] != "").GroupBy(row => row[id.Index], row => row[column.Index])
            .Where(cells => cells.Count() > 1).ToList();
        return several.Count(cells => cells.Where(cell => cell != "").Distinct().Count() > 1) * 2 <= several.Count;
    }

    public override IEnumerable<string> PostsIn(Table table, Row row) => table.Cells.IsBlank(row[post.Index]) ? [] : [row[post.Index]];

    public override Scale? Read(Respondents people, DraftBuilder builder)
    {
        var (table, notes) = (people.Table, builder.Notes);
        var scale = mark is null ? null : new Scale(table, [mark], notes);
        var (conflicts, unmarked) = (people.Terms.TakeConflictMarks(), new List<Row>());
        var personal = table.Columns.FindAll(column => people.Roles.TellsApart(column) && people.Roles.IsPersonal(column)
            && (people.Roles.Candidates.IsKey(column) || !column.Phrase.Has(Sense.Group)) && column.Detail is not null);

        // People type a name once and leave it out below. A rank that starts again would be someone else's.
        foreach (var all in people.ByApplicant(
            (above, row) => scale is { IsOfRanks: true } && ValueOf(row) > 1 && ValueOf(row) >= ValueOf(above)))
        {
            var id = people.Roles.IdOf(all);
            var isOnePerson = all.Count == 1 || personal.Count == 0 || !people.Repeats.AreNamesakes(all, Ids.Quote(id), personal);
            var rows = isOnePerson && people.Roles.Time is { } time && scale is not null ? KeepLatest(all, id, time) : all;
            var (marks, barred) = MarksOf(rows);
            var list = scale?.Rank(marks) ?? [.. marks.Select((each, i) => new Wish(each.Post, i + 1, each.Place))];
            RefuseContradictions(id, marks, list, scale, notes);
            barred.ForEach(conflict => list.RemoveAll(wish => wish.Post == conflict.Post));
            list.AddRange(barred);
            people.Add(id, list, rows);
        }

        // HotCRP leaves the cell empty for a preference of 0.
        if (unmarked.Count > 0 && table.Export is not { HigherIsBetter: true })
        {
            notes.Warn(table.At(unmarked[0], mark), $"{Ids.Quote(unmarked[0][post.Index])} has no rank, so it is no choice"
                + (unmarked.Count > 1 ? $"; the same goes for {Prose.Count(unmarked.Count - 1, "more row")}" : ""));
        }

        KeepTitles(table, builder);
        return scale;

        double? ValueOf(Row row) => scale?.ValueOf(row[mark!.Index]);

        // Several whole lists, each with its time and its first choice, are responses. Otherwise each row stands by itself.
        List<Row> KeepLatest(List<Row> rows, string id, Column time)
        {
            var sittings = rows.GroupBy(row => row[time.Index]).ToList();
            if (sittings.Count > 1 && scale.IsOfRanks && sittings.TrueForAll(sitting => sitting.Any(row => ValueOf(row) == 1)))
            {
                var latest = people.Repeats.Latest(sittings.ConvertAll(sitting => sitting.First()), Ids.Quote(id));
                return rows.FindAll(row => row[time.Index] == latest[time.Index]);
            }

            return [.. rows.GroupBy(row => Spelling.Fold(row[post.Index]))
                .SelectMany(same => same.DistinctBy(row => row[time.Index]).Count() == 1
                ? same.ToList()
                : [people.Repeats.Latest([.. same], $"{Ids.Quote(id)} with {Ids.Quote(same.First()[post.Index])}")])];
        }

        (List<Mark> Marks, List<Wish> Barred) MarksOf(List<Row> rows)
        {
            var (marks, barred) = (new List<Mark>(rows.Count), new List<Wish>());
            foreach (var row in rows)
            {
                var (name, text) = (row[post.Index], mark is null ? "" : row[mark.Index]);
                if (table.Cells.IsBlank(name))
                {
                    if (!table.Cells.IsBlank(text))
                    {
                        notes.Warn(table.At(row, post), $"no post is named for {Ids.Quote(text)}");
                    }
                }
                else if (builder.Posts.Resolve(name, table.At(row, post)) is not { } entry)
                {
                    continue;
                }
                else if (conflicts.Count > 0 && FindConflict(conflicts, row) is { } conflict)
                {
                    barred.Add(new Wish(entry, Wish.Conflict, table.At(row, conflict)));
                }
                else
                {
                    marks.Add(new Mark(entry, text, table.At(row, mark ?? post)));
                    if (mark is not null && text.Length == 0)
                    {
                        unmarked.Add(row);
                    }
                }
            }

            return (marks, barred);
        }
    }

    private static bool NamesPosts(Column column) =>
        column.Phrase.IsOnly(Sense.Post | Sense.Choice, Sense.Name | Sense.Number) || column.Phrase.Words is ["title"];

    private static Column? FindConflict(List<Column> marks, Row row) =>
        marks.Find(column => CellText.Truth(row[column.Index]) == true || CellText.IsConflict(row[column.Index]));

    private static void RefuseContradictions(string id, List<Mark> marks, List<Wish> list, Scale? scale, Notes notes)
    {
        if (scale is null || marks.TrueForAll(each => scale.ValueOf(each.Text) is not null))
        {
            return;
        }

        var wanted = list.Where(wish => wish.Rank != Wish.Conflict).Select(wish => wish.Post).ToHashSet();
        foreach (var refused in marks.Where(
            each => wanted.Contains(each.Post) && CellText.IsRefusal(each.Text) && scale.ValueOf(each.Text) is null))
        {
            notes.Error(
                refused.Place,
                $"{Ids.Quote(id)} says {Ids.Quote(refused.Text)} to {Ids.Quote(refused.Post.Id)}, but wants it in another row");
        }
    }

    /// <summary>Bids name a paper by its number, and people know it by its title.</summary>
    private void KeepTitles(Table table, DraftBuilder builder)
    {
        if ((builder.Options.KeepsAllDetails || builder.Options.UsualDetails) && NamesPosts(post)
            && table.Columns.Find(column => column is { Use: ColumnUse.Ignored, IsDismissed: false, Detail: null }
                && column.Phrase.Words is [.., "title"]) is { } title)
        {
            title.Use = ColumnUse.Details;
            foreach (var row in table.Rows.Where(row => row[title.Index] is { Length: > 0 and <= 1_000 }))
            {
                if (builder.Posts.Find(row[post.Index]) is { Details.IsStated: false } entry)
                {
                    entry.Details = entry.Details.With([("name", row[title.Index])]);
                }
            }
        }
    }
}
