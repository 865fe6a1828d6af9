namespace Rankmax;

/// <summary>
/// Installs the pairs of a recorded outcome in place of those that the engine chose. The proof holds for every best matching,
/// so a release that breaks ties differently still moves nobody. The proof also checks the record.
/// </summary>
internal static class RecordedPairs
{
    /// <summary>For each pair that the write or its record has touched, whether the record holds it.</summary>
    public static Dictionary<(int Applicant, int Post), bool> Wanted(Network network, VertexIds ids, Outcome recorded)
    {
        var wanted = new Dictionary<(int Applicant, int Post), bool>();
        foreach (var entry in network.Log.Ledger.Entries)
        {
            wanted[(entry.Applicant, entry.Post)] = entry.From.IsPair;
        }

        Find(ids, recorded.Removed.AsSpan()).ForEach(pair => wanted[pair] = false);
        Find(ids, recorded.Added.AsSpan()).ForEach(pair => wanted[pair] = true);
        return wanted;
    }

    /// <summary>The vertices of those pairs whose applicant and post exist.</summary>
    public static List<(int Applicant, int Post)> Find(VertexIds ids, ReadOnlySpan<Pair> pairs) =>
    [
        .. pairs.ToArray()
            .Select(pair => (Applicant: ids.Find(Kind.Applicant, pair.Applicant), Post: ids.Find(Kind.Post, pair.Post)))
            .Where(pair => pair.Applicant != VertexIds.Unknown && pair.Post != VertexIds.Unknown),
    ];

    public static void Install(Engine engine, VertexIds ids, Outcome recorded)
    {
        var network = engine.Network;
        var wanted = Wanted(network, ids, recorded);
        if (network.AreMany(wanted.Count))
        {
            network.SuspendPostLinks();
        }

        foreach (var ((applicant, post), held) in wanted)
        {
            if (network.StateOf(applicant, post) is { IsArc: true } state && state.IsHeld != held)
            {
                Require(engine.IsLive(applicant, post, state.Grade));
                network.Restate(applicant, post, state, state.Flipped);
            }
        }

        network.ResumePostLinks();
        foreach (var (applicant, post) in wanted.Keys)
        {
            Require(Fits(applicant) && Fits(post) && Fits(network[post].Group));
        }

        var outcome = new Describer(network, ids).Outcome(recorded.Version);
        Require(outcome.Signature.SequenceEqual(recorded.Signature)
            && outcome.Added.Length == recorded.Added.Length && outcome.Removed.Length == recorded.Removed.Length);

        bool Fits(int vertex) => vertex == Vertex.Hub || engine.SeatsOf(vertex).Allows(network[vertex].Held);

        void Require(bool condition)
        {
            if (!condition)
            {
                throw new InvalidDataException(
                    $"The pairs recorded for version {recorded.Version} are not a best matching of the market.");
            }
        }
    }
}
