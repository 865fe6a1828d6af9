namespace Rankmax;

/// <summary>
/// Makes every arc agree with its margin again after a write. Only an arc that the write touched or reweighed can disagree.
/// Each of those is filled or emptied, and the imbalances that this leaves are routed.
/// </summary>
internal sealed class PricedRepair
{
    private readonly Network network;
    private readonly PriceTable prices;
    private readonly Margins margins;
    private readonly Imbalances imbalances;
    private readonly Router router;
    private readonly CostBuffer price = new();

    public PricedRepair(Network network, PriceTable prices, Margins margins)
    {
        (this.network, this.prices, this.margins) = (network, prices, margins);
        imbalances = new Imbalances(network);
        router = new Router(network, imbalances, new PricedMetric(network, prices, margins));
    }

    /// <summary>Returns false, half done, if the effort passes the limit.</summary>
    public bool TryRepair(long effortLimit)
    {
        imbalances.Clear();
        var steps = network.Log.Steps;
        foreach (var (vertex, before) in network.Log.Edits)
        {
            ref readonly var record = ref network[vertex];
            if (record.Kind == Kind.Applicant)
            {
                RepriceApplicant(vertex);
            }
            else if (!record.Exists || (record.Kind == Kind.Post && !before.Exists && record.Held == 0))
            {
                PriceNewPost(vertex);
            }
        }

        foreach (var (vertex, _) in network.Log.Edits)
        {
            ForceSeats(vertex);
        }

        foreach (var step in steps)
        {
            if (step.From.IsHeld)
            {
                ForceSeats(step.Applicant);
                ForceSeats(step.Post);
                ForceSeats(network[step.Post].Group);
            }

            if (step.To.IsFree && SignOf(step.Applicant, step.Post, step.To.Grade) > 0
                && network.StateOf(new Edge(step.Applicant, step.Post, step.To.Grade)).IsFree)
            {
                imbalances.Flip(step.Applicant, step.Post, step.To);
            }
        }

        // At the last level an old pair weighs 1, so one that the other levels allow must be held.
        foreach (var entry in network.Log.Ledger.Entries)
        {
            if (entry.From.IsPair && entry.To.IsFree && SignOf(entry.Applicant, entry.Post, entry.To.Grade) == 0)
            {
                imbalances.Flip(entry.Applicant, entry.Post, entry.To);
            }
        }

        return router.TryBalance(effortLimit);
    }

    // A new priority or promise reweighs any of an applicant's edges. The price moves as little as keeps the held ones held and,
    // above all, the free ones free. So promising somebody what they hold disturbs nobody else.
    private void RepriceApplicant(int applicant)
    {
        if (network[applicant].Held == 0)
        {
            prices.Set(applicant, []);
        }

        var raised = false;
        foreach (var link in network.ArcsOf(applicant))
        {
            if (SignOf(applicant, link.Other, link.Grade) == (link.State.IsHeld ? -1 : 1))
            {
                prices.Set(applicant, price.Add(prices[link.Other], 1, margins.WeightOf(applicant, link.Other, link.Grade)));
                raised |= link.State.IsFree;
            }
        }

        for (var index = network[applicant].Held - 1; raised && index >= 0; index--)
        {
            if (network.HeldLinksOf(applicant)[index] is var link && SignOf(applicant, link.Other, link.Grade) < 0)
            {
                imbalances.Flip(applicant, link.Other, link.State);
            }
        }
    }

    // It takes the price at which its best edge has margin 0, so that all its edges can stay free.
    private void PriceNewPost(int post)
    {
        prices.Set(post, price.Add(prices[network[post].Group], 1, []));
        foreach (var link in network[post].Exists ? network.ArcsOf(post) : [])
        {
            if (SignOf(link.Other, post, link.Grade) > 0)
            {
                prices.Set(post, price.Add(prices[link.Other], -1, margins.WeightOf(link.Other, post, link.Grade)));
            }
        }
    }

    private int SignOf(int applicant, int post, int grade)
    {
        network.Meter.ArcsRead++;
        return margins.SignOfEdge(applicant, post, grade);
    }

    private void ForceSeats(int vertex)
    {
        if (vertex != Vertex.Hub && imbalances.SeatsFilled(vertex) is var filled)
        {
            imbalances.Fill(vertex, margins.SeatsOf(vertex).Nearest(filled) - filled);
        }
    }
}
