namespace Rankmax;

/// <summary>
/// Keeps a rank-maximal matching and the labels of Irving et al.'s stages, after Nimbhorkar and Rameshwar. An update repairs
/// the stages in order. Each is repaired locally while that is cheaper than a pass over the market, and by such a pass
/// otherwise, so adding or deleting a vertex or an edge takes O(r(m+n)) at worst.
/// </summary>
internal sealed class StageEngine : Engine
{
    private readonly Disturbance disturbance;
    private readonly Eviction eviction;
    private readonly StageRepair repair;
    private readonly IdleMoves idleMoves;
    private readonly bool[] wasUsed = new bool[Limits.Rank + 1];

    public StageEngine(Network network)
        : base(network)
    {
        disturbance = new Disturbance(network, Labels);
        eviction = new Eviction(network, Labels, disturbance);
        repair = new StageRepair(new StageGraph(network, Labels), disturbance);
        idleMoves = new IdleMoves(network);
        Labels.Cover(network.Extent);
    }

    public Labels Labels { get; } = new();

    /// <summary>Leaves out the local repair, which gives the paper's own algorithm.</summary>
    public bool RelabelsEveryStage { get; set; }

    /// <summary>Whether the stages are enough for a market.</summary>
    public static bool Suffices(Objective objective, Network network) =>
        objective == Objective.RankMaximal && network.PostsWithMinimum == 0;

    public override bool Serves(Objective objective) => Suffices(objective, Network);

    public override List<Edge> Solve() => new StageSolver(Network, Labels).Solve();

    public override bool TryRepair(long effortLimit)
    {
        Labels.Cover(Network.Extent);
        Labels.Recording = true;
        disturbance.Begin();
        var lastUsed = FindUsedRanks();

        // The repair reads the old labels of each used rank, so none may be a mere repeat of a stage that it rewrites.
        Labels.Reach(lastUsed);

        // A rank that the matching does not use has no live edge, and its stage repeats the one before.
        for (int stage = 1, nextUsed = 1; stage != Vertex.Never; stage = disturbance.FirstLiveRank(stage, nextUsed))
        {
            var used = stage == nextUsed;
            while (nextUsed <= stage || (nextUsed <= lastUsed && !wasUsed[nextUsed]))
            {
                nextUsed++;
            }

            nextUsed = nextUsed > lastUsed ? Vertex.Never : nextUsed;
            if (!TryRepair(stage, used, nextUsed, effortLimit))
            {
                return false;
            }
        }

        return true;
    }

    public override int WorstLiveRank(int vertex) => Labels.Leaves(vertex, Labels.OpenSide(Network[vertex].Kind));

    public override bool IsLive(int applicant, int post, int rank) => Labels.Freezing(applicant, post, rank) == Vertex.Never;

    public override Seats SeatsOf(int vertex)
    {
        ref readonly var record = ref Network[vertex];
        if (record.Group == Vertex.Hub)
        {
            return new Seats(WorstLiveRank(vertex) == Vertex.Never ? 0 : record.Room, record.Room);
        }

        var parting = Labels.Parting(vertex, record.Group, 1);
        return parting == Vertex.Never ? new Seats(0, record.Room)
            : Labels.At(vertex, parting) == Side.Source || Labels.At(record.Group, parting) == Side.Sink
                ? new Seats(record.Room, record.Room)
            : new Seats(0, 0);
    }

    // A vertex's price at a stage is how far it moves there, on a scale from the source's side at 0 to the sink's at 2.
    public override IEnumerable<Price> PricesOf(int vertex)
    {
        var before = Labels.OpenSide(Network[vertex].Kind);
        for (var stage = Labels.Leaves(vertex, before); stage != Vertex.Never; stage = Labels.NextChange(vertex, stage))
        {
            var side = Labels.At(vertex, stage);
            yield return new Price(Weights.Size + stage, Position(side) - Position(before));
            before = side;
        }

        static int Position(Side side) => side switch { Side.Source => 0, Side.Neither => 1, _ => 2 };
    }

    public override void Commit() => Labels.Commit();

    public override void Rollback()
    {
        Labels.Cover(Network.Extent);
        Labels.Rollback();
    }

    // Each side that the vertex takes, with the stage at which it leaves it, or 0 for the last.
    public override void Save(int vertex, SnapshotWriter writer)
    {
        for (var stage = 1; stage != Vertex.Never;)
        {
            var side = Labels.At(vertex, stage);
            stage = Labels.NextChange(vertex, stage);
            writer.Write((stage % Vertex.Never * 4) + (int)side);
        }
    }

    public override void Load(int vertex, ref SnapshotReader reader)
    {
        for (var stage = 1; stage != 0;)
        {
            var (next, side) = Math.DivRem(reader.ReadInt32(), 4);
            Labels.Reach(stage);
            Labels.Set(vertex, (Side)side, stage, Vertex.Never);
            stage = next;
        }
    }

    private bool TryRepair(int stage, bool used, int nextUsed, long effortLimit)
    {
        Labels.Reach(stage);
        disturbance.AddFlips();
        if (!eviction.TryEvict(stage, Network.Effort + Network.EffortOfASolve))
        {
            return false;
        }

        disturbance.AddFlips();
        disturbance.DropFrozenEdges(stage);
        if (used && stage > 1)
        {
            disturbance.DropUnreachable(stage);
        }

        // A local step costs several steps of a plain pass, so the budget is a fraction of one.
        var budget = 1000 + (Network.Size / 8);
        repair.Begin(stage, nextUsed);
        var repaired =
            (!RelabelsEveryStage && disturbance.Vertices.Length < budget / 4 && repair.TryRepair(Network.Effort + budget))
                || repair.TryRelabel(effortLimit);
        repair.End();
        Network.Meter.MostPathsInAStage = Math.Max(Network.Meter.MostPathsInAStage, repair.Paths);
        if (repaired && repair.Paths > 0 && nextUsed != Vertex.Never)
        {
            idleMoves.Undo(stage);
        }

        return repaired;
    }

    // Marks the ranks that the matching used before the write, and returns the worst.
    private int FindUsedRanks()
    {
        var worst = Network.Loads.HeldPairs.Worst;
        foreach (var entry in Network.Ledger.Entries)
        {
            worst = Math.Max(worst, entry.From.IsHeld ? entry.From.Rank : 0);
        }

        for (var rank = 1; rank <= worst; rank++)
        {
            wasUsed[rank] = Network.Loads.HeldPairs[rank] > 0;
        }

        foreach (var entry in Network.Ledger.Entries)
        {
            wasUsed[entry.From.Rank] |= entry.From.IsHeld;
        }

        return worst;
    }
}
