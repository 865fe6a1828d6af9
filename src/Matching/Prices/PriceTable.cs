using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>Every vertex's price. A part is as wide as a link, so a <see cref="LinkStore"/> keeps the lists.</summary>
internal sealed class PriceTable
{
    private readonly LinkStore store = new();
    private Block[] blocks = [];
    private readonly Scratch<(int Vertex, int Terms)> log = new();
    private readonly Scratch<Term> loggedTerms = new();

    /// <summary>Whether writes are logged for a rollback.</summary>
    public bool Recording { get; set; }

    /// <summary>A vertex's price, or the hub's. The next write makes the span stale.</summary>
    public ReadOnlySpan<Term> this[int vertex] =>
        vertex == Vertex.Hub ? [] : MemoryMarshal.Cast<Link, Term>(store[blocks[vertex]]);

    public void Fetch(int vertex) => Cache.Fetch(in MemoryMarshal.GetReference(this[vertex]));

    public void Cover(int vertices) => Growth.Cover(ref blocks, vertices);

    /// <summary>The price must not be a span of this table.</summary>
    public void Set(int vertex, ReadOnlySpan<Term> price)
    {
        if (Recording)
        {
            log.Add((vertex, blocks[vertex].Count));
            loggedTerms.AddRange(this[vertex]);
        }

        store.Reset(ref blocks[vertex], price.Length);
        foreach (var term in price)
        {
            store.Append(ref blocks[vertex], new Link(term.Bits));
        }
    }

    /// <summary>Fills an empty table from terms that are in the order of their levels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(List<(int Vertex, Term Term)> terms)
    {
        var counts = new int[blocks.Length];
        foreach (var (vertex, _) in CollectionsMarshal.AsSpan(terms))
        {
            counts[vertex]++;
        }

        store.Reserve(counts.Sum(LinkStore.SpaceFor));
        for (var vertex = 0; vertex < counts.Length; vertex++)
        {
            store.Reset(ref blocks[vertex], counts[vertex]);
        }

        foreach (var (vertex, term) in CollectionsMarshal.AsSpan(terms))
        {
            store.Append(ref blocks[vertex], new Link(term.Bits));
        }
    }

    public void Commit()
    {
        log.Release();
        loggedTerms.Release();
    }

    public void Rollback()
    {
        Recording = false;
        var terms = loggedTerms.Items;
        for (var index = log.Count - 1; index >= 0; index--)
        {
            Set(log[index].Vertex, terms[^log[index].Terms..]);
            terms = terms[..^log[index].Terms];
        }

        Commit();
    }
}
