namespace Rankmax;

/// <summary>
/// Measures paths at all levels at once. Routing one level after another would be as exact, but an early level would pick among
/// its many equal paths blindly, and the later ones would spend far longer on mending that choice.
/// </summary>
internal sealed class PricedMetric(Network network, PriceTable prices, Margins margins) : Metric
{
    private const int LargestIdleStore = 1 << 18;

    private readonly CostBuffer gap = new();
    private readonly CostBuffer price = new();

    // The terms of the distances in use. A distance has the start of its terms here in its upper half, and their count below.
    private Term[] store = [];
    private int used;

    public override int Compare(long left, long right) =>
        left == Unreachable || right == Unreachable ? left.CompareTo(right) : Cost.Compare(TermsOf(left), TermsOf(right));

    public override int WorstGrade(int vertex) => Vertex.Never;

    public override long AcrossEdge(long distance, int applicant, int post, EdgeState state) =>
        Add(distance, state.IsHeld ? 1 : -1, margins.OfEdge(applicant, post, state.Grade));

    public override (long Distance, int Room) AcrossSeats(long distance, int vertex, int filled, bool filling)
    {
        var seat = filling ? filled + 1 : filled;
        if (seat == 0 || seat > network[vertex].Room)
        {
            return (Unreachable, 0);
        }

        var (first, last) = margins.RunOf(vertex, seat);
        return (Add(distance, filling ? -1 : 1, margins.OfSeat(vertex, seat)), 1 + (filling ? last - seat : seat - first));
    }

    public override void Reprice(int vertex, long near, long far, int sign) =>
        prices.Set(vertex, price.Add(prices[vertex], sign, gap.Add(TermsOf(far), -1, TermsOf(near))));

    public override void Keep(long distance) => used = Math.Max(used, (int)(distance >> 32) + (int)distance);

    public override void Forget() => (store, used) = (store.Length > LargestIdleStore ? [] : store, 0);

    private ReadOnlySpan<Term> TermsOf(long distance) => store.AsSpan((int)(distance >> 32), (int)distance);

    private long Add(long distance, int sign, ReadOnlySpan<Term> margin)
    {
        if (margin.IsEmpty)
        {
            return distance;
        }

        if (used + (int)distance + margin.Length is var needed && store.Length < needed)
        {
            Array.Resize(ref store, 2 * needed);
        }

        return ((long)used << 32) + Cost.Add(TermsOf(distance), sign, margin, store.AsSpan(used)).Length;
    }
}
