using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>Turns the network back into ids and public shapes.</summary>
internal sealed class Describer(Network network, VertexIds ids)
{
    public Applicant Applicant(int vertex)
    {
        var ranks = ImmutableArray.CreateBuilder<Choice>(network[vertex].Links.Count);
        foreach (var link in ByRank(vertex))
        {
            ranks.Add(PostMemo.Numbered(ids[link.Other], link.Grade, link.Other + 1));
        }

        var settings = network.SettingsOf(vertex);
        return new Applicant(ids[vertex], ranks.DrainToImmutable())
        {
            Capacity = settings.Capacity,
            Minimum = settings.Minimum,
            Priority = settings.Priority == 0 ? null : settings.Priority,
            Pinned = OtherEnds(network.PinnedLinksOf(vertex)),
            Excluded = OtherEnds(network.ExcludedLinksOf(vertex)),
            Details = network.Details[vertex],
        };
    }

    public Post Post(int vertex)
    {
        var settings = network.SettingsOf(vertex);
        return new Post(ids[vertex], settings.Capacity)
        {
            Minimum = settings.Minimum,
            Group = settings.Group == Vertex.Hub ? null : ids[settings.Group],
            Closed = settings.Closed,
            Details = network.Details[vertex],
        };
    }

    public Group Group(int vertex) =>
        new(ids[vertex], network[vertex].Capacity) { Minimum = network.MinimumOf(vertex), Details = network.Details[vertex] };

    public ImmutableArray<Ranker> Rankers(int post) => [.. ByRank(post).Select(link => new Ranker(ids[link.Other], link.Grade))];

    public ImmutableArray<Promise> PromisesOf(int applicant) =>
        [.. network.Promises.Of(applicant).ToArray().Select(pledge => new Promise(ids[applicant], ids[pledge.Post]))];

    public ImmutableArray<Promise> Promises() => network.Promises.Count == 0
        ? []
        : [.. Enumerable.Range(0, network.Extent).Where(vertex => !network.Promises.Of(vertex).IsEmpty).SelectMany(one => PromisesOf(one))];

    /// <summary>The standing of each of an applicant's choices, and of each unranked post that they may get.</summary>
    public IEnumerable<PairStanding> StandingsOf(int applicant, SwitchingGraph graph) => network.LinksOf(applicant).ToArray()
        .Select(link => (link.Other, Rank: network.RankOf(link.State), Standing: graph.StandingOf(applicant, link)))
        .Where(edge => edge.Rank > 0 || edge.Standing != Standing.Never)
        .OrderBy(edge => (Grading.Plain.GradeOf(0, edge.Rank), edge.Other))
        .Select(edge => new PairStanding(ids[applicant], ids[edge.Other], edge.Rank == 0 ? null : edge.Rank, edge.Standing));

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

    public MarketDocument Document() => new()
    {
        Objective = network.Policy.Objective,
        Unranked = network.Policy.Unranked,
        Balance = network.Policy.Balance,
        Protect = network.Policy.Protect == Protect.None ? null : network.Policy.Protect,
        Groups = List(Kind.Group, Group).Items,
        Posts = List(Kind.Post, Post).Items,
        Applicants = List(Kind.Applicant, Applicant).Items,
        Promised = network.Promises.Count == 0 ? null : Promises(),
    };

    public Allocation Allocation(long version)
    {
        var pairs = ImmutableArray.CreateBuilder<Pair>(network.Loads.Pairs);
        var unmatched = ImmutableArray.CreateBuilder<string>();
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            if (network.Is(vertex, Kind.Applicant))
            {
                AddPairs(pairs, vertex, pinsOnly: false);
                if (network[vertex].Load == 0)
                {
                    unmatched.Add(ids[vertex]);
                }
            }
        }

        return new Allocation(
            version,
            network.Policy.Objective,
            network.Loads.Signature(),
            pairs.DrainToImmutable(),
            unmatched.DrainToImmutable(),
            Shortfalls(Kind.Post, (id, missing) => new Shortfall(id, missing)))
        {
            ApplicantShortfalls = Shortfalls(Kind.Applicant, (id, missing) => new ApplicantShortfall(id, missing)),
            GroupShortfalls = Shortfalls(Kind.Group, (id, missing) => new GroupShortfall(id, missing)),
        };

        ImmutableArray<T> Shortfalls<T>(Kind kind, Func<string, int, T> describe) => network.Loads.MissingSeats == 0
            ? []
            : [.. Enumerable.Range(0, network.Extent)
                .Where(vertex => network[vertex].Kind == kind && network.MissingAt(vertex) > 0)
                .Select(vertex => describe(ids[vertex], network.MissingAt(vertex)))];
    }

    public Certificate Certificate(Engine engine)
    {
        return new Certificate(network.Policy.Objective, Allocation(0).Pairs, Lists(Kind.Applicant), Lists(Kind.Post), Lists(Kind.Group));

        ImmutableArray<PriceList> Lists(Kind kind) =>
            List(kind, vertex => new PriceList(ids[vertex], [.. engine.PricesOf(vertex).Select(term => new Price(term.Level, term.Value))]))
                .Items.RemoveAll(list => list.Prices.IsEmpty);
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
        foreach (var entry in network.Log.Ledger.Entries)
        {
            addedCount += entry.To.IsPair && !entry.From.IsPair ? 1 : 0;
            removedCount += entry.From.IsPair && !entry.To.IsPair ? 1 : 0;
        }

        var added = addedCount == 0 ? [] : new Pair[addedCount];
        var removed = removedCount == 0 ? [] : new Pair[removedCount];
        (addedCount, removedCount) = (0, 0);
        foreach (var entry in network.Log.Ledger.Entries)
        {
            if (entry.To.IsPair && !entry.From.IsPair)
            {
                added[addedCount++] = Pair(entry.Applicant, entry.Post, network.RankOf(entry.To));
            }
            else if (entry.From.IsPair && !entry.To.IsPair)
            {
                removed[removedCount++] = Pair(entry.Applicant, entry.Post, network.Before.Grading.RankOf(entry.From));
            }
        }

        return new Outcome(
            version,
            network.Loads.Signature(),
            ImmutableCollectionsMarshal.AsImmutableArray(added),
            ImmutableCollectionsMarshal.AsImmutableArray(removed));
    }

    public Pair Pair(int applicant, int post, int rank) => new(ids[applicant], ids[post], rank == 0 ? null : rank);

    private void AddPairs(ImmutableArray<Pair>.Builder pairs, int vertex, bool pinsOnly)
    {
        Add(pinsOnly ? [] : network.HeldLinksOf(vertex));
        Add(network.PinnedLinksOf(vertex));

        void Add(ReadOnlySpan<Link> links)
        {
            foreach (var link in links)
            {
                var (applicant, post) = network[vertex].Kind == Kind.Applicant ? (vertex, link.Other) : (link.Other, vertex);
                pairs.Add(Pair(applicant, post, network.RankOf(link.State)));
            }
        }
    }

    private ImmutableArray<string> OtherEnds(ReadOnlySpan<Link> links) =>
        links.IsEmpty ? [] : [.. links.ToArray().Select(link => ids[link.Other])];

    // The ranked edges of a vertex, each with its rank for a grade, in an order that does not depend on the matching.
    private List<Link> ByRank(int vertex)
    {
        var links = new List<Link>(network[vertex].Links.Count);
        foreach (var link in network.LinksOf(vertex))
        {
            if (network.RankOf(link.State) is > 0 and var rank)
            {
                links.Add(new Link(EdgeState.Free(rank), link.Other));
            }
        }

        LinkStore.Sort(CollectionsMarshal.AsSpan(links));
        return links;
    }
}
