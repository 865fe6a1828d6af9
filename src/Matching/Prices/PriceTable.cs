using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>Every vertex's price. A part is as wide as a link, so a <see cref="LinkStore"/> keeps the lists.</summary>
internal sealed class PriceTable
{
    private readonly LinkStore store = new();
    private Block[] blocks = [];
    private readonly Scratch<(int Vertex, int Parts)> log = new();
    private readonly Scratch<Part> loggedParts = new();

    /// <summary>Whether writes are logged for a rollback.</summary>
    public bool Recording { get; set; }

    /// <summary>A vertex's price, or the hub's. The next write makes the span stale.</summary>
    public ReadOnlySpan<Part> this[int vertex] =>
        vertex == Vertex.Hub ? [] : MemoryMarshal.Cast<Link, Part>(store[blocks[vertex]]);

    public void Cover(int vertices) => Growth.Cover(ref blocks, vertices);

    /// <summary>The price must not be a span of this table.</summary>
    public void Set(int vertex, ReadOnlySpan<Part> price)
    {
        if (Recording)
        {
            log.Add((vertex, blocks[vertex].Count));
            loggedParts.AddRange(this[vertex]);
        }

        store.Reset(ref blocks[vertex], price.Length);
        foreach (var part in price)
        {
            store.Append(ref blocks[vertex], new Link(part.Bits));
        }
    }

    /// <summary>Fills an empty table from parts that are in the order of their levels.</summary>
    public void Fill(List<(int Vertex, Part Part)> parts)
    {
        var counts = new int[blocks.Length];
        parts.ForEach(entry => counts[entry.Vertex]++);
        store.Reserve(counts.Sum(LinkStore.SpaceFor));
        for (var vertex = 0; vertex < counts.Length; vertex++)
        {
            store.Reset(ref blocks[vertex], counts[vertex]);
        }

        parts.ForEach(entry => store.Append(ref blocks[entry.Vertex], new Link(entry.Part.Bits)));
    }

    public void Commit()
    {
        log.Release();
        loggedParts.Release();
    }

    public void Rollback()
    {
        Recording = false;
        var parts = loggedParts.Items;
        for (var index = log.Count - 1; index >= 0; index--)
        {
            Set(log[index].Vertex, parts[^log[index].Parts..]);
            parts = parts[..^log[index].Parts];
        }

        Commit();
    }
}
