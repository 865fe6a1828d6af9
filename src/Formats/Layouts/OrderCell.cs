using Rankmax.Formats.People;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;
using Rankmax.Formats.Texts;

namespace Rankmax.Formats.Layouts;

/// <summary>A whole order in one cell, as a ranking question of Microsoft Forms gives it.</summary>
internal sealed partial class OrderCell(Column column, Evidence evidence) : Proposal(Layout.OrderCell, [column], evidence)
{
    /// <summary>Stands for the separator where each name is in braces.</summary>
    private const char Brace = '{';

    private readonly char? _separator = SeparatorOf(column);

    public static IEnumerable<Proposal> Propose(Table table, List<Column> free)
    {
        foreach (var column in free.Where(c => !c.IsRemark && !c.IsBackground && !c.Phrase.IsOrdinal && !c.Phrase.Has(Sense.Refusal)))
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
                .SelectMany(cell => separator == Brace ? InBraces(cell) : cell.Split(separator).Distinct())
                .Select(Spelling.Fold)
                .Where(piece => piece != "")
                .ToList();
            var recurs = pieces.Distinct().Count() * 4 <= pieces.Count * 3 || pieces.Count(table.Cells.IsPost) * 2 > pieces.Count;
            var (isAsked, isTelling) = (column.Phrase.Has(Sense.Preference), separator is ';' or '>' or Brace);
            if (isAsked || recurs || isTelling)
            {
                yield return new OrderCell(column, isAsked && (recurs || isTelling) ? Evidence.Stated
                    : isAsked || (recurs && isTelling) ? Evidence.Shaped
                    : Evidence.Hinted);
            }
        }
    }

    public override IEnumerable<string> PostsIn(Table table, Row row) => Split(table, row)?.Select(choice => choice.Name) ?? [];

    public override Scale? Read(Respondents people, DraftBuilder builder)
    {
        var table = people.Table;
        people.AddEach(ListOf);
        var asksToTick = column.Phrase.Words.Any(word => word is "choose" or "pick" or "select" or "tick" or "check" or "which");
        if (!column.Phrase.Has(asksToTick ? Sense.Rank : Sense.Preference) && column.Heading != ""
            && builder.Options.Layout is null)
        {
            builder.Notes.Warn(
                table.At(column),
                "each cell is read as an order, best first. Ticked boxes have no order, so check that these are ranked.");
        }

        var posts = builder.Posts.Entries;
        if (_separator == ',' && !builder.Posts.IsClosed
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
            if (Split(table, row) is { } choices)
            {
                choices.ForEach(choice => builder.Want(list, choice.Name, choice.Rank, place));
            }
            else
            {
                builder.Notes.Error(place, $"the brackets do not pair up in {Ids.Quote(text)}");
            }

            return list;
        }
    }

    /// <summary>Spaces occur in most names, so they separate only codes such as 12 or p7, or words that change places.</summary>
    private static char? SeparatorOf(Column column)
    {
        var areCodes = column.Sample.Exists(cell => cell.Contains(' '))
            && column.Sample.TrueForAll(cell => cell.Split(' ').All(word => word.Length < 2 || word.Any(char.IsDigit)));

        // Braces mark ties where only some entries have them, or where they hold what also stands between them.
        var areBraced = !areCodes && column.Sample.Count > 0 && column.Sample.TrueForAll(Braces().IsMatch)
            && !(column.Sample.Exists(cell => cell.Contains("},", StringComparison.Ordinal))
                && column.Sample.SelectMany(InBraces).Any(name => name.Contains(',')));
        return areBraced ? Brace
            : OrderText.SeparatorOf(column.Sample) ?? (areCodes || OrderText.AreLists(column.Sample, ' ') ? ' ' : null);
    }

    private static IEnumerable<string> InBraces(string text) =>
        Braces().Match(text).Groups[1].Captures.Select(name => Spelling.Trim(name.Value));

    /// <summary>A script or a database writes a list as <c>["a", "b"]</c>.</summary>
    private static string WithoutListMarks(string text) => text switch
    {
        ['[', '"' or '\'', .., '"' or '\'', ']'] =>
            string.Join(',', text[1..^1].Split(',').Select(piece => piece.Trim().Trim(text[1]))),
        ['[', .., ']'] when text.AsSpan(1).IndexOfAny('[', ']') == text.Length - 2 => text[1..^1],
        _ => text,
    };

    [GeneratedRegex(@"\A(?:\{([^{}]+)\}[\s,;]*)+\z")]
    private static partial Regex Braces();

    /// <summary>Null if the brackets do not pair up.</summary>
    private List<(string Name, int Rank)>? Split(Table table, Row row)
    {
        var (text, cells) = (row[column.Index], table.Cells);
        var separator = _separator ?? (cells.Options.Layout is null || !cells.Posts.IsClosed ? ';' : ' ');
        var list = cells.IsBlank(text) ? []
            : separator != Brace ? new OrderText(separator, cells.Posts).Split(WithoutListMarks(text))
            : Braces().IsMatch(text) ? [.. InBraces(text).Select((name, i) => (name, i + 1))]
            : null;
        list?.RemoveAll(choice => cells.IsBlank(choice.Name));
        return list;
    }
}
