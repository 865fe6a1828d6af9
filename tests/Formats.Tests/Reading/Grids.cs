using System.Globalization;

namespace Rankmax.Formats.Tests.Reading;

/// <summary>A random market, and the rows of cells in which a layout sets it out.</summary>
internal sealed class Grids
{
    private static readonly string[] People =
    [
        "Ada", "José Núñez", "O'Neil, Pat", "Zoë \"Zo\" Berg", "007", "=SUM(A1)", "Müller; Jan", "Li"
    ];

    private static readonly string[] Topics =
        ["Robotics", "Café science", "Film, sound & light", "Art (advanced)", "3D printing", "Rock \"n\" roll", "Chess", "Maths/Physics"];

    private static readonly string[] Ordinals = ["First", "Second", "Third", "Fourth"];

    private readonly Random _random;
    private readonly string _filler;

    /// <summary>
    /// Every list has a first choice, and every post is on some list. Ties and gaps come where the layout has them.
    /// A filler pads the ends of lists that have a column for each choice.
    /// </summary>
    public Grids(Layout layout, Random random, string filler = "")
    {
        (_random, _filler) = (random, filler);
        var posts = Shuffled(Topics)[..random.Next(4, Topics.Length + 1)];
        var names = Shuffled([.. People, .. Enumerable.Range(1, random.Next(30)).Select(i => $"Student {i}")]);
        Market = new MarketDocument
        {
            Posts = [.. posts.Select(post => new Post(post, random.Next(1, 20)))],
            Applicants =
            [
                .. names.Select((name, i) => new Applicant(name, [.. NextList(layout, posts, posts[i % posts.Length])]))
            ],
        };
        Choices = layout switch
        {
            Layout.ChoiceColumns => ChoiceColumns(),
            Layout.PostColumns => PostColumns(posts),
            Layout.ApplicantColumns =>
            [
                ["Project", .. names],
                .. posts.Select(post => (string[])[post, .. Market.Applicants.Select(a => RankOf(a, post))])
            ],
            Layout.ChoiceRows => ChoiceRows(),
            _ => Form(["Rank the workshops"], a => [string.Concat(a.Ranks.Select(choice => choice.Post + ";"))]),
        };
    }

    public MarketDocument Market { get; }

    public string[][] Choices { get; }

    public string[][] Posts =>
        [["Workshop", "Capacity"], .. Market.Posts!.Value.Select(post => new[] { post.Id, $"{post.Capacity}" })];

    private static string RankOf(Applicant applicant, string post) =>
        string.Concat(applicant.Ranks.Where(choice => choice.Post == post).Select(choice => choice.Rank));

    private IEnumerable<Choice> NextList(Layout layout, string[] posts, string first)
    {
        var rank = 1;
        yield return new Choice(first, rank);
        foreach (var post in Shuffled([.. posts.Except([first])]).Take(_random.Next(1, 4)))
        {
            rank += layout == Layout.OrderCell ? 1 : _random.Next(layout == Layout.ChoiceColumns ? 1 : 0, 3);
            if (rank <= Ordinals.Length)
            {
                yield return new Choice(post, rank);
            }
        }
    }

    private string[][] ChoiceColumns()
    {
        var spell = Pick<Func<int, string>>(
            rank => $"{Ordinals[rank - 1]} choice", rank => $"Preference {rank}", rank => $"Choice #{rank}");
        var ranks = Shuffled([1, 2, 3, 4]);
        return Form(ranks.Select(spell), a => ranks.Select(rank =>
            rank > a.Ranks[^1].Rank ? _filler : a.Ranks.FirstOrDefault(choice => choice.Rank == rank).Post ?? ""));
    }

    private string[][] PostColumns(string[] posts)
    {
        var heading = Pick<Func<string, string>>(
            post => post, post => $"Rank the workshops [{post}]", post => $"Please rank these - {post}");
        var spell = Pick<Func<string, string>>(
            rank => rank, rank => rank + ".0", rank => rank + ",0", rank => $"{Ordinals[rank[0] - '1']} choice");
        return Form(posts.Select(heading), a => posts.Select(post => RankOf(a, post) is [_] rank ? spell(rank) : ""));
    }

    private string[][] ChoiceRows()
    {
        var order = Shuffled([0, 1, 2]);
        var rows = Shuffled(
            [.. Market.Applicants.SelectMany(a => a.Ranks.Select(choice => new[] { a.Id, choice.Post, $"{choice.Rank}" }))]);
        return [.. rows.Prepend(["Student", "Project", "Rank"]).Select(row => Array.ConvertAll(order, i => row[i]))];
    }

    /// <summary>
    /// A row for each applicant, perhaps with a time and a comment, and with the name before or after the answers.
    /// </summary>
    private string[][] Form(IEnumerable<string> headings, Func<Applicant, IEnumerable<string>> answers)
    {
        var dates = Pick("M/d/yyyy H:mm:ss", "yyyy-MM-ddTHH:mm:ssZ", "dd.MM.yyyy HH:mm", "MMM d, yyyy h:mm tt");
        var (hasTime, hasComment, isNameFirst) = (Pick(true, false), Pick(true, false), Pick(true, true, false));
        return
        [
            Row("Timestamp", Pick("Name", "Student", "Your full name"), headings, "Any comments?"),
            .. Market.Applicants.Select((applicant, i) => Row(
                new DateTime(2027, 1, 5).AddHours(7 * i).ToString(dates, CultureInfo.InvariantCulture),
                applicant.Id,
                answers(applicant),
                Pick("", "", "Mornings, please;\nnot \"late\"", "no"))),
        ];

        string[] Row(string time, string name, IEnumerable<string> cells, string comment) =>
            [
                .. Only(hasTime, time),
                .. Only(isNameFirst, name),
                .. cells,
                .. Only(!isNameFirst, name),
                .. Only(hasComment, comment)
            ];

        static string[] Only(bool isThere, string cell) => isThere ? [cell] : [];
    }

    private T Pick<T>(params T[] items) => items[_random.Next(items.Length)];

    private T[] Shuffled<T>(T[] items) => [.. items.OrderBy(_ => _random.Next())];
}
