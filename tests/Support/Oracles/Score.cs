namespace Rankmax.Support;

/// <summary>
/// All that "best" asks of a matching, counted as the definition words it. A count is filed under its level, then its priority
/// and then its rank, and more is better.
/// </summary>
public sealed class Score
{
    public const int MinimumsLevel = 3;

    private const int Last = int.MaxValue;

    private readonly SortedDictionary<(int Level, int Priority, int Rank), long> counts = [];

    /// <param name="market">The market.</param>
    /// <param name="pairs">The matching.</param>
    /// <param name="promises">Says which promises are safe, if not the market itself.</param>
    public Score(MarketDocument market, IReadOnlyCollection<Pair> pairs, Promises? promises = null)
    {
        promises ??= new Promises(market);
        var loads = new Loads(market, pairs);
        Add(1, 0, 0, pairs.Count(promises.HonoursASafeOne));
        Add(2, 0, 0, pairs.Count(pair => promises.Unsafe.Contains(new(pair.Applicant, pair.Post))));
        Add(2, 1, 0, promises.SeatsOwed.Sum(owed => Math.Min(owed.Value, loads.OfApplicant(owed.Key))));
        Add(MinimumsLevel, 0, 0, -(loads.Posts.Concat(loads.Applicants).Concat(loads.Groups).Sum(load => load.Missing)));
        var priorities = market.Applicants.ToDictionary(applicant => applicant.Id, applicant => applicant.Priority ?? Last);
        foreach (var (applicant, _, ranked) in pairs)
        {
            var (level, priority) = (ranked is null ? 6 : 4, priorities[applicant]);
            var counted = ranked is null || market.Objective != Objective.RankMaximal ? 1 : 0;
            Add(level, 0, 0, counted);
            Add(level, priority, 0, counted);
            var (place, amount) = (market.Objective, ranked) switch
            {
                (_, null) => (0, 0),
                (Objective.Generous, { } rank) => (-rank, -1),
                (Objective.MinCost, { } rank) => (0, -rank),
                (_, { } rank) => (rank, 1),
            };
            Add(5, priority, place, amount);
        }

        var balanced = market.Balance switch { Balance.Applicants => loads.Applicants, Balance.Posts => loads.Posts, Balance.Groups => loads.Groups, _ => [] };
        Add(7, 0, 0, -balanced.Sum(load => (long)load.Pairs * load.Pairs));
    }

    private Score()
    {
    }

    public static Comparer<Score> Order { get; } = Comparer<Score>.Create((left, right) => left.Minus(right).Sign);

    public int Sign => Math.Sign(counts.Values.FirstOrDefault(count => count != 0));

    public long At(int level) => counts.GetValueOrDefault((level, 0, 0));

    public Score Minus(Score other)
    {
        var difference = new Score();
        foreach (var ((level, priority, rank), count) in counts.Concat(other.counts.Select(count => KeyValuePair.Create(count.Key, -count.Value))))
        {
            difference.Add(level, priority, rank, count);
        }

        return difference;
    }

    public override string ToString() =>
        string.Join(' ', counts.Where(count => count.Value != 0).Select(count => $"{count.Key}={count.Value}".Replace($"{Last}", "none", StringComparison.Ordinal)));

    private void Add(int level, int priority, int rank, long amount) =>
        counts[(level, priority, rank)] = counts.GetValueOrDefault((level, priority, rank)) + amount;
}
