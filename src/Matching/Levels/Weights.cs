namespace Rankmax;

/// <summary>What a pair does for the promises.</summary>
internal enum Honour : byte
{
    None,
    Safe,
    Unsafe,
}

/// <summary>All that an edge's weight depends on. Rank 0 is unranked, and priority 0 is none.</summary>
internal readonly record struct EdgeKind(Honour Honour, int Priority, int Rank);

/// <summary>
/// Every rule of a market as a weight on an edge or on a seat, at some level. The best matching is the heaviest. Engines,
/// explanations and searches all read the rules here; only the certificate's checker states them again.
/// </summary>
/// <remarks>
/// A vertex's seats are numbered from 1, pins first, and a later seat never weighs more. A span is valid until the next call
/// of the same method.
/// </remarks>
internal sealed class Weights(Network network)
{
    private readonly Policy policy = network.Policy with { Live = null };
    private readonly Levels levels = Levels.Of(network);
    private readonly Term[] ofEdge = new Term[4];
    private readonly Term[] ofSeat = new Term[3];

    public Levels Levels => levels;

    /// <summary>Whether the market still has the levels that these weights were made for.</summary>
    public bool AreCurrent => policy == network.Policy with { Live = null } && levels == Levels.Of(network);

    public EdgeKind KindOf(int applicant, int post, int rank) => !levels.IsWide
        ? new EdgeKind(Honour.None, 0, rank)
        : new EdgeKind(HonourOf(applicant, post, rank), network.PriorityOf(applicant), rank);

    public ReadOnlySpan<Term> OfEdge(int applicant, int post, int rank) => Of(KindOf(applicant, post, rank));

    public ReadOnlySpan<Term> Of(EdgeKind kind)
    {
        var (terms, count) = (ofEdge, 0);
        if (kind.Honour != Honour.None)
        {
            terms[count++] = new Term(kind.Honour == Honour.Safe ? Levels.SafePromises : Levels.UnsafePromises, 1);
        }

        if (kind.Rank == 0 || levels.CountsPairs)
        {
            var all = kind.Rank == 0 ? Levels.OfUnrankedPairs(0) : levels.OfRankedPairs(0);
            terms[count++] = new Term(all, 1);
            if (kind.Priority > 0)
            {
                terms[count++] = new Term(all + kind.Priority, 1);
            }
        }

        if (kind.Rank > 0 && levels.WeightOfRank(kind.Rank) is not 0 and var weight)
        {
            terms[count++] = new Term(levels.OfRank(kind.Priority, kind.Rank), weight);
        }

        return terms.AsSpan(0, count);
    }

    public ReadOnlySpan<Term> OfSeat(int vertex, int seat)
    {
        var count = 0;
        if (seat <= SeatsOwedTo(vertex))
        {
            ofSeat[count++] = new Term(Levels.SeatsOfTheUnsafe, 1);
        }

        if (seat <= network.MinimumOf(vertex))
        {
            ofSeat[count++] = new Term(levels.Minimums, 1);
        }

        // The first n seats then weigh minus n squared.
        if (IsBalanced(vertex))
        {
            ofSeat[count++] = new Term(Levels.Balance, 1 - (2 * seat));
        }

        return ofSeat.AsSpan(0, count);
    }

    /// <summary>The run of a vertex's seats, pins aside, that weigh the same as this one.</summary>
    public (int First, int Last) RunOf(int vertex, int seat)
    {
        if (IsBalanced(vertex))
        {
            return (seat, seat);
        }

        var (before, last) = (network[vertex].Pinned, network[vertex].Capacity);
        foreach (var bound in (ReadOnlySpan<int>)[SeatsOwedTo(vertex), network.MinimumOf(vertex)])
        {
            (before, last) = seat <= bound ? (before, Math.Min(last, bound)) : (Math.Max(before, bound), last);
        }

        return (before + 1, last);
    }

    public Honour HonourOf(int applicant, int post, int rank)
    {
        if (policy.Protect == Protect.None)
        {
            return Honour.None;
        }

        var pledges = network.Promises.Of(applicant);
        var own = pledges is [var only] ? (only.Post == post ? only : Pledge.None) : network.Promises.Find(applicant, post);
        return own != Pledge.None ? (own.IsSafe ? Honour.Safe : Honour.Unsafe)
            : policy.Protect == Protect.NoWorse && pledges is [{ IsSafe: true } told] && rank > 0 && rank < told.Grade
                && network[applicant].Capacity == 1 ? Honour.Safe
            : Honour.None;
    }

    private bool IsBalanced(int vertex) => policy.Balance != Balance.None && policy.Balances(network[vertex].Kind);

    // An applicant with an unsafe promise is first in line for as many seats as they have promises.
    private int SeatsOwedTo(int vertex) =>
        network.Promises.UnsafeCount > 0 && policy.Protect != Protect.None && network.Promises.UnsafeAt(vertex) > 0
            && network[vertex].Kind == Kind.Applicant
            ? network.Promises.CountAt(vertex)
            : 0;
}
