namespace Rankmax;

/// <summary>
/// Makes every arc agree with its margin again after a write. Only an arc that the write touched can disagree. Each of those is
/// filled or emptied, and the imbalances that this leaves are routed.
/// </summary>
internal sealed class PricedRepair
{
    private readonly Network network;
    private readonly PriceTable prices;
    private readonly Weights weights;
    private readonly Margins margins;
    private readonly Imbalances imbalances;
    private readonly Router router;
    private readonly Part[] price = new Part[Cost.Levels];

    public PricedRepair(Network network, PriceTable prices, Weights weights, Margins margins)
    {
        (this.network, this.prices, this.weights, this.margins) = (network, prices, weights, margins);
        imbalances = new Imbalances(network);
        router = new Router(network, imbalances, new PricedMetric(network, prices, margins));
    }

    /// <summary>Returns false, half done, if the effort passes the limit.</summary>
    public bool TryRepair(long effortLimit)
    {
        imbalances.Clear();
        foreach (var (vertex, before) in network.Edits)
        {
            ref readonly var record = ref network[vertex];
            if (!record.Exists
                || (record.Held == 0 && (record.Kind == Kind.Applicant || (record.Kind == Kind.Post && !before.Exists))))
            {
                PriceAfresh(vertex);
            }
        }

        foreach (var (vertex, _) in network.Edits)
        {
            ForceSeats(vertex);
        }

        foreach (var step in network.Steps)
        {
            if (step.From.IsHeld)
            {
                ForceSeats(step.Applicant);
                ForceSeats(step.Post);
                ForceSeats(network[step.Post].Group);
            }

            if (step.To.IsFree && IsWanted(step.Applicant, step.Post, step.To.Rank)
                && network.KeyOf(new Edge(step.Applicant, step.Post, step.To.Rank)).IsFree)
            {
                imbalances.Flip(step.Applicant, step.Post, step.To);
            }
        }

        return router.TryBalance(effortLimit);
    }

    // A vertex that holds nothing takes the price at which its best edge has margin 0, so that all its edges can stay free.
    private void PriceAfresh(int vertex)
    {
        SetPrice(vertex, network[vertex].Group, 0, []);
        var sign = network[vertex].Kind == Kind.Applicant ? 1 : -1;
        foreach (var link in network.LinksOf(vertex))
        {
            if (link.Key.IsFree && (sign > 0 ? IsWanted(vertex, link.Other, link.Rank) : IsWanted(link.Other, vertex, link.Rank)))
            {
                SetPrice(vertex, link.Other, sign, weights.OfEdge(link.Rank));
            }
        }
    }

    private void SetPrice(int vertex, int like, int sign, ReadOnlySpan<Part> weight) =>
        prices.Set(vertex, Cost.Add(prices[like], sign, weight, price));

    private bool IsWanted(int applicant, int post, int rank)
    {
        network.Meter.ArcsRead++;
        return Margins.Sign(margins.OfEdge(applicant, post, rank)) > 0;
    }

    private void ForceSeats(int vertex)
    {
        if (vertex != Vertex.Hub && imbalances.SeatsFilled(vertex) is var filled)
        {
            imbalances.Fill(vertex, margins.SeatsOf(vertex).Nearest(filled) - filled);
        }
    }
}
