using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Layouts;

/// <summary>Finds runs of headings such as "First choice", "Second choice", in any order and among other questions.</summary>
internal static class ChoiceHeadings
{
    public static IEnumerable<Proposal> Find(Table table, List<Column> free)
    {
        var numbered = free.Where(column => !table.Cells.IsPost(column.Heading) || column.HoldsText && column.HoldsPosts)
            .Select(Numbered.Of).OfType<Numbered>().ToList();
        var stated = numbered.FindAll(heading => heading.IsStated);
        foreach (var run in Runs(table, stated))
        {
            run.AddRange([.. Reserves(run, free)]);
            var isAlone = run.Count == 1;
            if (isAlone ? run[0].Number == 1 : !table.Cells.Options.Tiers.Any())
            {
                yield return Make(run, isAlone ? Evidence.Shaped : Evidence.Stated);
            }
        }

        // "Project 1, Project 2" and "1, 2" may as well be posts, so the cells must speak for them.
        foreach (var run in numbered.Except(stated).GroupBy(heading => heading.Stem, (_, same) => same.OrderBy(h => h.Number).ToList()))
        {
            if (run.Count > 1 && run[0].Number <= 1
                && run.Select(heading => heading.Number).SequenceEqual(Enumerable.Range(run[0].Number, run.Count))
                && table.Cells.Options.Tiers.IsEmpty && Weigh(table, run) is { } evidence)
            {
                yield return Make(run, evidence);
            }
        }
    }

    private static ChoiceColumns Make(List<Numbered> run, Evidence evidence)
    {
        var shift = run.Exists(heading => heading.Number == 0) ? 1 : 0;
        return new(
            [.. run.OrderBy(heading => heading.Number).Select(heading => (heading.Column, heading.Number + shift))], evidence);
    }

    /// <summary>Columns such as "Reserve" or "Backup choice", straight after the last choice, go on with the list.</summary>
    private static IEnumerable<Numbered> Reserves(List<Numbered> run, List<Column> free)
    {
        var last = run.MaxBy(heading => heading.Number)!;
        return free.SkipWhile(column => column != last.Column).Skip(1)
            .TakeWhile(column => !column.HoldsRanks || column.HoldsPosts || last.Column.HoldsNumbers)
            .TakeWhile(column => column.Phrase.Has(Sense.Reserve)
                && new Phrase(column.Phrase.Stem).IsOnly(Sense.Reserve, Sense.Choice | Sense.Post))
            .TakeWhile(column => !run.Exists(heading => heading.Column == column))
            .Select((column, i) => last with { Column = column, Number = last.Number + i + 1 });
    }

    private static Evidence? Weigh(Table table, List<Numbered> run)
    {
        var columns = run.ConvertAll(heading => heading.Column);
        if (table.RepeatsWithinRows(columns) || columns[0].Sample.Count == 0)
        {
            return null;
        }

        if (columns[0].HoldsPosts || columns[0].HoldsText)
        {
            return columns[0].HoldsPosts ? Evidence.Stated : Evidence.Shaped;
        }

        // Numbers under such headings are taken for ranks, unless that is in real doubt. Then both readings are offered.
        var exceeds = columns.Exists(column => column.Share(cell => CellText.Number(cell) > columns.Count) > 0);
        var inDoubt = columns[0].HoldsNumbers && table.ArePacked(columns) && (run[0].Number == 0
            ? columns.Exists(column => column.Sample.Contains("0"))
            : exceeds || run[0].Stem.Contains("option", StringComparison.Ordinal));
        return inDoubt && table.Cells.Options.Scores is null ? Evidence.Shaped : null;
    }

    private static List<List<Numbered>> Runs(Table table, List<Numbered> headings)
    {
        if (headings.Count == 0 || AreOneRun(table, headings))
        {
            return headings.Count == 0 ? [] : [headings];
        }

        var families = headings.GroupBy(heading => heading.Stem).Select(family => family.ToList()).ToList();
        if (families.FindAll(family => family.Count > 1) is { Count: > 1 } several)
        {
            return several;
        }

        // Of two headings with one number, the right one shares its posts with the other choices.
        var sharing = Column.SharingTexts(headings.ConvertAll(heading => heading.Column));
        var rivals = headings.GroupBy(heading => heading.Number).Select(same =>
            same.Where(h => h.Column.HoldsPosts || sharing.Contains(h.Column)).ToList() is [_, ..] likely ? likely : [.. same]).ToList();
        var (one, other) = (rivals.ConvertAll(same => same[0]), rivals.ConvertAll(same => same[^1]));
        return one.SequenceEqual(other) ? [one] : [one, other];
    }

    // A form with a section for each class repeats its questions, and everyone answers one set.
    private static bool AreOneRun(Table table, List<Numbered> headings)
    {
        var repeated = headings.GroupBy(heading => heading.Number).Where(same => same.Count() > 1).ToList();
        return repeated.TrueForAll(
            same => table.Rows.TrueForAll(row => same.Count(heading => row[heading.Column.Index].Length > 0) < 2));
    }

    private sealed record Numbered(Column Column, int Number, string Stem, bool IsStated)
    {
        public static Numbered? Of(Column column)
        {
            var item = column.Item is null ? null : new Phrase(column.Item);
            var isGrid = column.Heading.EndsWith(']') || column.HoldsRanks && item?.Has(Sense.Preference) == false;
            var phrase = item is not null && (isGrid || item.Number is not null && item.Has(Sense.Preference))
                ? item
                : column.Phrase;
            var holdsWordsForRanks = column.HoldsRanks && !column.HoldsNumbers && !column.HoldsPosts;
            if (phrase.Number is not { } number || number > Limits.Rank || phrase.Has(Sense.Remark | Sense.Refusal)
                || holdsWordsForRanks)
            {
                return null;
            }

            var rest = new Phrase(phrase.Stem.Replace("option", "project", StringComparison.Ordinal));
            var isStated = rest.Has(Sense.Preference)
                || (phrase.IsOrdinal && (rest.Words.Length == 0 || rest.IsOnly(Sense.Post)))
                || (rest.Words.Length == 0 && column.Phrase.Has(Sense.Preference) && column.HoldsText);
            var isAboutSomethingElse = rest.Has(Sense.Score)
                || (rest.Has(Sense.Group) && !rest.Has(Sense.Team) && rest.Words.Contains("for"));
            return isAboutSomethingElse
                ? null
                : new Numbered(column, number, $"{(phrase == item ? column.Question : "")} {phrase.Stem}", isStated);
        }
    }
}
