using System.Collections.Immutable;

namespace Rankmax;

/// <summary>
/// Finds where one more seat helps most, by trying it. Only a capacity that the proof holds full can gain, and it gains at most
/// what its best free edge is worth, since whoever takes the seat can only be missed elsewhere. So the most promising go first,
/// and the search ends once none that is left could enter the list.
/// </summary>
internal sealed class SeatFinder(Market market, Engine engine, Names names)
{
    private readonly Network network = engine.Network;
    private readonly Comparer<Gain> better =
        Comparer<Gain>.Create((left, right) => Math.Sign(left.Over(right, market.Objective)));

    public ImmutableArray<ExtraSeat> Find(int limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);
        var (reader, whatIf) = (new MarketReader(network, names), new WhatIf(market, network));
        var found = new List<(int Vertex, Gain Gain)>();
        var best = new PriorityQueue<int, Gain>(better);
        foreach (var (vertex, promise) in Candidates())
        {
            if (best.Count == limit && best.TryPeek(out _, out var least) && better.Compare(least, promise.AsGain()) >= 0)
            {
                break;
            }

            var capacity = network.TermsOf(vertex).Capacity + 1;
            var (_, gain) = whatIf.Try(network[vertex].Kind == Kind.Post
                ? new PutPost(reader.Post(vertex) with { Capacity = capacity })
                : new PutGroup(new Group(names[vertex], capacity)));
            if (gain.Deciding(market.Objective).Amount > 0)
            {
                found.Add((vertex, gain));
                best.Enqueue(vertex, gain);
            }

            if (best.Count > limit)
            {
                best.Dequeue();
            }
        }

        return
        [
            .. found.OrderByDescending(seat => seat.Gain, better).Take(limit).Select(seat => Describe(seat.Vertex, seat.Gain))
        ];
    }

    private IEnumerable<(int Vertex, Promise Promise)> Candidates() => Enumerable.Range(0, network.Extent)
        .Where(vertex => network[vertex] is { Exists: true, Kind: not Kind.Applicant }
            && engine.SeatsOf(vertex).Low == network[vertex].Room && network.TermsOf(vertex).Capacity < Limits.Capacity)
        .Select(vertex => (Vertex: vertex, Promise: PromiseOf(vertex)))
        .Where(candidate => candidate.Promise.Rank != Vertex.Never)
        .OrderByDescending(candidate => candidate.Promise.MinimumSeats)
        .ThenBy(candidate => candidate.Promise.Rank);

    private Promise PromiseOf(int vertex)
    {
        if (network[vertex].Kind == Kind.Post)
        {
            var rank = network.LinksOf(vertex)[network[vertex].Held..] is [{ Key.IsFree: true } free, ..]
                ? free.Rank
                : Vertex.Never;
            return new Promise(Math.Min(1, network.MissingAt(vertex)), rank);
        }

        var promise = new Promise(0, Vertex.Never);
        foreach (var member in network.LinksOf(vertex))
        {
            var own = PromiseOf(member.Other);
            promise = new Promise(Math.Max(promise.MinimumSeats, own.MinimumSeats), Math.Min(promise.Rank, own.Rank));
        }

        return promise;
    }

    private ExtraSeat Describe(int vertex, Gain gain)
    {
        var (id, isPost) = (names[vertex], network[vertex].Kind == Kind.Post);
        var text = $"One more place in {id} would mean {Words.Of(gain, market.Objective)}.";
        return new ExtraSeat(isPost ? id : null, isPost ? null : id, gain.Ranks, gain.MinimumSeats, text);
    }

    // One more pair of this rank, which may count towards a minimum.
    private readonly record struct Promise(int MinimumSeats, int Rank)
    {
        public Gain AsGain() => new(MinimumSeats, [.. new int[Rank - 1], 1]);
    }
}
