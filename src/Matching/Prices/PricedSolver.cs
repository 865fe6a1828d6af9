using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>Solves level after level from scratch. Each level freezes arcs, so the later ones work on less and less.</summary>
internal sealed class PricedSolver(Network network, PriceTable prices, Weights weights)
{
    private const int NoLevel = Cost.Levels;

    private readonly Circulation circulation = new(network.Extent, network.Meter);
    private readonly List<Edge> pairs = [];
    private readonly List<(int Vertex, Part Part)> parts = [];

    public List<Edge> Solve()
    {
        circulation.Arcs.Capacity = network.Size + network.PostsWithMinimum;
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            AddArcs(vertex);
        }

        if (network.PostsWithMinimum > 0)
        {
            Maximise(Weights.Minimums);
        }

        for (var done = Weights.Minimums; done != NoLevel;)
        {
            var level = done < Weights.Size && weights.CountsPairs ? Weights.Size : FirstLevelWithWork(done);
            Freeze(arc => level == NoLevel || (WeightedAfter(done, arc) && weights.LevelOf(arc.Rank) < level));
            foreach (ref var arc in CollectionsMarshal.AsSpan(circulation.Arcs))
            {
                arc.Weight = (short)(arc.Rank == 0 ? 0 : weights.WeightAt(level, arc.Rank));
            }

            Maximise(level);
            done = level;
        }

        prices.Fill(parts);
        return pairs;
    }

    private void AddArcs(int vertex)
    {
        var (seats, wanted) = (circulation.SeatsOf(vertex, network[vertex]), network.MinimumOf(vertex));
        if (wanted > 0)
        {
            circulation.Arcs.Add(seats with { Room = wanted, Weight = 1 });
        }

        if (network[vertex].Room > wanted)
        {
            circulation.Arcs.Add(seats with { Room = network[vertex].Room - wanted });
        }

        foreach (var link in network[vertex].Kind == Kind.Applicant ? network.LinksOf(vertex) : [])
        {
            if (link.Key.IsFree)
            {
                circulation.Arcs.Add(new Circulation.Arc(vertex, link.Other, Room: 1, Rank: (short)link.Rank));
            }
        }
    }

    // A level whose edges already agree with their weights needs no prices. Its edges freeze as they are.
    private int FirstLevelWithWork(int done)
    {
        var level = NoLevel;
        foreach (var arc in circulation.Arcs)
        {
            if (WeightedAfter(done, arc) && (weights.WeightOf(arc.Rank) > 0) != (arc.Flow > 0))
            {
                level = Math.Min(level, weights.LevelOf(arc.Rank));
            }
        }

        return level;
    }

    private bool WeightedAfter(int level, Circulation.Arc arc) =>
        arc.Rank > 0 && weights.LevelOf(arc.Rank) > level && weights.WeightOf(arc.Rank) != 0;

    private void Maximise(int level)
    {
        circulation.Maximise();
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            if (circulation.Prices[vertex] != 0 && network[vertex].Exists)
            {
                parts.Add((vertex, new Part(level, circulation.Prices[vertex])));
            }
        }

        Freeze(arc => circulation.MarginOf(arc) != 0);
    }

    private void Freeze(Predicate<Circulation.Arc> isFrozen)
    {
        var arcs = CollectionsMarshal.AsSpan(circulation.Arcs);
        var kept = 0;
        foreach (var arc in arcs)
        {
            if (!isFrozen(arc))
            {
                arcs[kept++] = arc;
            }
            else if (arc.Rank > 0 && arc.Flow > 0)
            {
                pairs.Add(new Edge(arc.Tail, arc.Head, arc.Rank));
            }
        }

        CollectionsMarshal.SetCount(circulation.Arcs, kept);
    }
}
