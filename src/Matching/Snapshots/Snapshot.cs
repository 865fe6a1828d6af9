using System.Buffers;
using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>
/// The stored form of a market, its matching and its proof. Vertices keep their indexes, so a loaded market goes on exactly
/// as the saved one would.
/// </summary>
/// <remarks>
/// Every format starts with the mark and its number, and ends with a CRC-32C. Between them, format 1 has the version, the
/// objective, the counts of indexes and edges, and three passes over the indexes: kinds and ids, then settings and lists, then
/// labels or prices. Format 2 has exclusions in its lists, and <see cref="SnapshotRules"/> before the last pass. A market is
/// written in format 1 whenever that can say it, so that the first release can read it.
/// </remarks>
internal static class Snapshot
{
    private const string Mark = "rankmax";
    private const int NewestFormat = 2;
    private const int Unused = 3;

    public static void Save(IBufferWriter<byte> output, Engine engine, VertexIds ids, long version)
    {
        var (network, writer) = (engine.Network, new SnapshotWriter(output));
        var used = Enumerable.Range(0, network.Extent).Where(vertex => network[vertex].Exists).ToList();
        var (extent, format) = (used.Count == 0 ? 0 : used[^1] + 1, SnapshotRules.AreNeeded(network) ? 2 : 1);
        writer.Write(Mark);
        foreach (var number in (ReadOnlySpan<long>)[format, version, (long)network.Policy.Objective, extent, network.EdgeCount])
        {
            writer.Write(number);
        }

        for (var vertex = 0; vertex < extent; vertex++)
        {
            writer.Write(network[vertex].Exists ? (int)network[vertex].Kind : Unused);
            if (network[vertex].Exists)
            {
                writer.Write(ids[vertex]);
            }
        }

        used.ForEach(vertex => SaveSettingsAndList(writer, network, vertex));
        if (format >= 2)
        {
            SnapshotRules.Save(writer, network, used);
        }

        used.ForEach(vertex => engine.Save(vertex, writer));
        writer.Finish();
    }

    /// <summary>Fills an empty network.</summary>
    public static (Engine Engine, long Version) Load(ReadOnlySpan<byte> snapshot, Network network, VertexIds ids)
    {
        var reader = new SnapshotReader(snapshot);
        if (reader.ReadText() != Mark)
        {
            throw new InvalidDataException("This is not a snapshot of a market.");
        }

        var format = reader.ReadInt64();
        if (format is < 1 or > NewestFormat)
        {
            throw new NotSupportedException(
                $"The snapshot has format {format}, and this release reads formats 1 to {NewestFormat}. Use a newer rankmax.");
        }

        var (version, objective, extent) = (reader.ReadInt64(), (Objective)reader.ReadInt32(), reader.ReadInt32());
        network.Policy = new Policy(objective);
        network.Reserve(extent, Network.LinkSpaceFor(reader.ReadInt32(), extent));
        var used = new List<int>(extent);
        for (var vertex = 0; vertex < extent; vertex++)
        {
            var kind = reader.ReadInt32();
            if (kind == Unused)
            {
                ids.LoadGap();
            }
            else
            {
                used.Add(ids.TryLoad((Kind)kind, reader.ReadText(), out _) ? vertex : throw new InvalidDataException("The snapshot repeats an id."));
            }
        }

        var links = new List<Link>();
        foreach (var vertex in used)
        {
            LoadSettingsAndList(ref reader, network, vertex, links);
        }

        if (format >= 2)
        {
            SnapshotRules.Load(ref reader, network, used);
        }

        network.ResumePostLinks();
        var engine = Updater.EngineFor(network);
        foreach (var vertex in used)
        {
            engine.Load(vertex, ref reader);
        }

        return (engine, version);
    }

    private static void SaveSettingsAndList(SnapshotWriter writer, Network network, int vertex)
    {
        var settings = network.SettingsOf(vertex);
        writer.Write(settings.Capacity);
        if (network[vertex].Kind == Kind.Post)
        {
            writer.Write(settings.Minimum);
            writer.Write(settings.Group - Vertex.Hub);
        }
        else if (network[vertex].Kind == Kind.Applicant)
        {
            // Links are sorted, so each state is written as its distance from the one before.
            var state = 0;
            writer.Write(network.LinksOf(vertex).Length);
            foreach (var link in network.LinksOf(vertex))
            {
                writer.Write(link.State.Bits - state);
                writer.Write(link.Other);
                state = link.State.Bits;
            }
        }
    }

    private static void LoadSettingsAndList(ref SnapshotReader reader, Network network, int vertex, List<Link> links)
    {
        var (kind, settings) = (network[vertex].Kind, new Settings(true, reader.ReadInt32()));
        network.Set(
            vertex,
            kind == Kind.Post ? settings with { Minimum = reader.ReadInt32(), Group = reader.ReadInt32() + Vertex.Hub } : settings);
        if (kind == Kind.Applicant)
        {
            links.Clear();
            for (int count = reader.ReadInt32(), state = 0; count > 0; count--)
            {
                state += reader.ReadInt32();
                links.Add(new Link(new EdgeState(state), reader.ReadInt32()));
            }

            network.LoadLinks(vertex, CollectionsMarshal.AsSpan(links));
        }
    }
}
