namespace Rankmax.Formats.Texts;

/// <summary>Reads the notation of the papers: a line for each applicant, such as <c>a2 : p1, (p2, p3)</c>.</summary>
internal static class Notation
{
    public static void Read(string text, Place file, DraftBuilder builder)
    {
        builder.Posts.IsExact = true;
        var lines = TextLines.Of(text).Where(line => !TextLines.IsComment(line.Text));
        var separator = OrderText.SeparatorOf(lines.Select(line => ListOf(line.Text))) ?? ' ';
        ReadLists(lines, new OrderText(separator == '\t' ? ' ' : separator, builder.Posts), file, builder);
    }

    public static void ReadLists(IEnumerable<(int Number, string Text)> lines, OrderText order, Place file, DraftBuilder builder)
    {
        var firstLines = new Dictionary<string, int>();
        foreach (var (number, line) in lines)
        {
            var place = file with { Line = number };
            var colon = line.IndexOf(':');
            var id = Spelling.Tidy(line[..Math.Max(colon, 0)]);
            if (colon < 0)
            {
                builder.Notes.Error(place, $"expected an applicant, a colon and a list, but found {Ids.Quote(line)}");
            }
            else if (!firstLines.TryAdd(id, number))
            {
                builder.Notes.Error(place, $"{Ids.Quote(id)} already has a list in line {firstLines[id]}");
            }
            else if (order.Split(ListOf(line)) is { } list)
            {
                var wishes = new List<Wish>(list.Count);
                list.ForEach(choice => builder.Want(wishes, choice.Name, choice.Rank, place));
                builder.Add(id, wishes, place);
            }
            else
            {
                builder.Notes.Error(place, $"the brackets do not pair up in {Ids.Quote(ListOf(line))}");
            }
        }
    }

    private static string ListOf(string line) => line[(line.IndexOf(':') + 1)..].Trim().TrimEnd(';');
}
