namespace Rankmax.Formats.Tests.Reading;

/// <summary>A random market's table, with things around it that could be mistaken for part of the market.</summary>
internal sealed class Decoys
{
    private readonly Random _random;
    private readonly List<string[]> _rows;
    private readonly int _name;

    public Decoys(Layout layout, Random random)
    {
        _random = random;
        var filler = layout == Layout.ChoiceColumns ? Pick("", "0", "No further choice", "99: Nothing else", "-1") : "";
        Grids = new Grids(layout, random, filler);
        _rows = [.. Grids.Choices];
        _name = Array.FindIndex(_rows[0], heading => heading is "Name" or "Student" or "Your full name");
        Names.AddRange(filler == "" ? [] : [$"\"{filler}\""]);
        if (layout != Layout.ApplicantColumns)
        {
            Perhaps(layout == Layout.ChoiceRows ? 0 : 3, Repeat);
            Perhaps(2, () => AddStanding(Pick("GPA", "Test score", "Average mark", "Merit"), () => $"{random.Next(1, 5)}{Pick("", ".7")}"));
            Perhaps(2, () => AddStanding(Pick("Priority", "Class rank"), Pick<Func<string>>(() => $"{random.Next(1, 4)}", () => Pick("yes", ""))));
            Perhaps(layout == Layout.ChoiceRows ? 0 : 3, AddGrid);
        }

        List<(string, string[][])> sheets = [("Sheet1", [.. _rows])];
        Perhaps(4, () => sheets.Insert(random.Next(2), OtherSheet()));
        Sheets = [.. sheets];
    }

    public Grids Grids { get; }

    public (string Name, string[][] Rows)[] Sheets { get; }

    /// <summary>What a refusal could name as its cause.</summary>
    public List<string> Names { get; } = [];

    private IEnumerable<string> Posts => Grids.Market.Posts!.Value.Select(post => post.Id);

    /// <summary>Somebody answered once before, as another did. Only a time can tell which of their rows is the later.</summary>
    private void Repeat()
    {
        var (person, other) = (_rows[_random.Next(1, _rows.Count)], _rows[_random.Next(1, _rows.Count)]);
        var earlier = other.Select((cell, i) => i == _name ? person[i] : _rows[0][i] == "Timestamp" ? "2026-12-01 08:00" : cell);
        _rows.Insert(_random.Next(1, _rows.Count + 1), [.. earlier]);
        Names.Add($"{Ids.Quote(person[_name])} is in rows");
    }

    private void AddStanding(string heading, Func<string> next)
    {
        var values = Grids.Market.Applicants.ToDictionary(applicant => applicant.Id, _ => next());
        var place = Pick(_name + 1, _rows[0].Length);
        for (var i = 0; i < _rows.Count; i++)
        {
            _rows[i] = [.. _rows[i][..place], i == 0 ? heading : values[_rows[i][_name]], .. _rows[i][place..]];
        }

        Names.Add($"\"{heading}\"");
    }

    private void AddGrid()
    {
        var question = Pick("Have you done these before?", "Your experience of these", "How many hours can you give?");
        var (items, cells) = (Pick(Posts.ToArray(), ["Monday", "Tuesday", "Friday"]), Pick<string[]>(["yes", "no"], ["1", "2", "3"], ["A lot", "Some"]));
        for (var i = 0; i < _rows.Count; i++)
        {
            _rows[i] = [.. _rows[i], .. items.Select(item => i == 0 ? $"{question} [{item}]" : Pick(cells))];
        }

        Names.Add(question);
    }

    private (string, string[][]) OtherSheet()
    {
        var people = Grids.Market.Applicants.Select(applicant => applicant.Id);
        var (name, rows) = Pick<(string, string[][])>(
            ("Read me", [["Answers close on Friday"], ["Ask the office about late ones"]]),
            ("Eligibility", [["Name", .. Posts], .. people.Select(id => (string[])[id, .. Posts.Select(_ => Pick("0", "1", "1"))])]),
            ("Register", [["Name", "Class"], .. people.Select(id => new[] { id, Pick("9a", "9b") })]),
            ("Last year", [["Name", "Project"], .. people.Select(id => new[] { id, Pick([.. Posts]) })]));
        Names.Add($"\"{name}\"");
        return (name, rows);
    }

    private void Perhaps(int oneIn, Action add)
    {
        if (oneIn > 0 && _random.Next(oneIn) == 0)
        {
            add();
        }
    }

    private T Pick<T>(params T[] items) => items[_random.Next(items.Length)];
}
