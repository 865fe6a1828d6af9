namespace Rankmax;

/// <summary>A pair that begins, with sign 1, or ends, with sign -1. Rank 0 is unranked.</summary>
internal readonly record struct Move(int Applicant, int Post, int Rank, int Sign)
{
    /// <summary>The move that an entry of the current write's ledger makes. Its sign is 0 if it makes none.</summary>
    public static Move Of(Step entry, Network network) => entry.From.IsPair == entry.To.IsPair ? default
        : entry.To.IsPair ? new Move(entry.Applicant, entry.Post, network.RankOf(entry.To), 1)
        : new Move(entry.Applicant, entry.Post, network.Before.Grading.RankOf(entry.From), -1);

    /// <summary>All moves of the current write.</summary>
    public static List<Move> AllOf(Network network) =>
        [.. network.Log.Ledger.Entries.ToArray().Select(entry => Of(entry, network)).Where(move => move.Sign != 0)];
}
