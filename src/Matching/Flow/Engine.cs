using System.Buffers;

namespace Rankmax;

/// <summary>
/// Keeps a network's matching best, together with a proof of that. The proof freezes some arcs, and the best matchings are
/// exactly those that differ from the held one on the arcs that stay live.
/// </summary>
internal abstract class Engine(Network network)
{
    public Network Network => network;

    /// <summary>Whether this is still the right engine, after changes that may have set an objective or a rule.</summary>
    public abstract bool Serves { get; }

    /// <summary>Finds a proof, and the pairs of a best matching, for a network in which nothing is held.</summary>
    public abstract List<Edge> Solve();

    /// <summary>
    /// Mends the matching and the proof after the edits of the current write. It gives up, with both half done, if that would
    /// take more effort than the limit.
    /// </summary>
    public abstract bool TryRepair(long effortLimit);

    /// <summary>After a repair, takes the best matching that keeps the most pairs from before the write.</summary>
    public abstract void KeepPairs();

    /// <summary>No live edge of the vertex has a worse grade than this.</summary>
    public abstract int WorstLiveGrade(int vertex);

    /// <summary>Whether the proof leaves an edge free to be held or not.</summary>
    public abstract bool IsLive(int applicant, int post, int grade);

    /// <summary>How many pairs the proof lets a vertex have.</summary>
    public abstract Seats SeatsOf(int vertex);

    /// <summary>A vertex's part of the proof, as a <see cref="Certificate"/> states it: in prices, for doubled weights.</summary>
    public abstract IEnumerable<Term> PricesOf(int vertex);

    public abstract void Commit();

    public abstract void Rollback();

    /// <summary>Writes a vertex's part of the proof.</summary>
    public abstract void Save(int vertex, SnapshotWriter writer);

    public abstract void Load(int vertex, ref SnapshotReader reader);

    /// <summary>Takes the proof of a like engine, whose market differs only in the order of its vertices.</summary>
    public void TakeProof(Engine other, Func<int, int> counterpart)
    {
        var proof = new ArrayBufferWriter<byte>();
        var writer = new SnapshotWriter(proof);
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            other.Save(counterpart(vertex), writer);
        }

        // A reader refuses an empty snapshot, which an empty market would give.
        writer.Write(network.Extent);
        writer.Finish();
        var reader = new SnapshotReader(proof.WrittenSpan);
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            Load(vertex, ref reader);
        }
    }
}
