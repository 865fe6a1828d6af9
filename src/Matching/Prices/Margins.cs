namespace Rankmax;

/// <summary>Works out each arc's margin from the prices. A span that it returns is valid until the next call.</summary>
internal sealed class Margins(Network network, PriceTable prices, Weights weights)
{
    private static readonly Part[] WantedSeat = [new Part(Weights.Minimums, 1)];

    private readonly Part[] gap = new Part[Cost.Levels];
    private readonly Part[] margin = new Part[Cost.Levels];

    public static int Sign(ReadOnlySpan<Part> margin) => margin.IsEmpty ? 0 : Math.Sign(margin[0].Value);

    public ReadOnlySpan<Part> OfEdge(int applicant, int post, int rank) =>
        Cost.Add(Cost.Add(prices[post], -1, prices[applicant], gap), 1, weights.OfEdge(rank), margin);

    /// <summary>The margin of one of a vertex's seats, counted from 1.</summary>
    public ReadOnlySpan<Part> OfSeat(int vertex, int seat)
    {
        ref readonly var record = ref network[vertex];
        var (tail, head) = record.Kind == Kind.Applicant ? (Vertex.Hub, vertex) : (vertex, record.Group);
        var difference = Cost.Add(prices[head], -1, prices[tail], gap);
        return seat <= MinimumOf(vertex) ? Cost.Add(difference, 1, WantedSeat, margin) : difference;
    }

    /// <summary>The seats of a vertex that weigh more than its others.</summary>
    public int MinimumOf(int vertex) => network.PostsWithMinimum == 0 ? 0 : network.MinimumOf(vertex);

    /// <summary>The flows at which all of a vertex's seats agree with their margins.</summary>
    public Seats SeatsOf(int vertex)
    {
        var (minimum, room) = (MinimumOf(vertex), network[vertex].Room);
        var upper = Sign(OfSeat(vertex, minimum + 1));
        var lower = minimum == 0 ? upper : Sign(OfSeat(vertex, minimum));
        return new Seats(upper > 0 ? room : lower > 0 ? minimum : 0, upper >= 0 ? room : lower >= 0 ? minimum : 0);
    }
}
