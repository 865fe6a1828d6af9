namespace Rankmax.Formats.Texts;

/// <summary>Reads PrefLib's orders (soc, soi, toc, toi) and categories (cat), with the old header or the new.</summary>
internal sealed partial class Preflib(Place file, DraftBuilder builder)
{
    private readonly SortedDictionary<long, (string Name, Place Place)> _names = [];
    private readonly Dictionary<long, string> _categories = [];
    private readonly Dictionary<long, Entry?> _posts = [];
    private long? _alternatives;
    private long? _voters;

    public static void Read(string text, Place file, DraftBuilder builder)
    {
        (builder.Posts.IsExact, builder.NumbersProjects) = (true, true);
        var reader = new Preflib(file, builder);
        var lines = TextLines.Of(text).ToList();
        var body = lines is [(_, ['#', ..]), ..] ? reader.ReadHeader(lines) : reader.ReadOldHeader(lines);
        reader.MakePosts();
        reader.ReadOrders(body);
    }

    // A count too long for a long is still a count, and is past every limit.
    private static long? Whole(ReadOnlySpan<char> text) =>
        text.Trim() is { IsEmpty: false } digits && !digits.ContainsAnyExceptInRange('0', '9')
            ? digits.Length > 15 ? long.MaxValue / 4 : long.Parse(digits, CultureInfo.InvariantCulture)
            : null;

    private static long Count(ReadOnlySpan<char> text, Place place, int limit, string what) => Whole(text) switch
    {
        null => throw place.Refuse($"expected the number of {what}, but found {Ids.Quote(text.ToString())}"),
        var count when count > limit => throw place.TooMany(limit, what),
        var count => count.Value,
    };

    private List<(int Number, string Text)> ReadHeader(List<(int Number, string Text)> lines)
    {
        foreach (var (number, text) in lines.Where(line => line.Text[0] == '#'))
        {
            var (place, field) = (file with { Line = number }, HeaderField().Match(text));
            var (index, value) = (Whole(field.Groups[2].ValueSpan) ?? 0, field.Groups[3].Value.Trim());
            switch (field.Groups[1].Value.ToUpperInvariant())
            {
                case "NUMBER ALTERNATIVES": _alternatives = Count(value, place, Limits.Posts, "posts"); break;
                case "NUMBER VOTERS": _voters = Count(value, place, Limits.Applicants, "applicants"); break;
                case "ALTERNATIVE NAME": Name(index, value, place); break;
                case "CATEGORY NAME": NameCategory(index, value, place); break;
                case "DATA TYPE" when value.ToUpperInvariant() is not ("SOC" or "SOI" or "TOC" or "TOI" or "CAT" or ""):
                    throw place.Refuse($"PrefLib's type {Ids.Quote(value)} holds no lists; soc, soi, toc, toi and cat do");
            }
        }

        return lines.FindAll(line => line.Text[0] != '#');
    }

    private List<(int Number, string Text)> ReadOldHeader(List<(int Number, string Text)> lines)
    {
        var first = lines.FirstOrDefault((1, ""));
        var count = (int)Count(first.Item2, file with { Line = first.Item1 }, Limits.Posts, "posts");
        if (lines.Count < count + 2)
        {
            throw file.Refuse($"the file ends before its {Prose.Count(count, "alternative")} and the count of voters");
        }

        foreach (var (number, text) in lines.GetRange(1, count))
        {
            var (place, fields) = (file with { Line = number }, text.Split(',', 2));
            var index = Whole(fields[0])
                ?? throw place.Refuse($"expected an alternative's number and name, but found {Ids.Quote(text)}");
            Name(index, fields[^1].Trim(), place);
        }

        var totals = lines[count + 1];
        var sums = totals.Text.Split(',');
        _voters = Count(sums[Math.Min(1, sums.Length - 1)], file with { Line = totals.Number }, Limits.Applicants, "applicants");
        return lines[(count + 2)..];
    }

    private void Name(long index, string name, Place place)
    {
        if (!_names.TryAdd(index, (name.Length > 0 ? name : index.ToString(CultureInfo.InvariantCulture), place)))
        {
            builder.Notes.Error(place, $"alternative {index} is named twice");
        }
    }

    private void NameCategory(long index, string name, Place place)
    {
        _categories[index] = Spelling.Fold(name);
        if (_categories[index] is "no" or "not willing" or "not interested" && builder.Options.Tiers.IsEmpty)
        {
            builder.Notes.Warn(place, $"the category {Ids.Quote(name)} keeps rank {index}, so people may be given what they "
                + "declined. To leave it out, list the other categories in --tiers.");
        }
    }

    private void MakePosts()
    {
        for (var (index, unnamed) = (1, _names.Count == 0); unnamed && index <= _alternatives; index++)
        {
            Name(index, "", file);
        }

        if (_alternatives is { } promised && promised != _names.Count)
        {
            builder.Notes.Error(file, $"the header promises {Prose.Count(promised, "alternative")}, but names {_names.Count}");
        }

        var seen = new HashSet<string>();
        foreach (var (index, (name, place)) in _names)
        {
            var unique = seen.Add(Spelling.Tidy(name)) ? name : $"{name} ({index})";
            if (unique != name)
            {
                builder.Notes.Warn(
                    place, $"two alternatives are called {Ids.Quote(name)}, so this one becomes {Ids.Quote(unique)}");
            }

            _posts[index] = builder.Posts.Resolve(unique, place);
        }
    }

    private void ReadOrders(List<(int Number, string Text)> lines)
    {
        // Sizes are summed before any voter is made, so that a tiny file with a huge count costs nothing.
        var orders = new List<(long Count, List<Wish> List, Place Place)>();
        var (voters, pairs) = (0L, 0L);
        foreach (var (number, text) in lines)
        {
            var place = file with { Line = number };
            var end = text.AsSpan().IndexOfAny(':', ',') is >= 0 and var mark ? mark : text.Length;
            if (Whole(text.AsSpan(0, end)) is not { } count
                || ReadOrder(text.AsSpan(Math.Min(end + 1, text.Length)), place) is not { } list)
            {
                builder.Notes.Error(
                    place, $"expected a count and an order such as \"3: 1,{{2,4}}\", but found {Ids.Quote(text)}");
                continue;
            }

            voters += count <= Limits.Applicants - voters ? count : throw place.TooMany(Limits.Applicants, "applicants");
            pairs += count * list.Count <= Limits.RankedPairs - pairs
                ? count * list.Count
                : throw place.TooMany(Limits.RankedPairs, "ranked pairs");
            orders.Add((count, list, place));
        }

        if (_voters is { } promised && promised != voters && !builder.Notes.HasErrors)
        {
            builder.Notes.Error(
                file, $"the header promises {Prose.Count(promised, "voter")}, but the orders add up to {Prose.Number(voters)}");
        }

        var voter = 0;
        foreach (var (_, list, place) in orders.SelectMany(order => Enumerable.Repeat(order, (int)order.Count)))
        {
            builder.Add($"v{++voter}", list, place);
        }
    }

    private List<Wish>? ReadOrder(ReadOnlySpan<char> text, Place place)
    {
        var (list, position, tied) = (new List<Wish>(), 0, false);
        if (text.IsWhiteSpace())
        {
            return list;
        }

        foreach (var range in text.Split(','))
        {
            var item = text[range].Trim();
            position += tied ? 0 : 1;
            var opens = !tied && item is ['{', ..];
            var closes = (tied || opens) && item is [.., '}'];
            item = item[(opens ? 1 : 0)..^(closes ? 1 : 0)];
            tied = (tied || opens) && !closes;
            if (opens && closes && item.IsWhiteSpace())
            {
                continue;
            }

            if (Whole(item) is not { } index)
            {
                return null;
            }

            if (!_posts.TryGetValue(index, out var post))
            {
                builder.Notes.Error(place, $"the header names no alternative {Ids.Quote(item.ToString())}");
            }
            else if (post is not null && RankAt(position) is not 0 and var rank)
            {
                list.Add(new Wish(post, rank, place));
            }
        }

        return tied ? null : list;
    }

    private int RankAt(int position) => _categories.GetValueOrDefault(position) switch
    {
        null => position,
        var name when builder.Options.Tiers.Select(Spelling.Fold).ToList().IndexOf(name) is >= 0 and var tier => tier + 1,
        "conflict" or "conflicts" or "conflict of interest" => Wish.Conflict,
        _ when !builder.Options.Tiers.IsEmpty => 0,
        _ => position,
    };

    [GeneratedRegex(@"\A#\s*([A-Za-z]+ [A-Za-z]+) *([0-9]*) *:(.*)")]
    private static partial Regex HeaderField();
}
