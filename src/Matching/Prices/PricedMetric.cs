using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>
/// Measures paths at all levels at once. Routing one level after another would be as exact, but an early level would pick among
/// its many equal paths blindly, and the later ones would spend far longer on mending that choice.
/// </summary>
/// <remarks>
/// Below the market's levels comes one more, at which each pair from before the write weighs 1. So a repair moves the fewest
/// people. That level's prices last for one repair, since the others prove the matching best without them.
/// </remarks>
internal sealed class PricedMetric(Network network, PriceTable prices, Margins margins) : Metric
{
    private const int LargestIdleStore = 1 << 18;
    private const int Empty = 1;

    private readonly CostBuffer gap = new();
    private readonly CostBuffer price = new();
    private readonly VertexMap<int> movePrices = new();

    // A distance is its moves, plus 2^32 times a position in this store. The count of its terms is there, and then the terms.
    // Position 0 has none.
    private Term[] store = new Term[Empty];
    private int used = Empty;

    public override void Begin() => movePrices.Release(network.Extent);

    public override int Compare(long left, long right) =>
        left != Unreachable && right != Unreachable && PositionOf(left) != PositionOf(right)
            ? Cost.Compare(TermsOf(left), TermsOf(right)) is not 0 and var order ? order : MovesOf(left).CompareTo(MovesOf(right))
            : left.CompareTo(right);

    public override int WorstGrade(int vertex) => Vertex.Never;

    public override long MagnitudeOf(long distance) =>
        distance == Unreachable ? Unreachable : TermsOf(distance) is [var lead, ..] ? MagnitudeOf(lead) : 0;

    public override long MagnitudeOfEdge(int applicant, int post, EdgeState state) => MagnitudeOf(margins.LeadOfEdge(applicant, post, state.Grade));

    public override long MagnitudeOfSeats(int vertex, int filled, bool filling) =>
        SeatAt(vertex, filled, filling) is not 0 and var seat ? MagnitudeOf(margins.LeadOfSeat(vertex, seat)) : Unreachable;

    public override void Fetch(ReadOnlySpan<Link> links)
    {
        foreach (var link in links)
        {
            prices.Fetch(link.Other);
            Cache.Fetch(in MemoryMarshal.GetReference(network.Promises.Of(link.Other)));
        }
    }

    public override long AcrossEdge(long distance, int applicant, int post, EdgeState state) => Add(
        distance,
        state.IsHeld ? 1 : -1,
        margins.OfEdge(applicant, post, state.Grade),
        (network.Log.Ledger.WasPair(applicant, post, state.IsHeld) ? 1 : 0) + MovePriceOf(post) - MovePriceOf(applicant));

    public override (long Distance, int Room) AcrossSeats(long distance, int vertex, int filled, bool filling)
    {
        var seat = SeatAt(vertex, filled, filling);
        var ((first, last), (tail, head)) = (margins.RunOf(vertex, seat), Seats.EndsOf(network, vertex));
        return (
            Add(distance, filling ? -1 : 1, margins.OfSeat(vertex, seat), MovePriceOf(head) - MovePriceOf(tail)),
            1 + (filling ? last - seat : seat - first));
    }

    public override void Reprice(int vertex, long near, long far, int sign)
    {
        movePrices.Touch(vertex) += sign * (MovesOf(far) - MovesOf(near));
        if (PositionOf(near) != PositionOf(far))
        {
            prices.Set(vertex, price.Add(prices[vertex], sign, gap.Add(TermsOf(far), -1, TermsOf(near))));
        }
    }

    public override void Keep(long distance) => used = Math.Max(used, PositionOf(distance) + 1 + TermsOf(distance).Length);

    public override void Forget() => (store, used) = (store.Length > LargestIdleStore ? new Term[Empty] : store, Empty);

    private static int MovesOf(long distance) => (int)distance;

    private static int PositionOf(long distance) => (int)((distance - MovesOf(distance)) >> 32);

    // An earlier level outweighs all later ones, so the levels are counted from the last.
    private static long MagnitudeOf(Term lead) => lead.Value == 0 ? 0 : new Term(Term.NoLevel - lead.Level, Math.Abs(lead.Value)).Bits;

    // The seat that is filled or emptied next, or 0 if there is none.
    private int SeatAt(int vertex, int filled, bool filling) => (filling ? filled + 1 : filled) is var seat && seat <= network[vertex].Room ? seat : 0;

    private int MovePriceOf(int vertex) => vertex == Vertex.Hub || movePrices.Entries.Count == 0 ? 0 : movePrices[vertex];

    private ReadOnlySpan<Term> TermsOf(long distance) => store.AsSpan(PositionOf(distance) + 1, (int)store[PositionOf(distance)].Bits);

    private long Add(long distance, int sign, ReadOnlySpan<Term> margin, int moves)
    {
        if (margin.IsEmpty)
        {
            return distance + (sign * moves);
        }

        if (used + 1 + TermsOf(distance).Length + margin.Length is var needed && store.Length < needed)
        {
            Array.Resize(ref store, 2 * needed);
        }

        store[used] = new Term(Cost.Add(TermsOf(distance), sign, margin, store.AsSpan(used + 1)).Length);
        return ((long)used << 32) + MovesOf(distance) + (sign * moves);
    }
}
