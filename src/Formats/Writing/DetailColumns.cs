namespace Rankmax.Formats.Writing;

/// <summary>The columns that hold the details of one kind of item: <c>name</c>, <c>email</c>, then the rest as they come.</summary>
internal sealed class DetailColumns
{
    // Each item may bring names of its own, and a column for each would multiply a file's size by the number of items.
    private const int MostColumns = 100;
    private const string Overflow = "other details";

    private readonly Dictionary<string, Details> _byId;
    private readonly OrderedDictionary<string, int> _columns;
    private readonly bool _overflows;

    private DetailColumns(IEnumerable<(string Id, Details? Details)> items)
    {
        _byId = items.Where(item => item.Details is { Count: > 0 }).ToDictionary(item => item.Id, item => item.Details!);
        var names = _byId.Values.SelectMany(details => details.Keys).Distinct()
            .OrderBy(name => name switch { "name" => 0, "email" => 1, _ => 2 }).ToList();
        _columns = new(names.Take(MostColumns).Select((name, index) => KeyValuePair.Create(name, index)));
        _overflows = names.Count > MostColumns;
    }

    private IEnumerable<string> Names => _overflows ? _columns.Keys.Append(Overflow) : _columns.Keys;

    public static OutputTable Add(OutputTable table, MarketDocument market, int? applicantColumn, int? postColumn)
    {
        if (applicantColumn is { } applicant && market.Applicants.Any(one => one.Details is not null))
        {
            table = new DetailColumns(market.Applicants.Select(one => (one.Id, one.Details))).AddTo(table, applicant, "");
        }

        if (postColumn is { } post && market.Posts is { } posts
            && (posts.Any(one => one.Details is not null) || market.Groups.Any(one => one.Details is not null)))
        {
            var groups = market.Groups.ToDictionary(group => group.Id, group => group.Details);
            table = new DetailColumns(posts.Select(one => (one.Id, one.Details))).AddTo(table, post, "post ");
            table = new DetailColumns(posts.Select(one => (one.Id, groups.GetValueOrDefault(one.Group ?? "")))).AddTo(table, post, "group ");
        }

        return table;
    }

    private OutputTable AddTo(OutputTable table, int idColumn, string prefix)
    {
        if (_byId.Count == 0)
        {
            return table;
        }

        // A mail merge finds its fields by their headings, in any letter case.
        var headings = table.Headings.ToList();
        var taken = headings.ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var name in Names)
        {
            headings.Add(Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? prefix + name : $"{prefix}{name} ({n})").First(taken.Add));
        }

        var (start, width) = (table.Headings.Count, headings.Count);
        return table with { Headings = headings, Rows = table.Rows.Select(row => Extend(row, row[idColumn].Text, start, width)) };
    }

    private OutputCell[] Extend(OutputCell[] row, string? id, int start, int width)
    {
        Array.Resize(ref row, width);
        foreach (var (name, value) in _byId.GetValueOrDefault(id ?? "") ?? Details.Empty)
        {
            if (_columns.TryGetValue(name, out var column))
            {
                row[start + column] = value;
            }
            else
            {
                row[^1] = $"{row[^1].Text}{(row[^1].Text is null ? "" : "; ")}{name}: {value}";
            }
        }

        return row;
    }
}
