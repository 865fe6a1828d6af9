namespace Rankmax;

/// <summary>
/// Keeps the best matching under any rules, as a primal-dual method for minimum-cost flow does (Ahuja, Magnanti and Orlin,
/// "Network Flows", chapter 9). Every vertex has a whole-number price, or potential, at each level.
/// </summary>
/// <remarks>
/// An arc's margin is its weight, plus its head's price, minus its tail's: the negative of its reduced cost. The invariant is
/// <see cref="Invariants.EveryArcAgreesWithItsMargin"/>, which proves the matching best. An update restores it with one
/// shortest-path search for each unit that the change displaced, in O(m log n) comparisons at worst and usually far fewer. The
/// stages' labels are the special case of these prices that the rank-maximal objective allows.
/// </remarks>
internal sealed class PricedEngine : Engine
{
    private readonly PriceTable prices = new();
    private readonly Weights weights;
    private readonly Margins margins;
    private readonly PricedRepair repair;

    /// <summary>The network's grading must be plain.</summary>
    public PricedEngine(Network network)
        : base(network)
    {
        weights = new Weights(network);
        margins = new Margins(network, prices, weights);
        repair = new PricedRepair(network, prices, margins);
        prices.Cover(network.Extent);
    }

    public override bool Serves => weights.AreCurrent;

    public override List<Edge> Solve() => new PricedSolver(Network, prices, weights).Solve();

    public override bool TryRepair(long effortLimit)
    {
        prices.Cover(Network.Extent);
        prices.Recording = true;
        return repair.TryRepair(effortLimit);
    }

    // The repair has counted the moves as its last level.
    public override void KeepPairs()
    {
    }

    public override int WorstLiveGrade(int vertex) => Vertex.Never;

    public override bool IsLive(int applicant, int post, int grade) => margins.SignOfEdge(applicant, post, grade) == 0;

    public override Seats SeatsOf(int vertex) => margins.SeatsOf(vertex);

    public override IEnumerable<Term> PricesOf(int vertex) => Cost.Sum([], 2, prices[vertex]);

    public override void Commit() => prices.Commit();

    public override void Rollback()
    {
        prices.Cover(Network.Extent);
        prices.Rollback();
    }

    public override void Save(int vertex, SnapshotWriter writer)
    {
        writer.Write(prices[vertex].Length);
        foreach (var term in prices[vertex])
        {
            writer.Write(term.Level);
            writer.WriteSigned(term.Value);
        }
    }

    public override void Load(int vertex, ref SnapshotReader reader)
    {
        var count = reader.ReadInt32();
        var price = count <= 64 ? stackalloc Term[count] : new Term[count];
        foreach (ref var term in price)
        {
            term = new Term(reader.ReadInt32(), reader.ReadSigned());
        }

        prices.Set(vertex, price);
    }
}
