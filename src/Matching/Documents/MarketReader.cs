using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>Turns the network back into ids and public shapes.</summary>
internal sealed class MarketReader(Network network, Names names)
{
    public Applicant Applicant(int vertex)
    {
        var ranks = ImmutableArray.CreateBuilder<Choice>(network[vertex].Links.Count);
        foreach (var link in ByRank(vertex))
        {
            ranks.Add(new Choice(names[link.Other], link.Rank));
        }

        return new Applicant(names[vertex], ranks.DrainToImmutable())
        {
            Capacity = network.TermsOf(vertex).Capacity,
            Pinned = network[vertex].Pinned == 0 ? [] : [.. PairsOf(vertex, pinsOnly: true).Select(pin => pin.Post)],
        };
    }

    public Post Post(int vertex)
    {
        var terms = network.TermsOf(vertex);
        return new Post(names[vertex], terms.Capacity)
        {
            Minimum = terms.Minimum,
            Group = terms.Group == Vertex.Hub ? null : names[terms.Group],
        };
    }

    public Group Group(int vertex) => new(names[vertex], network.TermsOf(vertex).Capacity);

    public ImmutableArray<Ranker> Rankers(int post) => [.. ByRank(post).Select(link => new Ranker(names[link.Other], link.Rank))];

    public Page<T> List<T>(Kind kind, Func<int, T> read, int position = 0, int limit = int.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(position);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);
        var items = ImmutableArray.CreateBuilder<T>(Math.Min(limit, network.CountOf(kind)));
        for (var vertex = position; vertex < network.Extent; vertex++)
        {
            if (network[vertex].Exists && network[vertex].Kind == kind)
            {
                if (items.Count == limit)
                {
                    return new Page<T>(items.DrainToImmutable(), vertex);
                }

                items.Add(read(vertex));
            }
        }

        return new Page<T>(items.DrainToImmutable(), null);
    }

    public MarketDocument Document(Objective objective) => new()
    {
        Objective = objective,
        Groups = List(Kind.Group, Group).Items,
        Posts = List(Kind.Post, Post).Items,
        Applicants = List(Kind.Applicant, Applicant).Items,
    };

    public Allocation Allocation(long version, Objective objective)
    {
        var pairs = ImmutableArray.CreateBuilder<Pair>(network.Loads.Pairs.Total);
        var unmatched = ImmutableArray.CreateBuilder<string>();
        var shortfalls = ImmutableArray.CreateBuilder<Shortfall>();
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            ref readonly var record = ref network[vertex];
            if (record is { Exists: true, Kind: Kind.Applicant })
            {
                AddPairs(pairs, vertex, pinsOnly: false);
                if (record.Held + record.Pinned == 0)
                {
                    unmatched.Add(names[vertex]);
                }
            }
            else if (network.MissingAt(vertex) > 0)
            {
                shortfalls.Add(new Shortfall(names[vertex], network.MissingAt(vertex)));
            }
        }

        return new Allocation(
            version,
            objective,
            network.Loads.Pairs.ToSignature(),
            pairs.DrainToImmutable(),
            unmatched.DrainToImmutable(),
            shortfalls.DrainToImmutable());
    }

    public Certificate Certificate(Engine engine, Objective objective)
    {
        return new Certificate(
            objective, Allocation(0, objective).Pairs, Lists(Kind.Applicant), Lists(Kind.Post), Lists(Kind.Group));

        ImmutableArray<PriceList> Lists(Kind kind) =>
            List(kind, vertex => new PriceList(names[vertex], [.. engine.PricesOf(vertex)])).Items.RemoveAll(
                list => list.Prices.IsEmpty);
    }

    public ImmutableArray<Pair> PairsOf(int vertex, bool pinsOnly = false)
    {
        var pairs = ImmutableArray.CreateBuilder<Pair>();
        if (network[vertex].Kind == Kind.Group)
        {
            foreach (var member in network.LinksOf(vertex))
            {
                AddPairs(pairs, member.Other, pinsOnly);
            }
        }
        else
        {
            AddPairs(pairs, vertex, pinsOnly);
        }

        return pairs.DrainToImmutable();
    }

    /// <summary>What the current write has done to the matching.</summary>
    public Outcome Outcome(long version)
    {
        var (addedCount, removedCount) = (0, 0);
        foreach (var entry in network.Ledger.Entries)
        {
            addedCount += entry.To.IsPair && !entry.From.IsPair ? 1 : 0;
            removedCount += entry.From.IsPair && !entry.To.IsPair ? 1 : 0;
        }

        var added = addedCount == 0 ? [] : new Pair[addedCount];
        var removed = removedCount == 0 ? [] : new Pair[removedCount];
        (addedCount, removedCount) = (0, 0);
        foreach (var entry in network.Ledger.Entries)
        {
            if (entry.To.IsPair && !entry.From.IsPair)
            {
                added[addedCount++] = Pair(entry.Applicant, entry.Post, entry.To.Rank);
            }
            else if (entry.From.IsPair && !entry.To.IsPair)
            {
                removed[removedCount++] = Pair(entry.Applicant, entry.Post, entry.From.Rank);
            }
        }

        return new Outcome(
            version,
            network.Loads.Pairs.ToSignature(),
            ImmutableCollectionsMarshal.AsImmutableArray(added),
            ImmutableCollectionsMarshal.AsImmutableArray(removed));
    }

    public Pair Pair(int applicant, int post, int rank) => new(names[applicant], names[post], rank == 0 ? null : rank);

    private void AddPairs(ImmutableArray<Pair>.Builder pairs, int vertex, bool pinsOnly)
    {
        Add(pinsOnly ? [] : network.HeldLinksOf(vertex));
        Add(network.PinnedLinksOf(vertex));

        void Add(ReadOnlySpan<Link> links)
        {
            foreach (var link in links)
            {
                var (applicant, post) = network[vertex].Kind == Kind.Applicant ? (vertex, link.Other) : (link.Other, vertex);
                pairs.Add(Pair(applicant, post, link.Rank));
            }
        }
    }

    // The ranked edges of a vertex, in an order that does not depend on the matching.
    private List<Link> ByRank(int vertex)
    {
        var links = new List<Link>(network[vertex].Links.Count);
        foreach (var link in network.LinksOf(vertex))
        {
            if (link.Rank > 0)
            {
                links.Add(new Link(Key.Free(link.Rank), link.Other));
            }
        }

        LinkStore.Sort(CollectionsMarshal.AsSpan(links));
        return links;
    }
}
