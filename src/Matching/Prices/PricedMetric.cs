namespace Rankmax;

/// <summary>
/// Measures paths at all levels at once. Routing one level after another would be as exact, but an early level would pick among
/// its many equal paths blindly, and the later ones would spend far longer on mending that choice.
/// </summary>
internal sealed class PricedMetric(Network network, PriceTable prices, Margins margins) : Metric
{
    private const int LargestIdleStore = 1 << 18;

    private readonly Part[] gap = new Part[Cost.Levels];
    private readonly Part[] price = new Part[Cost.Levels];

    // The parts of the distances in use. A distance is the start of its parts here, times the number of levels, plus their count.
    private Part[] store = [];
    private int used;

    public override int Compare(long left, long right) =>
        left == Unreachable || right == Unreachable ? left.CompareTo(right) : Cost.Compare(PartsOf(left), PartsOf(right));

    public override int WorstRank(int vertex) => Vertex.Never;

    public override long AcrossEdge(long distance, int applicant, int post, Key key) =>
        Add(distance, key.IsHeld ? 1 : -1, margins.OfEdge(applicant, post, key.Rank));

    public override (long Distance, int Room) AcrossSeats(long distance, int vertex, int filled, bool filling)
    {
        var minimum = margins.MinimumOf(vertex);
        var room = filling
            ? (filled < minimum ? minimum : network[vertex].Room) - filled
            : filled - (filled > minimum ? minimum : 0);
        return (room == 0 ? Unreachable : Add(
            distance, filling ? -1 : 1, margins.OfSeat(vertex, filling ? filled + 1 : filled)), room);
    }

    public override void Reprice(int vertex, long near, long far, int sign) =>
        prices.Set(vertex, Cost.Add(prices[vertex], sign, Cost.Add(PartsOf(far), -1, PartsOf(near), gap), price));

    public override void Keep(long distance) => used = Math.Max(used, (int)((distance / Cost.Levels) + (distance % Cost.Levels)));

    public override void Forget() => (store, used) = (store.Length > LargestIdleStore ? [] : store, 0);

    private ReadOnlySpan<Part> PartsOf(long distance) =>
        store.AsSpan((int)((ulong)distance / Cost.Levels), (int)distance & (Cost.Levels - 1));

    private long Add(long distance, int sign, ReadOnlySpan<Part> margin)
    {
        if (margin.IsEmpty)
        {
            return distance;
        }

        if (store.Length < used + Cost.Levels)
        {
            Array.Resize(ref store, 2 * (used + Cost.Levels));
        }

        return ((long)used * Cost.Levels) + Cost.Add(PartsOf(distance), sign, margin, store.AsSpan(used)).Length;
    }
}
