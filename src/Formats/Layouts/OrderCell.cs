using Rankmax.Formats.Drafts;
using Rankmax.Formats.Reading;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;
using Rankmax.Formats.Texts;

namespace Rankmax.Formats.Layouts;

/// <summary>A whole order in one cell, as a ranking question of Microsoft Forms gives it.</summary>
internal sealed class OrderCell(Column column, Evidence evidence) : Arrangement(Layout.OrderCell, [column], evidence)
{
    public static IEnumerable<Arrangement> Find(Table table, List<Column> free)
    {
        foreach (var column in free.Where(c => !c.IsRemark && !c.IsDetail && !c.Phrase.IsOrdinal && !c.Phrase.Has(Sense.Refusal)))
        {
            var isNumbered =
                column.Phrase.Number is not null && new Phrase(column.Phrase.Stem).IsOnly(Sense.Preference | Sense.Post)
                    && !column.Phrase.Words.Any(word => word is [.., 's'] or "top");
            if (isNumbered || column.HoldsNumbers && free.Count > 1 || SeparatorOf(column) is not { } separator
                || column.Share(cell => cell.Contains(separator) && !table.Cells.IsPost(cell))
                    < (separator is ',' or ' ' ? 0.3 : 0.01))
            {
                continue;
            }

            var pieces = column.Sample
                .Distinct()
                .SelectMany(cell => cell.Split(separator).Select(Spelling.Fold).Where(piece => piece != "").Distinct())
                .ToList();
            var recurs = pieces.Distinct().Count() * 4 <= pieces.Count * 3 || pieces.Count(table.Cells.IsPost) * 2 > pieces.Count;
            var isAsked = column.Phrase.Has(Sense.Preference);
            if (isAsked || recurs || separator is ';' or '>')
            {
                var signs = (isAsked ? 2 : 0) + (recurs ? 1 : 0) + (separator is ';' or '>' ? 1 : 0);
                yield return new OrderCell(column, (Evidence)Math.Min(signs, (int)Evidence.Stated));
            }
        }
    }

    public override string? Read(Plan plan, DraftBuilder builder)
    {
        var table = plan.Table;
        var separator = SeparatorOf(column) ?? (builder.Options.Layout is null || !builder.Posts.IsClosed ? ';' : ' ');
        var order = new OrderText(separator, builder.Posts);
        new Responses(plan, builder.Notes).AddEach(ListOf, builder);
        var asksToTick = column.Phrase.Words.Any(word => word is "choose" or "pick" or "select" or "tick" or "check" or "which");
        if (!column.Phrase.Has(asksToTick ? Sense.Rank : Sense.Preference) && column.Heading != ""
            && builder.Options.Layout is null)
        {
            builder.Notes.Warn(
                table.At(column),
                "each cell is read as an order, best first. Ticked boxes have no order, so check that these are ranked.");
        }

        var posts = builder.Posts.Entries;
        if (separator == ',' && !builder.Posts.IsClosed
            && posts.FindAll(post => char.IsLower(post.Id[0]) && post.Id.Contains(' ')) is [var piece, ..] pieces
            && pieces.Count * 2 < posts.Count)
        {
            builder.Notes.Warn(
                piece.Origin,
                $"{Ids.Quote(piece.Id)} is read as a post. If it is the end of a name with a comma, list the posts with --posts.");
        }

        return null;

        List<Wish> ListOf(Row row)
        {
            var (text, place, list) = (row[column.Index], table.At(row, column), new List<Wish>());
            if ((table.Cells.IsBlank(text) ? [] : order.Split(WithoutListMarks(text))) is { } choices)
            {
                choices.FindAll(choice => !table.Cells.IsBlank(choice.Name))
                    .ForEach(choice => builder.Want(list, choice.Name, choice.Rank, place));
            }
            else
            {
                builder.Notes.Error(place, $"the brackets do not pair up in {Ids.Quote(text)}");
            }

            return list;
        }
    }

    /// <summary>Spaces separate only codes such as 12 or p7, since they occur in most names.</summary>
    private static char? SeparatorOf(Column column) => OrderText.SeparatorOf(column.Sample)
        ?? (column.Sample.Exists(cell => cell.Contains(' '))
            && column.Sample.TrueForAll(cell => cell.Split(' ').All(word => word.Length < 2 || word.Any(char.IsDigit)))
                ? ' '
                : null);

    /// <summary>A script or a database writes a list as <c>["a", "b"]</c>.</summary>
    private static string WithoutListMarks(string text) => text switch
    {
        ['[', '"' or '\'', .., '"' or '\'', ']'] =>
            string.Join(',', text[1..^1].Split(',').Select(piece => piece.Trim().Trim(text[1]))),
        ['[', .., ']'] when text.AsSpan(1).IndexOfAny('[', ']') == text.Length - 2 => text[1..^1],
        _ => text,
    };
}
