namespace Rankmax;

/// <summary>
/// Keeps the best matching for any objective, with minimums, by an integer price for each vertex at each level. The stages'
/// labels are the special case of these prices that the rank-maximal objective allows.
/// </summary>
internal sealed class PricedEngine : Engine
{
    private readonly Weights weights;
    private readonly Margins margins;
    private readonly PricedRepair repair;

    public PricedEngine(Network network, Objective objective)
        : base(network)
    {
        weights = new Weights(objective);
        margins = new Margins(network, Prices, weights);
        repair = new PricedRepair(network, Prices, weights, margins);
        Prices.Cover(network.Extent);
    }

    public PriceTable Prices { get; } = new();

    public override bool Serves(Objective objective) => objective == weights.Objective && !StageEngine.Suffices(objective, Network);

    public override List<Edge> Solve() => new PricedSolver(Network, Prices, weights).Solve();

    public override bool TryRepair(long effortLimit)
    {
        Prices.Cover(Network.Extent);
        Prices.Recording = true;
        return repair.TryRepair(effortLimit);
    }

    public override int WorstLiveRank(int vertex) => Vertex.Never;

    public override bool IsLive(int applicant, int post, int rank) => margins.OfEdge(applicant, post, rank).Level == Weights.NoLevel;

    public override Seats SeatsOf(int vertex) => margins.SeatsAt(vertex, Weights.NoLevel);

    public override IEnumerable<Price> PricesOf(int vertex) => Enumerable.Range(0, Prices.CountOf(vertex))
        .Select(index => Prices.EntryOf(vertex, index))
        .Select(entry => new Price(entry.Level, 2 * entry.Price));

    public override void Commit() => Prices.Commit();

    public override void Rollback()
    {
        Prices.Cover(Network.Extent);
        Prices.Rollback();
    }

    public override void Save(int vertex, SnapshotWriter writer)
    {
        writer.Write(Prices.CountOf(vertex));
        for (var index = 0; index < Prices.CountOf(vertex); index++)
        {
            var (level, price) = Prices.EntryOf(vertex, index);
            writer.Write(level);
            writer.WriteSigned(price);
        }
    }

    public override void Load(int vertex, ref SnapshotReader reader)
    {
        for (var count = reader.ReadInt32(); count > 0; count--)
        {
            Prices.Add(vertex, reader.ReadInt32(), reader.ReadSigned());
        }
    }
}
