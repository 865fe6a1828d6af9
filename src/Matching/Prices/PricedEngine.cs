namespace Rankmax;

/// <summary>
/// Keeps the best matching for any objective, with minimums, by an integer price for each vertex at each level. The stages'
/// labels are the special case of these prices that the rank-maximal objective allows.
/// </summary>
internal sealed class PricedEngine : Engine
{
    private readonly PriceTable prices = new();
    private readonly Weights weights;
    private readonly Margins margins;
    private readonly PricedRepair repair;

    public PricedEngine(Network network, Objective objective)
        : base(network)
    {
        weights = Weights.Of(objective);
        margins = new Margins(network, prices, weights);
        repair = new PricedRepair(network, prices, weights, margins);
        prices.Cover(network.Extent);
    }

    public override bool Serves(Objective objective) =>
        objective == weights.Objective && !StageEngine.Suffices(objective, Network);

    public override List<Edge> Solve() => new PricedSolver(Network, prices, weights).Solve();

    public override bool TryRepair(long effortLimit)
    {
        prices.Cover(Network.Extent);
        prices.Recording = true;
        return repair.TryRepair(effortLimit);
    }

    public override int WorstLiveRank(int vertex) => Vertex.Never;

    public override bool IsLive(int applicant, int post, int rank) => margins.OfEdge(applicant, post, rank).IsEmpty;

    public override Seats SeatsOf(int vertex) => margins.SeatsOf(vertex);

    public override IEnumerable<Price> PricesOf(int vertex) =>
        prices[vertex].ToArray().Select(part => new Price(part.Level, 2 * part.Value));

    public override void Commit() => prices.Commit();

    public override void Rollback()
    {
        prices.Cover(Network.Extent);
        prices.Rollback();
    }

    public override void Save(int vertex, SnapshotWriter writer)
    {
        writer.Write(prices[vertex].Length);
        foreach (var part in prices[vertex])
        {
            writer.Write(part.Level);
            writer.WriteSigned(part.Value);
        }
    }

    public override void Load(int vertex, ref SnapshotReader reader)
    {
        Span<Part> price = stackalloc Part[Math.Min(reader.ReadInt32(), Cost.Levels)];
        foreach (ref var part in price)
        {
            part = new Part(reader.ReadInt32(), reader.ReadSigned());
        }

        prices.Set(vertex, price);
    }
}
