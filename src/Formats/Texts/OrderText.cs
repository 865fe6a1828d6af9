namespace Rankmax.Formats.Texts;

/// <summary>Splits a list that is written in one piece, such as <c>p1, (p2, p3)</c> or <c>Chess &gt; Art = Drama</c>.</summary>
/// <param name="separator">What stands between the entries; a space for any white space.</param>
/// <param name="posts">If they are listed, a name of theirs may hold the separator or brackets.</param>
internal sealed partial class OrderText(char separator, Register posts)
{
    private const int MostPiecesInAName = 8;

    /// <summary>The separator that some lists use: of those that occur, the one least likely to be part of a name.</summary>
    public static char? SeparatorOf(IEnumerable<string> lists)
    {
        var sample = lists.Take(2_000).ToList();
        var counts = ";>|\n\t,".Select(c => (Separator: c, Lists: sample.Count(list => list.Contains(c)))).ToList();
        var most = counts.Max(count => count.Lists);
        return most == 0 ? null : counts.Find(count => count.Lists * 3 >= most).Separator;
    }

    /// <summary>The posts that a cell names in no order, whatever separates them.</summary>
    public static IEnumerable<string> Names(string text, Register posts)
    {
        var separator = SeparatorOf([text]) ?? (text.Split(' ').All(word => word.Any(char.IsDigit) || posts.Knows(word)) ? ' ' : ';');
        return posts.Knows(text) ? [text] : new OrderText(separator, posts).Split(text)?.Select(entry => entry.Name) ?? [text];
    }

    /// <summary>Whether texts are lists with this separator, and not names that hold it. The entries of lists change places.</summary>
    public static bool AreLists(IEnumerable<string> texts, char separator)
    {
        var lists = texts.Distinct()
            .Select(text => text.Split(separator).Select(Spelling.Fold).Where(piece => piece != "").ToList())
            .ToList();
        var places = lists.SelectMany(list => list.Index()).Distinct().CountBy(piece => piece.Item).ToList();
        var moving = places.Count(piece => piece.Value > 1);
        var isReordered = lists.DistinctBy(list => string.Join(' ', list.Order(StringComparer.Ordinal))).Count()
            < lists.DistinctBy(list => string.Join(' ', list)).Count();
        return lists.Count(list => list.Count > 1) * 2 > lists.Count && moving * 2 > places.Count && (moving > 2 || isReordered);
    }

    /// <summary>Each name with its rank. A dash, or nothing between two separators, skips a rank. Null if a bracket stays open.</summary>
    public List<(string Name, int Rank)>? Split(string text)
    {
        var pieces = text.Split(
            separator == ' ' ? null : [separator], separator is ' ' or '\n' ? StringSplitOptions.RemoveEmptyEntries : default);
        var numbered = separator != ' '
            && pieces.All(piece => piece.Length == 0 || (Numbering().IsMatch(piece) && !IsListed(piece)));
        var (list, rank, closer) = (new List<(string, int)>(pieces.Length), 0, '\0');
        for (var i = 0; i < pieces.Length; i++)
        {
            var name = JoinListedName(pieces, ref i);
            rank += closer == '\0' ? 1 : 0;
            if (numbered && Numbering().Match(name) is { Success: true } number)
            {
                (name, rank) = (name[number.Length..], int.Parse(number.Groups[1].ValueSpan, provider: null));
            }

            var opens = closer == '\0' && OpensTie(name);
            if (opens)
            {
                (closer, name) = (name[0] == '(' ? ')' : '}', name[1..]);
            }

            var closes = closer != '\0' && name.EndsWith(closer) && Depth(name) < 0;
            if (closes)
            {
                (closer, name) = ('\0', name[..^1]);
            }

            // Brackets round one name would be pointless, so its spaces separate names.
            var between = opens && closes ? " ," : separator == '>' ? "=" : "";
            foreach (var tied in between == "" || IsListed(name) ? new ReadOnlySpan<string>(in name) : name.Split(between.AsSpan()))
            {
                if (Spelling.Trim(tied) is not ("" or "-") and var post)
                {
                    list.Add((post, rank));
                }
            }

            if (separator == ' ' && Depth(name) != 0)
            {
                return null;
            }
        }

        return closer == '\0' ? list : null;
    }

    private static int Depth(string text) => text.Count(c => c is '(' or '{') - text.Count(c => c is ')' or '}');

    // "(New) Robotics" is a name, since its bracket closes before its end.
    private bool OpensTie(string name) =>
        name is ['(' or '{', ..] && !IsListed(name) && (Depth(name) > 0 || name.AsSpan().IndexOfAny(')', '}') == name.Length - 1);

    private bool IsListed(string name) => posts.IsClosed && posts.Knows(name);

    private string JoinListedName(string[] pieces, ref int first)
    {
        for (var count = posts.IsClosed ? Math.Min(MostPiecesInAName, pieces.Length - first) : 0; count > 1; count--)
        {
            var joined = Spelling.Trim(string.Join(separator, pieces, first, count));
            if (posts.Knows(joined) || posts.Knows(joined.Trim('(', ')', '{', '}')))
            {
                first += count - 1;
                return joined;
            }
        }

        return Spelling.Trim(pieces[first]);
    }

    [GeneratedRegex(@"\A\s*([1-9][0-9]{0,2})[.)]\s+")]
    private static partial Regex Numbering();
}
