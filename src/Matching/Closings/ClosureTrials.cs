namespace Rankmax;

/// <summary>What a search has decided for a post. An undecided one is open, and has no minimum.</summary>
internal enum Fate : byte
{
    Runs,
    Closes,
    Undecided,
}

/// <summary>How good a choice of closings is. A greater one is better.</summary>
/// <param name="Missing">Seats missing at posts.</param>
/// <param name="Weight">By how much its best matching beats the one without closings, at each level.</param>
/// <param name="Closed">How many posts it closes.</param>
internal sealed record ClosureScore(long Missing, Term[] Weight, int Closed)
{
    public bool Beats(ClosureScore other) => Missing != other.Missing ? Missing < other.Missing
        : Cost.Compare(Weight, other.Weight) is not 0 and var order ? order > 0
        : Closed < other.Closed;
}

/// <summary>
/// Tries choices of closings on a copy of a market, each as one update from the choice before. The copy is in order of ids and
/// has no past, so the same market always takes the same trials.
/// </summary>
internal sealed class ClosureTrials
{
    private readonly Writer original;
    private readonly Writer copy;
    private readonly Weights weights;
    private readonly int[] vertices;
    private readonly Fate[] fates;
    private readonly long firstEffort;
    private Term[] weight = [];

    public ClosureTrials(Writer original)
    {
        var document = original.Describer.Document().WithoutDetails();
        (this.original, copy) = (original, Writer.Of(document with
        {
            Groups = [.. document.Groups.OrderBy(group => group.Id, StringComparer.Ordinal)],
            Posts = [.. (document.Posts ?? []).OrderBy(post => post.Id, StringComparer.Ordinal)],
            Applicants = [.. document.Applicants.OrderBy(applicant => applicant.Id, StringComparer.Ordinal)],
        }));
        var network = copy.Network;
        vertices = [.. Enumerable.Range(0, network.Extent).Where(vertex => network.Is(vertex, Kind.Post)
            && network.MinimumOf(vertex) > 0 && network[vertex].Pinned == 0 && network.Promises.CountAt(vertex) == 0)];
        (Posts, fates, weights) = ([.. vertices.Select(copy.Describer.Post)], new Fate[vertices.Length], new Weights(network));
        PostsComeFirst = !network.Census.HasMinimumsBeyondPosts && (network.Policy.Protect == Protect.None || network.Promises.UnsafeCount == 0);
        firstEffort = network.Effort + original.Network.Effort;
    }

    /// <summary>The posts that may close.</summary>
    public Post[] Posts { get; }

    /// <summary>Whether nothing competes with the posts' minimums, so that a best matching misses the fewest seats at posts.</summary>
    public bool PostsComeFirst { get; }

    public int Count { get; private set; }

    public long Effort => copy.Network.Effort + original.Network.Effort - firstEffort;

    /// <summary>How many pairs a post has in the latest trial.</summary>
    public int LoadOf(int index) => copy.Network[vertices[index]].Load;

    /// <summary>How much a post is wanted by those who have it in the latest trial: the sum of 1 over each one's rank.</summary>
    public double KeennessOf(int index) =>
        copy.Network.HeldLinksOf(vertices[index]).ToArray().Sum(link => 1.0 / Grading.Plain.GradeOf(0, copy.Network.RankOf(link.State)));

    public List<Change> ChangesFor(Fate[] choice) =>
        [.. Posts.Where((_, index) => choice[index] == Fate.Closes).Select(post => new PutPost(post with { Closed = true }))];

    /// <summary>Moves the copy to a choice. No way of deciding its undecided posts scores better than what this returns.</summary>
    public ClosureScore Bound(Fate[] choice)
    {
        var (network, missing) = (copy.Network, copy.Network.Loads.MissingSeats);
        Change[] changes = [.. Enumerable.Range(0, fates.Length).Where(index => fates[index] != choice[index]).Select(index => new PutPost(
            choice[index] == Fate.Undecided ? Posts[index] with { Minimum = 0 } : Posts[index] with { Closed = choice[index] == Fate.Closes }))];
        using (var write = copy.Begin())
        {
            copy.Change(changes, keepPairs: false);

            // The minimums themselves have changed, so their level is counted by what is missing.
            var (gain, minimums) = (Gain.Of(Move.AllOf(network), network, weights, areMade: true), weights.Levels.Minimums);
            var correction = missing - network.Loads.MissingSeats - gain.At(minimums);
            weight = Cost.Sum(Cost.Sum(weight, 1, gain.Weight), (int)correction, [new Term(minimums, 1)]);
            write.Commit();
        }

        choice.CopyTo(fates, 0);
        Count++;
        return new ClosureScore(PostsComeFirst ? network.Loads.MissingAtPosts : 0, weight, choice.Count(fate => fate == Fate.Closes));
    }

    /// <summary>Moves the copy to a choice that leaves nothing undecided, and scores it.</summary>
    public ClosureScore Score(Fate[] choice)
    {
        var score = Bound(choice);
        if (PostsComeFirst)
        {
            return score;
        }

        // Equally good matchings may then miss different seats, so ask which of them the market itself would take.
        using var write = original.Begin();
        original.Change([.. ChangesFor(choice)]);
        return score with { Missing = original.Network.Loads.MissingAtPosts };
    }
}
