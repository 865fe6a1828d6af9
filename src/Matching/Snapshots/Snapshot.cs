using System.Buffers;
using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>
/// The stored form of a market, its matching and its proof. Vertices keep their indexes, so a loaded market goes on exactly
/// as the saved one would.
/// </summary>
/// <remarks>
/// Every format starts with the mark and its number, and ends with a CRC-32C. Between them, format 1 has the version, the
/// objective, the counts of indexes and edges, and three passes over the indexes: kinds and ids, then terms and lists, then
/// labels or prices.
/// </remarks>
internal static class Snapshot
{
    private const string Mark = "rankmax";
    private const int Format = 1;
    private const int Unused = 3;

    public static void Save(IBufferWriter<byte> output, Engine engine, Names names, long version, Objective objective)
    {
        var (network, writer) = (engine.Network, new SnapshotWriter(output));
        var used = Enumerable.Range(0, network.Extent).Where(vertex => network[vertex].Exists).ToList();
        var extent = used.Count == 0 ? 0 : used[^1] + 1;
        writer.Write(Mark);
        foreach (var number in (ReadOnlySpan<long>)[Format, version, (long)objective, extent, network.Edges.Total])
        {
            writer.Write(number);
        }

        for (var vertex = 0; vertex < extent; vertex++)
        {
            writer.Write(network[vertex].Exists ? (int)network[vertex].Kind : Unused);
            if (network[vertex].Exists)
            {
                writer.Write(names[vertex]);
            }
        }

        used.ForEach(vertex => SaveTermsAndList(writer, network, vertex));
        used.ForEach(vertex => engine.Save(vertex, writer));
        writer.Finish();
    }

    /// <summary>Fills an empty network.</summary>
    public static (Engine Engine, long Version, Objective Objective) Load(
        ReadOnlySpan<byte> snapshot, Network network, Names names)
    {
        var reader = new SnapshotReader(snapshot);
        if (reader.ReadId() != Mark)
        {
            throw new InvalidDataException("This is not a snapshot of a market.");
        }

        if (reader.ReadInt64() is not Format and var format)
        {
            throw new NotSupportedException(
                $"The snapshot has format {format}, and this release reads format {Format}. Use a newer rankmax.");
        }

        var (version, objective, extent) = (reader.ReadInt64(), (Objective)reader.ReadInt32(), reader.ReadInt32());
        network.Reserve(extent, Network.LinkSpaceFor(reader.ReadInt32(), extent));
        var used = new List<int>(extent);
        for (var vertex = 0; vertex < extent; vertex++)
        {
            var kind = reader.ReadInt32();
            names.Load(kind == Unused ? Kind.Applicant : (Kind)kind, kind == Unused ? null : reader.ReadId());
            if (kind != Unused)
            {
                used.Add(vertex);
            }
        }

        var links = new List<Link>();
        foreach (var vertex in used)
        {
            LoadTermsAndList(ref reader, network, vertex, links);
        }

        network.ResumePostLinks();
        var engine = Engine.For(objective, network);
        foreach (var vertex in used)
        {
            engine.Load(vertex, ref reader);
        }

        return (engine, version, objective);
    }

    private static void SaveTermsAndList(SnapshotWriter writer, Network network, int vertex)
    {
        var terms = network.TermsOf(vertex);
        writer.Write(terms.Capacity);
        if (network[vertex].Kind == Kind.Post)
        {
            writer.Write(terms.Minimum);
            writer.Write(terms.Group - Vertex.Hub);
        }
        else if (network[vertex].Kind == Kind.Applicant)
        {
            // Links are sorted, so each key is written as its distance from the one before.
            var key = 0;
            writer.Write(network.LinksOf(vertex).Length);
            foreach (var link in network.LinksOf(vertex))
            {
                writer.Write(link.Key.Bits - key);
                writer.Write(link.Other);
                key = link.Key.Bits;
            }
        }
    }

    private static void LoadTermsAndList(ref SnapshotReader reader, Network network, int vertex, List<Link> links)
    {
        var (kind, terms) = (network[vertex].Kind, new Terms(true, reader.ReadInt32()));
        network.SetTerms(
            vertex,
            kind == Kind.Post ? terms with { Minimum = reader.ReadInt32(), Group = reader.ReadInt32() + Vertex.Hub } : terms);
        if (kind == Kind.Applicant)
        {
            links.Clear();
            for (int count = reader.ReadInt32(), key = 0; count > 0; count--)
            {
                key += reader.ReadInt32();
                links.Add(new Link(new Key(key), reader.ReadInt32()));
            }

            network.LoadLinks(vertex, CollectionsMarshal.AsSpan(links));
        }
    }
}
