using System.Runtime.InteropServices;
using Rankmax.Formats.Drafts;
using Rankmax.Formats.Reading;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Layouts;

/// <summary>
/// A row for each choice: applicant, post, and a rank or a bid. Without ranks, the order of the rows gives them.
/// </summary>
internal sealed class ChoiceRows(Column post, Column? mark, Evidence evidence)
    : Arrangement(Layout.ChoiceRows, mark is null ? [post] : [post, mark], evidence)
{
    private const Sense Marks = Sense.Preference | Sense.Score;

    public static IEnumerable<Arrangement> Find(Table table, List<Column> free, Column? id)
    {
        var repeats = id is not null && (id.Sample.Distinct().Count() < id.Sample.Count || id.Filled < table.Rows.Count);
        var marks = free
            .Where(column => column.Phrase.IsOnly(Marks, Sense.Post | Sense.Person | Sense.Detail) && column.Filled > 0)
            .Where(column => column.HoldsRanks || column.Phrase.IsOnly(Sense.Rank)
                || (!column.Phrase.Has(Sense.Post) && !column.IsMostlyDistinct))
            .OrderByDescending(column => column.HoldsRanks)
            .ThenByDescending(column => column.Phrase.IsOnly(Sense.Rank, Sense.Choice))
            .ThenBy(column => column.Phrase.Has(Sense.Score | Sense.Post));
        var mark = marks.FirstOrDefault();
        var posts = free.Where(column => column != mark && column.Filled > 0
                && (column.Phrase.IsOnly(Sense.Post | Sense.Choice, Sense.Name | Sense.Number) || column.Phrase.Words is ["title"]
                    || (column.HoldsPosts && column.HoldsText)))
            .OrderBy(column => !column.HoldsPosts);
        if (mark is not null && posts.FirstOrDefault() is { } named && (repeats || mark.HoldsRanks))
        {
            yield return new ChoiceRows(named, mark, Evidence.Stated);
        }
        else if (repeats && free.FindAll(column => !column.IsRemark && !column.IsDetail) is [var one, var other])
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

    public override string? Read(Plan plan, DraftBuilder builder)
    {
        var (table, notes) = (plan.Table, builder.Notes);
        var scale = mark is null ? null : new Scale(table, [mark], notes);
        var responses = new Responses(plan, notes);
        var (samples, unmarked) = (new List<List<double>>(), new List<Row>());

        // People type a name once and leave it out below. A rank that starts again would be someone else's.
        foreach (var all in responses.ByApplicant(
            (above, row) => scale is { IsOfRanks: true } && ValueOf(row) > 1 && ValueOf(row) >= ValueOf(above)))
        {
            var id = plan.IdOf(all);
            var rows = plan.Time is { } time && scale is not null ? KeepLatest(all, id, time) : all;
            var marks = MarksOf(rows);
            var list = scale?.Rank(marks) ?? [.. marks.Select((each, i) => new Wish(each.Post, i + 1, each.Place))];
            if (list.Count < marks.Count)
            {
                RefuseContradictions(id, marks, list);
            }

            if (samples.Count < 1_000)
            {
                samples.Add([.. rows.Select(ValueOf).OfType<double>()]);
            }

            plan.Add(id, list, CollectionsMarshal.AsSpan(rows), builder);
        }

        if (scale is { IsGuessed: true } && !mark!.Phrase.Words.Contains("rank"))
        {
            Plausibility.CheckStarts(table, samples, builder.Posts.Entries.Count, notes);
        }

        if (unmarked.Count > 0)
        {
            notes.Warn(table.At(unmarked[0], mark), $"{Ids.Quote(unmarked[0][post.Index])} has no rank, so it is no choice"
                + (unmarked.Count > 1 ? $"; the same goes for {Prose.Count(unmarked.Count - 1, "more row")}" : ""));
        }

        return scale?.Meaning ?? "The order of an applicant's rows gives the ranks.";

        double? ValueOf(Row row) => scale?.ValueOf(row[mark!.Index]);

        // Several whole lists, each with its time and its first choice, are responses. Otherwise each row stands by itself.
        List<Row> KeepLatest(List<Row> rows, string id, Column time)
        {
            var sittings = rows.GroupBy(row => row[time.Index]).ToList();
            if (sittings.Count > 1 && scale.IsOfRanks && sittings.TrueForAll(sitting => sitting.Any(row => ValueOf(row) == 1)))
            {
                var latest = responses.Latest(sittings.ConvertAll(sitting => sitting.First()), Ids.Quote(id));
                return rows.FindAll(row => row[time.Index] == latest[time.Index]);
            }

            return [.. rows.GroupBy(row => Spelling.Fold(row[post.Index]))
                .SelectMany(same => same.DistinctBy(row => row[time.Index]).Count() == 1
                ? same.ToList()
                : [responses.Latest([.. same], $"{Ids.Quote(id)} with {Ids.Quote(same.First()[post.Index])}")])];
        }

        List<Mark> MarksOf(List<Row> rows)
        {
            var marks = new List<Mark>(rows.Count);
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
                else if (builder.Posts.Resolve(name, table.At(row, post)) is { } entry)
                {
                    marks.Add(new Mark(entry, text, table.At(row, mark ?? post)));
                    if (mark is not null && text.Length == 0)
                    {
                        unmarked.Add(row);
                    }
                }
            }

            return marks;
        }

        void RefuseContradictions(string id, List<Mark> marks, List<Wish> list)
        {
            var wanted = list.Select(wish => wish.Post).ToHashSet();
            foreach (var refused in marks.Where(
                each => wanted.Contains(each.Post) && CellText.IsRefusal(each.Text) && scale!.ValueOf(each.Text) is null))
            {
                notes.Error(
                    refused.Place,
                    $"{Ids.Quote(id)} says {Ids.Quote(refused.Text)} to {Ids.Quote(refused.Post.Id)}, but wants it in another row");
            }
        }
    }
}
