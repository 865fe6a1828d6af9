using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Tables;

/// <summary>The rows of a sheet that hold its headings.</summary>
/// <param name="First">The position of the first among the sheet's rows. Those before it are titles.</param>
/// <param name="Count">How many there are; 0 if the data start at once.</param>
internal readonly partial record struct Header(int First, int Count)
{
    private const int MostTitles = 30;
    private const int RowsCompared = 50;

    /// <summary>Finds the headings beneath any titles, or takes them from the row that the user named.</summary>
    public static Header Find(Sheet sheet, int? number, Func<int, bool> isData)
    {
        var rows = sheet.Rows;
        var first = number > 0 ? rows.FindIndex(row => row.Number == number) : SkipTitles(rows);
        if (first < 0 || rows.Count == 0)
        {
            throw sheet.Place.Refuse(rows.Count == 0 ? "there is nothing in it" : $"--header-row: row {number} is empty");
        }

        if (number == 0 || (number is null && isData(first)))
        {
            return new Header(first, 0);
        }

        var count = first + 1 < rows.Count && (Restates(rows[first], rows[first + 1]) || Divides(rows[first], rows[first + 1]))
            ? 2
            : 1;
        return new Header(first, count + (first + count < rows.Count && HasImportIds(rows[first + count]) ? 1 : 0));
    }

    /// <summary>Whether a text can only be a heading, and never someone's name or answer.</summary>
    public static bool IsHeading(string text) =>
        text.Length < 60 && new Phrase(text) is var phrase && phrase.Words is not (["no"] or ["e"])
            && phrase.IsOnly(Sense.Person | Sense.Time, Sense.Post | Sense.Start);

    /// <summary>Whether a text is in brackets, or has only words of headings, as "(seats)" and "Number of students" do.</summary>
    public static bool IsCaption(string text) =>
        text is ['(', .., ')'] or ['[', .., ']'] || (text.Length < 60 && new Phrase(text).IsOnly(~Sense.Filler));

    public List<Column> Columns(Sheet sheet, CellText cells)
    {
        var top = Count > 0 ? sheet.Rows[First] : new Row(0, [], 0);
        var second = Count > 1 && !HasImportIds(sheet.Rows[First + 1]) ? sheet.Rows[First + 1] : null;
        var divides = second is not null && !Restates(top, second);
        var above = Count == 1 && First > 0 && top.Filled == 1 ? sheet.Rows[First - 1] : top;
        var (columns, question) = (new List<Column>(), "");
        for (var i = 0; i < sheet.Width; i++)
        {
            question = top[i].Length > 0 ? Spelling.Tidy(top[i]) : question;
            var item = second is null || second[i] is "Response" or "Open-Ended Response" || IsFiller(second[i])
                ? ""
                : Spelling.Tidy(second[i]);
            columns.Add(
                item.Length == 0 ? new Column(i, top[i].Length > 0 ? top[i] : above[i], cells)
                : divides ? new Column(i, $"{question} [{item}]", cells) { Question = question, Item = item }
                : new Column(i, item, cells) { Code = top[i] });
        }

        Column.LengthenQuestions(columns);
        return columns;
    }

    /// <summary>Qualtrics' last row of headings is for programs.</summary>
    private static bool HasImportIds(Row row) => row.Cells.Any(cell => cell.StartsWith("{\"ImportId\"", StringComparison.Ordinal));

    private static int SkipTitles(List<Row> rows)
    {
        var candidates = Enumerable.Range(0, Math.Min(rows.Count, MostTitles)).Where(i => !IsTitle(rows, i)).ToList();
        var first = candidates.FirstOrDefault();

        // Bands such as "Sizes" stand over fewer columns than the headings beneath them.
        if (first + 1 < rows.Count && rows[first + 1] is var next && next.Filled > rows[first].Filled && !Divides(rows[first], next)
            && !rows[first].Cells.Any(IsHeading) && next.Cells.All(cell => cell == "" || IsCaption(cell)))
        {
            return first + 1;
        }

        // A wide title gives way to the row that names the applicant.
        return rows.Count == 0 || rows[first].Cells.Any(IsHeading) || Code().IsMatch(rows[first].Cells[^1])
            ? first
            : Enumerable.Range(first, Math.Min(4, rows.Count - first))
                .FirstOrDefault(i => rows[i].Cells.Take(3).Any(IsHeading) && (rows[i].Filled > 1 || i == first + 1), first);
    }

    private static bool IsTitle(List<Row> rows, int i)
    {
        var (row, below) = (rows[i], rows.GetRange(i + 1, Math.Min(RowsCompared, rows.Count - i - 1)));
        if (below.Count == 0 || Divides(row, below[0]) && row.Filled > 1)
        {
            return false;
        }

        var usual = below.Select(other => other.Filled).Order().ElementAt(below.Count / 2);
        var widest = below.Max(other => other.Filled);
        var next = below.Take(6).FirstOrDefault(other => other.Filled > row.Filled && other.Cells.Any(IsHeading));
        return row.Cells[0] is ['#', ' ', _, _, ..] && !IsHeading(row.Cells[0])
            || (row.Filled == 1 && widest > 1 && (usual > 1 || next is not null))
            || (row.Filled <= 3 && next is not null && !Restates(row, next))
            || (row.Filled == 2 && usual > 2 && row.Cells.Any(cell => cell.EndsWith(':')) && !row.Cells.Any(IsHeading));
    }

    /// <summary>Qualtrics gives codes such as StartDate and Q2_1, and beneath them the same in words.</summary>
    private static bool Restates(Row top, Row next) =>
        top.Cells.Index().Any(cell => IsHeading(cell.Item) && IsHeading(next[cell.Index]) && top.Filled * 2 > next.Filled
            && new Phrase(cell.Item).Words.SequenceEqual(new Phrase(next[cell.Index]).Words))
        || (top.Cells
            .Index()
            .Where(cell => Code().IsMatch(cell.Item))
            .Select(cell => next[cell.Index])
            .ToList() is { Count: > 1 } texts
            && texts.Count(text => text.Contains(" - ", StringComparison.Ordinal)) > 1 && next.Cells.Any(IsHeading));

    /// <summary>SurveyMonkey, or a merged cell, puts a question over several columns and its items beneath it.</summary>
    private static bool Divides(Row top, Row next)
    {
        var start = Array.FindIndex(top.Cells, cell => cell.Length > 0);
        return next.Cells.Take(start + 1).All(IsFiller)
            && next.Cells.Index().Any(cell => !IsFiller(cell.Item)
                && (top[cell.Index].Length == 0
                    ? !IsFiller(next[cell.Index - 1])
                    : cell.Item is "Response" or "Open-Ended Response"));
    }

    /// <summary>What stands under a heading that needs no second one: nothing, a sign, or the name that pandas makes up.</summary>
    private static bool IsFiller(string text) =>
        (text.Length < 4 && !text.Any(char.IsLetterOrDigit)) || text.StartsWith("Unnamed: ", StringComparison.Ordinal);

    [GeneratedRegex(@"\AQ(ID)?[0-9]+([._#][0-9A-Z]+)*\z")]
    private static partial Regex Code();
}
