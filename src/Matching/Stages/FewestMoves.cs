namespace Rankmax;

/// <summary>
/// The last level: among the best matchings, the one that keeps the most pairs from before the write. It puts the old flow
/// back on every live edge, and balances what that upsets, with a weight of 1 on each old pair.
/// </summary>
internal sealed class FewestMoves : Metric
{
    private readonly Network network;
    private readonly StageEngine engine;
    private readonly Imbalances imbalances;
    private readonly Router router;
    private readonly DeadEnds deadEnds;
    private readonly VertexMap<long> prices = new();

    public FewestMoves(StageEngine engine)
    {
        (network, this.engine) = (engine.Network, engine);
        imbalances = new Imbalances(network);
        router = new Router(network, imbalances, this);
        deadEnds = new DeadEnds(engine);
    }

    /// <summary>After a repair: works from the edges that changed, unless that turns out dearer than the whole market.</summary>
    public void Restore()
    {
        try
        {
            if (!AnyLivePairWasDropped())
            {
                return;
            }

            deadEnds.Find();
            if (AnyLivePairWasDropped() && !TryRestoreLocally())
            {
                NearestMatching.Hold(engine, network.Log.Ledger.WasPair);
            }
        }
        finally
        {
            deadEnds.Clear();
        }
    }

    public override void Begin() => prices.Release(network.Extent);

    public override int Compare(long left, long right) => left.CompareTo(right);

    public override int WorstGrade(int vertex) => engine.WorstLiveGrade(vertex);

    public override void Fetch(ReadOnlySpan<Link> links)
    {
        foreach (var link in links)
        {
            Cache.Fetch(in engine.Labels.First[link.Other]);
        }
    }

    public override long MagnitudeOfEdge(int applicant, int post, EdgeState state) => MayChange(applicant, post, state.Grade) ? 0 : Unreachable;

    public override long AcrossEdge(long distance, int applicant, int post, EdgeState state)
    {
        var margin = (network.Log.Ledger.WasPair(applicant, post, state.IsHeld) ? 1 : 0) + prices[post] - prices[applicant];
        return distance + (state.IsHeld ? margin : -margin);
    }

    public override (long Distance, int Room) AcrossSeats(long distance, int vertex, int filled, bool filling)
    {
        ref readonly var record = ref network[vertex];
        var room = filling
            ? (filled < record.Room ? engine.SeatsOf(vertex).High - filled : 0)
            : filled - engine.SeatsOf(vertex).Low;
        if (room == 0)
        {
            return (Unreachable, 0);
        }

        var margin = record.Kind == Kind.Applicant
            ? prices[vertex]
            : (record.FeedsSink ? 0 : prices[record.Group]) - prices[vertex];
        return (distance + (filling ? -margin : margin), room);
    }

    public override void Reprice(int vertex, long near, long far, int sign) => prices.Touch(vertex) += sign * (far - near);

    private bool MayChange(Step entry) => entry.To.IsArc && MayChange(entry.Applicant, entry.Post, entry.To.Grade);

    private bool MayChange(int applicant, int post, int grade) =>
        engine.IsLive(applicant, post, grade) && !deadEnds.Has(applicant) && !deadEnds.Has(post);

    private bool TryRestoreLocally()
    {
        imbalances.Clear();
        foreach (var entry in network.Log.Ledger.Entries)
        {
            if (entry.From.IsPair != entry.To.IsPair && MayChange(entry))
            {
                imbalances.Flip(entry.Applicant, entry.Post, entry.To);
            }
        }

        return router.TryBalance(network.Effort + network.EffortOfASolve);
    }

    private bool AnyLivePairWasDropped()
    {
        foreach (var entry in network.Log.Ledger.Entries)
        {
            if (entry.From.IsPair && entry.To.IsFree && MayChange(entry))
            {
                return true;
            }
        }

        return false;
    }
}
