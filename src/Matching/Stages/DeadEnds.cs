namespace Rankmax;

/// <summary>
/// Finds moves that every best matching makes. Two best matchings differ by cycles of live residual arcs. A vertex whose arcs all
/// lead to dead ends is on no such cycle, and is a dead end too. So a forced chain of moves needs no search for a shorter one.
/// </summary>
/// <remarks>It looks only at vertices of one seat that the write has moved. Any that it misses are left to the search.</remarks>
internal sealed class DeadEnds(StageEngine engine)
{
    private readonly Network network = engine.Network;
    private bool[] found = [];

    public bool Has(int vertex) => vertex < found.Length && found[vertex];

    /// <summary>The ledger lists a path from one end or from the other, so it is read both ways.</summary>
    public void Find()
    {
        Growth.Cover(ref found, network.Extent);
        var entries = network.Log.Ledger.Entries;
        for (var index = 0; index < 2 * entries.Length; index++)
        {
            var entry = entries[Math.Min(index, (2 * entries.Length) - 1 - index)];
            found[entry.Applicant] = found[entry.Applicant] || LeadsNowhere(entry.Applicant);
            found[entry.Post] = found[entry.Post] || LeadsNowhere(entry.Post);
        }
    }

    public void Clear()
    {
        Growth.Cover(ref found, network.Extent);
        foreach (var entry in network.Log.Ledger.Entries)
        {
            found[entry.Applicant] = found[entry.Post] = false;
        }
    }

    private bool LeadsNowhere(int vertex)
    {
        if (network[vertex] is not { Room: 1, Held: 1 })
        {
            return false;
        }

        var links = network.LinksOf(vertex);
        if (network[vertex].Kind == Kind.Post)
        {
            return found[links[0].Other] || !engine.IsLive(links[0].Other, vertex, links[0].Grade);
        }

        var last = EdgeState.Free(engine.WorstLiveGrade(vertex));
        for (var index = 1; index < links.Length && links[index].State.Bits <= last.Bits; index++)
        {
            network.Meter.ArcsRead++;
            if (!found[links[index].Other] && engine.IsLive(vertex, links[index].Other, links[index].Grade))
            {
                return false;
            }
        }

        return engine.SeatsOf(vertex).Low == 1;
    }
}
