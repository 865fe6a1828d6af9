using System.Collections.Immutable;

namespace Rankmax.Support;

/// <summary>
/// A market of a named kind, and streams of updates to it, all from a fixed seed. The streams share one picture of the
/// market, so apply each in full and in the order taken.
/// </summary>
public sealed class Workload
{
    private readonly Random random = new(20_170_803);
    private readonly ImmutableArray<Post> posts;
    private readonly List<Applicant> applicants;
    private readonly int listLength;
    private readonly int tieSize;
    private readonly int skew;
    private int applicantsMade;

    public Workload(string name, int size)
    {
        Name = name;
        (var postCount, var capacity, listLength, tieSize, skew) = name switch
        {
            "projects" => (size, 1, 10, 1, 2),
            "supervised" => (size * 3 / 2, 1, 6, 1, 2),
            "courses" => (size / 200, 220, 10, 1, 2),
            "ties" => (size * 11 / 10, 1, 9, 3, 1),
            "balanced" => (size / 200, 200, 10, 1, 2),
            "chain" => (size + 1, 1, 2, 2, 1),
            "deep" => (size, 1, 1_000, 1, 2),
            "popular" => (size, 1, 10, 1, 2),
            "master" or "correlated" => (Math.Min(size, 1_000), (size + 999) / 1_000, 1_000, 1, 1),
            _ => throw new ArgumentException($"No workload is called \"{name}\".", nameof(name)),
        };
        posts = [.. Enumerable.Range(0, Math.Max(1, postCount)).Select(number => new Post($"p{number}", capacity))];
        ImmutableArray<Group> groups = [];
        if (name == "supervised")
        {
            groups = [.. Enumerable.Range(0, (posts.Length + 4) / 5)
                .Select(number => new Group($"g{number}", random.Next(2, 6)))];
            int[] places = [.. Enumerable.Range(0, posts.Length)];
            random.Shuffle(places);
            posts = [.. posts.Zip(places, (post, place) => post with { Group = groups[place / 5].Id })];
        }

        applicants = [.. Enumerable.Range(0, size).Select(number => name == "chain"
            ? new Applicant($"a{number}", [(posts[number].Id, 1), (posts[number + 1].Id, 1)])
            : NewApplicant())];
        Document = new() { Groups = groups, Posts = posts, Applicants = [.. applicants] };
    }

    /// <summary>
    /// Beside the usual ones, <c>deep</c> has lists of 1,000, and in <c>popular</c> all have the same first choice. In
    /// <c>master</c> and <c>correlated</c> everybody ranks all posts, of which there are at most 1,000.
    /// </summary>
    public static ImmutableArray<string> Names { get; } =
        ["projects", "supervised", "courses", "ties", "balanced", "chain", "deep", "popular", "master", "correlated"];

    public string Name { get; }

    /// <summary>The market before any update.</summary>
    public MarketDocument Document { get; }

    /// <summary>The market after the updates taken so far.</summary>
    public MarketDocument Current => Document with { Applicants = [.. applicants] };

    /// <summary>
    /// Adds an applicant, deletes one and replaces one's list, in turn. In a chain it adds and deletes someone who wants only
    /// the first post, then the last; take an even count there.
    /// </summary>
    public Change[] ApplicantUpdates(int count) => [.. Enumerable.Range(0, count).Select(step => Name == "chain"
        ? step % 2 == 1 ? new DeleteApplicant("extra") : new PutApplicant(new("extra", [(posts[step % 4 == 0 ? 0 : ^1].Id, 1)]))
        : (step % 3) switch { 0 => (Change)Add(), 1 => Delete(), _ => Replace() })];

    /// <summary>Deletes a random post and puts it back into the same lists, in turn.</summary>
    public Change[] PostUpdates(int count)
    {
        var rankers = MarketModel.EdgesOf(Current)
            .ToLookup(edge => edge.Post, edge => new Ranker(edge.Applicant, edge.Rank ?? 0));
        return [.. Enumerable.Range(0, count / 2)
            .Select(_ => posts[random.Next(posts.Length)])
            .SelectMany(post => new Change[] { new DeletePost(post.Id), new PutPost(post, [.. rankers[post.Id]]) })];
    }

    /// <summary>Deletes a random entry of a list and puts it back, in turn.</summary>
    public Change[] EdgeUpdates(int count) => [.. Enumerable.Range(0, count / 2).SelectMany(_ =>
    {
        var applicant = applicants[random.Next(applicants.Count)];
        var (post, rank) = applicant.Ranks[random.Next(applicant.Ranks.Length)];
        return new Change[] { new DeleteRank(applicant.Id, post), new PutRank(applicant.Id, post, rank) };
    })];

    private PutApplicant Add()
    {
        applicants.Add(NewApplicant());
        return new PutApplicant(applicants[^1]);
    }

    private DeleteApplicant Delete()
    {
        var index = random.Next(applicants.Count);
        var deleted = applicants[index];
        applicants[index] = applicants[^1];
        applicants.RemoveAt(applicants.Count - 1);
        return new(deleted.Id);
    }

    private PutApplicant Replace()
    {
        var index = random.Next(applicants.Count);
        return new(applicants[index] = applicants[index] with { Ranks = NewList() });
    }

    private Applicant NewApplicant() => new($"a{applicantsMade++}", NewList());

    private ImmutableArray<Choice> NewList()
    {
        if (Name is "master" or "correlated")
        {
            var deviation = Name == "master" ? 0 : posts.Length / 10.0;
            double Noise() => deviation * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
            return [.. posts.Index().OrderBy(post => post.Index + Noise()).Select((post, place) => new Choice(post.Item.Id, place + 1))];
        }

        List<Choice> list = Name == "popular" ? [(posts[0].Id, 1)] : [];
        HashSet<int> drawn = Name == "popular" ? [0] : [];
        while (list.Count < Math.Min(listLength, posts.Length))
        {
            var post = (int)(Math.Pow(random.NextDouble(), skew) * posts.Length);
            if (drawn.Add(post))
            {
                list.Add((posts[post].Id, 1 + (list.Count / tieSize)));
            }
        }

        return [.. list];
    }
}
