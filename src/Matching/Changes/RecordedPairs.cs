namespace Rankmax;

/// <summary>
/// Installs the pairs of a recorded outcome in place of those that the engine chose. The proof holds for every best matching,
/// so a release that breaks ties differently still moves nobody. The proof also checks the record.
/// </summary>
internal static class RecordedPairs
{
    public static void Install(Engine engine, Names names, Outcome recorded)
    {
        var network = engine.Network;
        var wanted = new Dictionary<(int Applicant, int Post), bool>();
        foreach (var entry in network.Ledger.Entries)
        {
            wanted[(entry.Applicant, entry.Post)] = entry.From.IsPair;
        }

        Note(recorded.Removed.AsSpan(), held: false);
        Note(recorded.Added.AsSpan(), held: true);
        if (wanted.Count > 8 + (network.Size / 200))
        {
            network.SuspendPostLinks();
        }

        foreach (var ((applicant, post), held) in wanted)
        {
            if (network.KeyOf(applicant, post) is { IsArc: true } key && key.IsHeld != held)
            {
                Require(engine.IsLive(applicant, post, key.Rank));
                network.Restate(applicant, post, key, key.Flipped);
            }
        }

        network.ResumePostLinks();
        foreach (var (applicant, post) in wanted.Keys)
        {
            Require(Fits(applicant) && Fits(post) && Fits(network[post].Group));
        }

        var outcome = new MarketReader(network, names).Outcome(recorded.Version);
        Require(outcome.Signature.SequenceEqual(recorded.Signature)
            && outcome.Added.Length == recorded.Added.Length && outcome.Removed.Length == recorded.Removed.Length);

        bool Fits(int vertex) => vertex == Vertex.Hub || engine.SeatsOf(vertex).Allows(network[vertex].Held);

        void Note(ReadOnlySpan<Pair> pairs, bool held)
        {
            foreach (var pair in pairs)
            {
                var (applicant, post) = (names.Find(Kind.Applicant, pair.Applicant), names.Find(Kind.Post, pair.Post));
                if (applicant != Names.Unknown && post != Names.Unknown)
                {
                    wanted[(applicant, post)] = held;
                }
            }
        }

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
