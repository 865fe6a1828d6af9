using System.Collections.Immutable;
using System.Numerics;

namespace Rankmax.Support;

/// <summary>An exact solver for every rule: the heaviest flow, by Bellman-Ford, with each level as a digit of one large weight.</summary>
public sealed class ReferenceSolver
{
    private readonly List<List<Arc>> leaving = [[], []];
    private readonly List<(Arc Arc, List<((int, int, int) Level, int Amount)> Weight)> weighted = [];
    private readonly List<(Pair Pair, Arc Arc)> edges = [];
    private readonly List<(Arc Arc, string Kind, string Id, int Before)> seats = [];
    private readonly ImmutableArray<Pair> pins;

    private ReferenceSolver(MarketDocument market, IEnumerable<Pair> old, Promises promises)
    {
        pins = [.. MarketModel.PinsOf(market)];
        var (allowed, held) = (MarketModel.AllowedOf(market).ToList(), old.Select(pair => (pair.Applicant, pair.Post)).ToHashSet());
        var (pinned, most) = (new Loads(market, pins), new Loads(market, allowed));
        var groups = AddSeats("group", pinned.Groups, most.Groups, market.Balance == Balance.Groups, (own, _) => (own, Network.Sink), []);
        var parents = MarketModel.PostsOf(market).ToDictionary(post => post.Id, post => post.Group is null ? Network.Sink : groups[post.Group]);
        var posts = AddSeats("post", pinned.Posts, most.Posts, market.Balance == Balance.Posts, (own, id) => (own, parents[id]), []);
        var applicants = AddSeats(
            "applicant", pinned.Applicants, most.Applicants, market.Balance == Balance.Applicants, (own, _) => (Network.Source, own), promises.SeatsOwed);
        var priorities = market.Applicants.ToDictionary(applicant => applicant.Id, applicant => applicant.Priority ?? 2_000);
        foreach (var pair in allowed.Except(pins))
        {
            var (priority, rank, counted) = (priorities[pair.Applicant], pair.Rank ?? 0, market.Objective == Objective.RankMaximal ? 0 : 1);
            edges.Add((pair, AddArc(applicants[pair.Applicant], posts[pair.Post], 1,
            [
                ((1, 0, 0), promises.HonoursASafeOne(pair) ? 1 : 0),
                ((2, 0, 0), promises.Unsafe.Contains(new(pair.Applicant, pair.Post)) ? 1 : 0),
                rank == 0 ? ((6, 0, 0), 1) : ((4, 0, 0), counted),
                rank == 0 ? ((6, priority, 0), 1) : ((4, priority, 0), counted),
                rank == 0 ? default
                    : market.Objective == Objective.MinCost ? ((5, priority, 0), -rank)
                    : market.Objective == Objective.Generous ? ((5, priority, -rank), -1)
                    : ((5, priority, rank), 1),
                ((8, 0, 0), held.Contains((pair.Applicant, pair.Post)) ? 1 : 0),
            ])));
        }

        Weigh();
    }

    /// <summary>A best matching. Among the best, it keeps the most pairs of <paramref name="old"/>.</summary>
    public static ImmutableArray<Pair> Solve(MarketDocument market, IEnumerable<Pair>? old = null, Promises? promises = null)
    {
        var solver = new ReferenceSolver(market, old ?? [], promises ?? new Promises(market));
        while (solver.FindGainfulPath() is { } path)
        {
            Network.Augment(path);
        }

        return [.. solver.pins, .. solver.edges.Where(edge => edge.Arc.CarriesFlow).Select(edge => edge.Pair)];
    }

    /// <summary>
    /// Whether a feasible matching is best, and among the best keeps the most old pairs: no cycle of its residual graph gains.
    /// That takes one search where a solve takes one for each pair.
    /// </summary>
    public static bool IsBest(MarketDocument market, IReadOnlyCollection<Pair> pairs, IEnumerable<Pair> old)
    {
        var (solver, held, loads) = (new ReferenceSolver(market, old, new Promises(market)), pairs.ToHashSet(), new Loads(market, pairs));
        var counts = new[] { ("applicant", loads.Applicants), ("post", loads.Posts), ("group", loads.Groups) }
            .SelectMany(kind => kind.Item2.Select(load => KeyValuePair.Create((kind.Item1, load.Id), load.Pairs))).ToDictionary();
        solver.edges.ForEach(edge => Send(edge.Arc, held.Contains(edge.Pair) ? 1 : 0));
        solver.seats.ForEach(seat => Send(seat.Arc, Math.Clamp(counts[(seat.Kind, seat.Id)] - seat.Before, 0, seat.Arc.Room)));
        Send(solver.AddArc(Network.Sink, Network.Source, 2, []), 1);
        return !solver.HasGainfulCycle();

        static void Send(Arc arc, int amount) => (arc.Room, arc.Reverse.Room) = (arc.Room - amount, amount);
    }

    // One arc for each seat that could be filled, but a single one for all those that weigh nothing.
    private Dictionary<string, int> AddSeats(
        string kind, Load[] pinned, Load[] most, bool isBalanced, Func<int, string, (int Tail, int Head)> ends, Dictionary<string, int> owed)
    {
        var vertices = new Dictionary<string, int>();
        foreach (var (load, usable) in pinned.Zip(most, (load, all) => (load, Math.Min(load.Capacity, all.Pairs))))
        {
            vertices[load.Id] = leaving.Count;
            leaving.Add([]);
            var ((tail, head), due) = (ends(vertices[load.Id], load.Id), owed.GetValueOrDefault(load.Id));
            for (int seat = load.Pairs + 1, room; seat <= usable; seat += room)
            {
                room = isBalanced || seat <= Math.Max(due, load.Minimum) ? 1 : usable - seat + 1;
                var square = isBalanced ? (seat * seat) - ((seat - 1) * (seat - 1)) : 0;
                var arc = AddArc(tail, head, room, [((2, 1, 0), seat <= due ? 1 : 0), ((3, 0, 0), seat <= load.Minimum ? 1 : 0), ((7, 0, 0), -square)]);
                seats.Add((arc, kind, load.Id, seat - 1));
            }
        }

        return vertices;
    }

    private Arc AddArc(int tail, int head, int room, List<((int, int, int) Level, int Amount)> weight)
    {
        var arc = new Arc(tail, head, room);
        leaving[tail].Add(arc);
        leaving[head].Add(arc.Reverse);
        weighted.Add((arc, weight.FindAll(part => part.Amount != 0)));
        return arc;
    }

    // One unit of a level outweighs all that the later levels have together.
    private void Weigh()
    {
        var (units, unit) = (new Dictionary<(int, int, int), BigInteger>(), BigInteger.One);
        foreach (var level in weighted.SelectMany(arc => arc.Weight).GroupBy(part => part.Level).OrderByDescending(level => level.Key))
        {
            units[level.Key] = unit;
            unit *= 1 + level.Sum(part => (long)Math.Abs(part.Amount));
        }

        weighted.ForEach(arc => arc.Arc.SetGain(arc.Weight.Aggregate(BigInteger.Zero, (sum, part) => sum + (part.Amount * units[part.Level]))));
    }

    private Arc?[]? FindGainfulPath()
    {
        var (gains, entries) = (new BigInteger[leaving.Count], new Arc?[leaving.Count]);
        Search([Network.Source], arc =>
        {
            var gain = gains[arc.Tail] + arc.Gain;
            if (arc.Head == Network.Source || arc.Tail == Network.Sink || (entries[arc.Head] is not null && gain <= gains[arc.Head]))
            {
                return false;
            }

            (gains[arc.Head], entries[arc.Head]) = (gain, arc);
            return true;
        });
        return gains[Network.Sink] > 0 ? entries : null;
    }

    // A walk of more arcs than there are vertices that still gains has gone round a gainful cycle.
    private bool HasGainfulCycle()
    {
        var (gains, lengths, found) = (new BigInteger[leaving.Count], new int[leaving.Count], false);
        Search(Enumerable.Range(0, leaving.Count), arc =>
        {
            var gain = gains[arc.Tail] + arc.Gain;
            if (found || gain <= gains[arc.Head])
            {
                return false;
            }

            (gains[arc.Head], lengths[arc.Head]) = (gain, lengths[arc.Tail] + 1);
            found = lengths[arc.Head] > leaving.Count;
            return true;
        });
        return found;
    }

    private void Search(IEnumerable<int> starts, Func<Arc, bool> improves)
    {
        var (queue, waiting) = (new Queue<int>(starts), new bool[leaving.Count]);
        while (queue.TryDequeue(out var vertex))
        {
            waiting[vertex] = false;
            foreach (var arc in leaving[vertex])
            {
                if (arc.IsOpen && improves(arc) && !waiting[arc.Head])
                {
                    waiting[arc.Head] = true;
                    queue.Enqueue(arc.Head);
                }
            }
        }
    }
}
