using System.Collections.Immutable;

namespace Rankmax;

/// <summary>
/// Finds where one more seat helps most, by trying it. Only a capacity that the proof holds full can gain, and it gains at most
/// what its best free edge and that edge's seats are worth, since whoever takes the seat can only be missed elsewhere. So the
/// most promising go first, and the search ends once none that is left could enter the list.
/// </summary>
internal sealed class SeatFinder(Writer writer)
{
    // One more seat can make promises safe, which changes the weights themselves.
    private static readonly Term[] Unbounded = [new(0, int.MaxValue)];

    private readonly Network network = writer.Network;
    private readonly Weights weights = new(writer.Network);

    public ImmutableArray<ExtraSeat> Find(int limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);
        var found = new List<(int Vertex, Gain Gain)>();
        var best = new PriorityQueue<int, Term[]>(Cost.Order);
        foreach (var (vertex, bound) in Candidates())
        {
            if (best.Count == limit && best.TryPeek(out _, out var least) && Cost.Compare(least, bound) >= 0)
            {
                break;
            }

            if (Try(vertex) is { Sign: > 0 } gain)
            {
                found.Add((vertex, gain));
                best.Enqueue(vertex, gain.Weight);
            }

            if (best.Count > limit)
            {
                best.Dequeue();
            }
        }

        return [.. found.OrderByDescending(seat => seat.Gain.Weight, Cost.Order).Take(limit).Select(seat => Describe(seat.Vertex, seat.Gain))];
    }

    private Gain Try(int vertex)
    {
        var capacity = network[vertex].Capacity + 1;
        using var write = writer.Begin();
        writer.Change([network[vertex].Kind == Kind.Post
            ? new PutPost(writer.Describer.Post(vertex) with { Capacity = capacity })
            : new PutGroup(writer.Describer.Group(vertex) with { Capacity = capacity })]);
        return Gain.Of(Move.AllOf(network), network, weights, areMade: true);
    }

    private IEnumerable<(int Vertex, Term[] Bound)> Candidates() => Enumerable.Range(0, network.Extent)
        .Where(vertex => network[vertex] is { Exists: true, Kind: not Kind.Applicant }
            && network[vertex].Capacity < Limits.Capacity && !network.SettingsOf(vertex).Closed)
        .Select(vertex => (Vertex: vertex, Bound: PostsOf(vertex).Any(post => network.Promises.UnsafeAt(post) > 0) ? Unbounded
            : writer.Engine.SeatsOf(vertex).Low == network[vertex].Room ? PostsOf(vertex).Select(BoundAt).Append([]).Max(Cost.Order)!
            : []))
        .Where(candidate => Cost.Sign(candidate.Bound) > 0)
        .OrderByDescending(candidate => candidate.Bound, Cost.Order);

    private int[] PostsOf(int vertex) =>
        network[vertex].Kind == Kind.Post ? [vertex] : [.. network.LinksOf(vertex).ToArray().Select(member => member.Other)];

    private Term[] BoundAt(int post)
    {
        var (bound, sum) = (Array.Empty<Term>(), new CostBuffer());
        foreach (var link in network.ArcsOf(post)[network[post].Held..])
        {
            var worth = sum.Add(weights.OfEdge(link.Other, post, network.RankOf(link.State)), 1, FirstSeat(link.Other));
            bound = Cost.Compare(worth, bound) > 0 ? worth.ToArray() : bound;
        }

        return bound.Length == 0 ? bound
            : Cost.Sum(Cost.Sum(bound, 1, weights.OfSeat(post, network[post].Load + 1)), 1, FirstSeat(network[post].Group));

        ReadOnlySpan<Term> FirstSeat(int vertex) => vertex == Vertex.Hub ? [] : weights.OfSeat(vertex, network[vertex].Pinned + 1);
    }

    private ExtraSeat Describe(int vertex, Gain gain)
    {
        var (id, isPost) = (writer.Ids[vertex], network[vertex].Kind == Kind.Post);
        var text = $"One more seat in {id} would mean {Prose.Of(gain, weights.Levels)}.";
        return new ExtraSeat(isPost ? id : null, isPost ? null : id, gain.Ranks, (int)gain.At(weights.Levels.Minimums), text);
    }
}
