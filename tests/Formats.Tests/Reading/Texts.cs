using System.Text.Json;
using Rankmax.Formats.Json;

namespace Rankmax.Formats.Tests.Reading;

/// <summary>A random market, and its text in a layout that is no table.</summary>
internal static class Texts
{
    public static (MarketDocument Market, string Text) Next(Layout layout, int seed)
    {
        if (layout == Layout.Document)
        {
            var document = new RandomMarket(Shape.Named("ties"), Rules.Named("everything"), seed).NextMarket();
            return (document, JsonSerializer.Serialize(document, seed % 2 == 0 ? MarketJson.Options : MarketJson.Indented));
        }

        var random = new Random(seed);
        var posts = Enumerable.Range(1, random.Next(3, 15)).ToList();
        var lists = Enumerable.Range(0, random.Next(2, 20))
            .Select(_ =>
                posts.Shuffle(random).Take(random.Next(1, 7)).GroupBy(_ => random.Next(5)).Select(tie => tie.ToArray()).ToArray())
            .ToList();
        return layout switch
        {
            Layout.Lists => Papers(lists, random),
            Layout.Glasgow => Glasgow(lists, posts, random),
            _ => Preflib(lists, posts, isOld: seed % 2 == 0),
        };
    }

    private static IEnumerable<int> Shuffle(this List<int> items, Random random) => items.OrderBy(_ => random.Next());

    private static (MarketDocument, string) Papers(List<int[][]> lists, Random random)
    {
        var separator = random.GetItems([", ", ",", " "], 1)[0];
        var lines = lists.Select((list, i) => $"a{i + 1} : {Spell(list, "p", separator, "()")}");
        return (MarketModel.Complete(MarketOf(lists, "a", "p")), string.Join('\n', lines));
    }

    private static (MarketDocument, string) Glasgow(List<int[][]> lists, List<int> numbers, Random random)
    {
        var groups = Enumerable.Range(1, 3).Select(i => new Group($"{i}", random.Next(6))).ToList();
        var posts = numbers.ConvertAll(
            i => new Post($"{i}", random.Next(1, 4)) { Minimum = random.Next(2), Group = $"{random.Next(1, 4)}" });
        return (MarketOf(lists, "", "") with { Posts = [.. posts], Groups = [.. groups] }, string.Join('\n', [
            $"{lists.Count} {posts.Count} {groups.Count}",
            .. lists.Select((list, i) => $"{i + 1}: {Spell(list, "", " ", "()")}"),
            .. posts.Select(post => $"{post.Id}: {post.Minimum}: {post.Capacity}: {post.Group}"),
            .. groups.Select(group => $"{group.Id}: 0: {group.Capacity}: {group.Capacity}")]));
    }

    // Each order has two voters.
    private static (MarketDocument, string) Preflib(List<int[][]> lists, List<int> posts, bool isOld)
    {
        var voters = lists.SelectMany(list => new[] { list, list }).ToList();
        string[] header = isOld
            ? [$"{posts.Count}", .. posts.Select(i => $"{i},Topic {i} "), $"{voters.Count},{voters.Count},{lists.Count}"]
            :
            [
                $"# NUMBER ALTERNATIVES: {posts.Count}",
                $"# NUMBER VOTERS: {voters.Count}",
                .. posts.Select(i => $"# ALTERNATIVE NAME {i}: Topic {i}")
            ];
        return (
            MarketOf(voters, "v", "Topic ") with { Posts = [.. posts.Select(i => new Post($"Topic {i}"))] },
            string.Join('\n', [.. header, .. lists.Select(list => (isOld ? "2," : "2: ") + Spell(list, "", ",", "{}"))]));
    }

    private static string Spell(int[][] list, string prefix, string separator, string brackets) =>
        string.Join(separator, list.Select(tie =>
            tie is [var only]
                ? prefix + only
                : brackets[0] + string.Join(separator, tie.Select(post => prefix + post)) + brackets[1]));

    private static MarketDocument MarketOf(List<int[][]> lists, string applicant, string post) => new()
    {
        Applicants = [.. lists.Select((list, i) => new Applicant(
            applicant + (i + 1),
            [.. list.SelectMany((tie, place) => tie.Select(number => new Choice(post + number, place + 1)))]))],
    };
}
