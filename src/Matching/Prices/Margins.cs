namespace Rankmax;

/// <summary>
/// Works out each arc's margin from the prices. A span that it returns is valid until the next call. This engine's grading is
/// plain, and it counts a vertex's seats from 1 after the pins.
/// </summary>
internal sealed class Margins(Network network, PriceTable prices, Weights weights)
{
    private readonly CostBuffer gap = new();
    private readonly CostBuffer margin = new();

    public ReadOnlySpan<Term> WeightOf(int applicant, int post, int grade) =>
        weights.OfEdge(applicant, post, grade > Limits.Rank ? 0 : grade);

    public ReadOnlySpan<Term> OfEdge(int applicant, int post, int grade) =>
        margin.Add(gap.Add(prices[post], -1, prices[applicant]), 1, WeightOf(applicant, post, grade));

    public Term LeadOfEdge(int applicant, int post, int grade) => Cost.LeadOf(prices[post], WeightOf(applicant, post, grade), prices[applicant]);

    public int SignOfEdge(int applicant, int post, int grade) => Math.Sign(LeadOfEdge(applicant, post, grade).Value);

    public Term LeadOfSeat(int vertex, int seat)
    {
        var (tail, head) = Seats.EndsOf(network, vertex);
        return Cost.LeadOf(prices[head], weights.OfSeat(vertex, network[vertex].Pinned + seat), prices[tail]);
    }

    public ReadOnlySpan<Term> OfSeat(int vertex, int seat)
    {
        var (tail, head) = Seats.EndsOf(network, vertex);
        var difference = gap.Add(prices[head], -1, prices[tail]);
        var weight = weights.OfSeat(vertex, network[vertex].Pinned + seat);
        return weight.IsEmpty ? difference : margin.Add(difference, 1, weight);
    }

    /// <summary>The seats that have the same margin as this one.</summary>
    public (int First, int Last) RunOf(int vertex, int seat)
    {
        var pins = network[vertex].Pinned;
        var (first, last) = weights.RunOf(vertex, pins + seat);
        return (first - pins, last - pins);
    }

    /// <summary>The flows at which all of a vertex's seats agree with their margins.</summary>
    public Seats SeatsOf(int vertex)
    {
        // Margins fall from seat to seat, so a search by halves finds where they reach 0 and where they pass it.
        var (low, high) = (0, network[vertex].Room);
        var zero = (First: 1, Last: 0);
        while (low < high)
        {
            var run = RunOf(vertex, (low + high + 1) / 2);
            var sign = Math.Sign(LeadOfSeat(vertex, run.First).Value);
            (low, high, zero) = sign > 0 ? (run.Last, high, zero) : (low, run.First - 1, sign == 0 ? run : zero);
        }

        return new Seats(low, Math.Max(low, zero.Last));
    }
}
