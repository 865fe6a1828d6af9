namespace Rankmax;

/// <summary>
/// Makes every arc agree with its margin again after a write. A fault is an arc that does not, filed under the level of its
/// verdict. The earliest level goes first: its faulty arcs are filled or emptied and the imbalances routed. That can only
/// make faults at later levels, on arcs whose flow changed or that touch a vertex whose price did.
/// </summary>
internal sealed class PricedRepair : Level
{
    private readonly Network network;
    private readonly PriceTable prices;
    private readonly Weights weights;
    private readonly Margins margins;
    private readonly Imbalances imbalances;
    private readonly Router router;

    // A fault in a vertex's seats is filed as an edge of rank 0 from that vertex.
    private readonly PriorityQueue<Edge, int> faults = new();
    private bool[] isRepriced = [];
    private List<int> repriced = [];
    private int level;

    public PricedRepair(Network network, PriceTable prices, Weights weights, Margins margins)
    {
        (this.network, this.prices, this.weights, this.margins) = (network, prices, weights, margins);
        imbalances = new Imbalances(network);
        router = new Router(network, imbalances, this);
    }

    /// <summary>Returns false, half done, if the effort passes the limit.</summary>
    public bool TryRepair(long effortLimit)
    {
        Growth.Cover(ref isRepriced, network.Extent);
        faults.Clear();
        CheckEdits();
        while (faults.TryPeek(out _, out level))
        {
            var stepsBefore = network.Steps.Length;
            imbalances.Clear();
            while (faults.TryPeek(out _, out var next) && next == level)
            {
                Force(faults.Dequeue());
            }

            var balanced = router.TryBalance(effortLimit);
            CheckRouted(stepsBefore);
            if (!balanced)
            {
                return false;
            }
        }

        return true;
    }

    public override int WorstLiveRank(int vertex) => Vertex.Never;

    public override long? MarginOf(int applicant, int post, Key key) => margins.OfEdge(applicant, post, key.Rank) switch
    {
        var verdict when verdict.Level == level => verdict.Margin,
        var verdict => verdict.Level > level ? 0 : null,
    };

    public override Seats SeatsOf(int vertex) => margins.SeatsAt(vertex, level);

    public override void AddToPrice(int vertex, long amount)
    {
        prices.Add(vertex, level, amount);
        if (!isRepriced[vertex])
        {
            isRepriced[vertex] = true;
            repriced.Add(vertex);
        }
    }

    private void CheckEdits()
    {
        foreach (var (vertex, before) in network.Edits)
        {
            ref readonly var record = ref network[vertex];
            if (!record.Exists || (record.Held == 0 && (record.Kind == Kind.Applicant || (record.Kind == Kind.Post && !before.Exists))))
            {
                PriceAfresh(vertex);
            }

            CheckSeats(vertex);
        }

        foreach (var step in network.Steps)
        {
            if (step.To.IsFree)
            {
                Check(step.Applicant, step.Post, step.To);
            }

            if (step.From.IsHeld)
            {
                CheckSeats(step.Applicant);
                CheckSeats(step.Post);
                CheckSeats(network[step.Post].Group);
            }
        }
    }

    // A vertex that holds nothing takes the prices at which its best edge has margin 0, so that none of its edges is a fault.
    private void PriceAfresh(int vertex)
    {
        prices.Copy(network[vertex].Group, vertex);
        var sign = network[vertex].Kind == Kind.Applicant ? 1 : -1;
        foreach (var link in network.LinksOf(vertex))
        {
            var (applicant, post) = sign > 0 ? (vertex, link.Other) : (link.Other, vertex);
            if (link.Key.IsFree && margins.OfEdge(applicant, post, link.Rank).Margin > 0)
            {
                prices.Copy(link.Other, vertex);
                prices.Add(vertex, Weights.Size, weights.CountsPairs ? sign : 0);
                prices.Add(vertex, weights.LevelOf(link.Rank), sign * weights.WeightOf(link.Rank));
            }
        }
    }

    // A fault may have been mended since it was filed. If it has moved to a later level, it was filed again.
    private void Force(Edge fault)
    {
        if (fault.Rank == 0)
        {
            var filled = imbalances.SeatsFilled(fault.Applicant);
            imbalances.Fill(fault.Applicant, SeatsOf(fault.Applicant).Best.Nearest(filled) - filled);
        }
        else if (network.KeyOf(fault) is { Exists: true } key
            && margins.OfEdge(fault.Applicant, fault.Post, fault.Rank) is var verdict && verdict.Level == level && verdict.Forbids(key))
        {
            imbalances.Flip(fault.Applicant, fault.Post, key);
        }
    }

    private void CheckRouted(int stepsBefore)
    {
        foreach (var step in network.Steps[stepsBefore..])
        {
            Check(step.Applicant, step.Post, step.To);
        }

        foreach (var vertex in imbalances.Touched)
        {
            CheckSeats(vertex);
        }

        foreach (var vertex in repriced)
        {
            isRepriced[vertex] = false;
            CheckAllArcs(vertex);
        }

        Growth.Clear(ref repriced);
    }

    private void CheckAllArcs(int vertex)
    {
        CheckSeats(vertex);
        var kind = network[vertex].Kind;
        foreach (var link in network.LinksOf(vertex))
        {
            if (kind == Kind.Group)
            {
                CheckSeats(link.Other);
            }
            else if (link.Key.IsArc)
            {
                Check(kind == Kind.Applicant ? vertex : link.Other, kind == Kind.Applicant ? link.Other : vertex, link.Key);
            }
        }
    }

    private void Check(int applicant, int post, Key key)
    {
        network.Meter.ArcsRead++;
        if (margins.OfEdge(applicant, post, key.Rank) is var verdict && verdict.Forbids(key))
        {
            faults.Enqueue(new Edge(applicant, post, key.Rank), verdict.Level);
        }
    }

    private void CheckSeats(int vertex)
    {
        if (vertex != Vertex.Hub && margins.FirstFault(vertex) is not Weights.NoLevel and var faulty)
        {
            faults.Enqueue(new Edge(vertex, vertex, 0), faulty);
        }
    }
}
