namespace Rankmax;

/// <summary>
/// Keeps a rank-maximal matching and the labels of Irving et al.'s stages, after Nimbhorkar and Rameshwar. An update repairs
/// the stages in order. Each is repaired locally while that is cheaper than a pass over the market, and by such a pass
/// otherwise, so adding or deleting a vertex or an edge takes O(r(m+n)) at worst.
/// </summary>
/// <remarks>
/// At each stage the pairs of that grade or better are a maximum flow along live arcs, and every vertex is labelled by its side
/// of that flow's residual graph. Read as prices, the labels meet <see cref="Invariants.EveryArcAgreesWithItsMargin"/>.
/// See Irving, Kavitha, Mehlhorn, Michail and Paluch, "Rank-maximal matchings" (2006), and Nimbhorkar and Rameshwar,
/// "Dynamic Rank-Maximal Matchings" (2017).
/// </remarks>
internal sealed class StageEngine : Engine
{
    private const int SmallEffort = 50_000;

    private readonly Disturbance disturbance;
    private readonly Eviction eviction;
    private readonly StageRepair repair;
    private readonly IdleMoves idleMoves;
    private readonly bool[] wasUsed = new bool[EdgeState.GradeSpan];
    private readonly Grading grading;
    private FewestMoves? fewestMoves;

    public StageEngine(Network network)
        : base(network)
    {
        grading = network.Grading;
        disturbance = new Disturbance(network, Labels);
        eviction = new Eviction(network, Labels, disturbance);
        repair = new StageRepair(new StageGraph(network, Labels), disturbance);
        idleMoves = new IdleMoves(network);
        Labels.Cover(network.Extent);
    }

    public Labels Labels { get; } = new();

    /// <summary>Leaves out the local repair, which gives the paper's own algorithm.</summary>
    public bool RelabelsEveryStage { get; set; }

    public override bool Serves => grading == Network.Grading && StageGrading.Suits(Network);

    public override List<Edge> Solve() => new StageSolver(Network, Labels).Solve();

    public override bool TryRepair(long effortLimit)
    {
        Labels.Cover(Network.Extent);
        Labels.Recording = true;
        disturbance.Begin();
        var lastUsed = FindUsedGrades();

        // The repair reads the old labels of each used grade, so none may be a mere repeat of a stage that it rewrites.
        Labels.Reach(lastUsed);

        // Where lists are deep and agree, each of many stages can read most of the market again, which a solve does not.
        var deepLimit = Network.Effort + SmallEffort + (Network.Size / 8);

        // A grade that the matching does not use has no live edge, and its stage repeats the one before.
        for (int stage = 1, nextUsed = 1; stage != Vertex.Never; stage = disturbance.FirstLiveGrade(stage, nextUsed))
        {
            var used = stage == nextUsed;
            while (nextUsed <= stage || (nextUsed <= lastUsed && !wasUsed[nextUsed]))
            {
                nextUsed++;
            }

            nextUsed = nextUsed > lastUsed ? Vertex.Never : nextUsed;
            if ((stage > Labels.StagesInWord && Network.Effort > deepLimit) || !TryRepair(stage, used, nextUsed, effortLimit))
            {
                return false;
            }
        }

        return true;
    }

    public override void KeepPairs() => (fewestMoves ??= new FewestMoves(this)).Restore();

    public override int WorstLiveGrade(int vertex) => Labels.Leaves(vertex, Labels.OpenSide(Network[vertex].Kind));

    public override bool IsLive(int applicant, int post, int grade) => Labels.Freezing(applicant, post, grade) == Vertex.Never;

    public override Seats SeatsOf(int vertex)
    {
        ref readonly var record = ref Network[vertex];
        if (record.Group == Vertex.Hub)
        {
            return new Seats(WorstLiveGrade(vertex) == Vertex.Never ? 0 : record.Room, record.Room);
        }

        var parting = Labels.Parting(vertex, record.Group, 1);
        return parting == Vertex.Never ? new Seats(0, record.Room)
            : Labels.At(vertex, parting) == Side.Source || Labels.At(record.Group, parting) == Side.Sink
                ? new Seats(record.Room, record.Room)
            : new Seats(0, 0);
    }

    // A vertex's price at a stage is how far it moves there, on a scale from the source's side at 0 to the sink's at 2.
    public override IEnumerable<Term> PricesOf(int vertex)
    {
        var levels = Levels.Of(Network);
        var before = Labels.OpenSide(Network[vertex].Kind);
        for (var stage = Labels.Leaves(vertex, before); stage != Vertex.Never; stage = Labels.NextChange(vertex, stage))
        {
            var side = Labels.At(vertex, stage);
            var level = stage == grading.Unranked
                ? Levels.OfUnrankedPairs(0)
                : levels.OfRank(grading.PriorityOf(stage), grading.RankOf(stage));
            yield return new Term(level, Position(side) - Position(before));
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
                || ((stage <= Labels.StagesInWord || Network.Size < SmallEffort) && repair.TryRelabel(effortLimit));
        repair.End();
        Network.Meter.MostPathsInAStage = Math.Max(Network.Meter.MostPathsInAStage, repair.Paths);
        if (repaired && repair.Paths > 0 && nextUsed != Vertex.Never)
        {
            idleMoves.Undo(stage);
        }

        return repaired;
    }

    // Marks the grades that the matching used before the write, and returns the worst.
    private int FindUsedGrades()
    {
        var worst = Network.Loads.Held.Worst;
        foreach (var entry in Network.Log.Ledger.Entries)
        {
            worst = Math.Max(worst, entry.From.IsHeld ? entry.From.Grade : 0);
        }

        for (var grade = 1; grade <= worst; grade++)
        {
            wasUsed[grade] = Network.Loads.Held[grade] > 0;
        }

        foreach (var entry in Network.Log.Ledger.Entries)
        {
            wasUsed[entry.From.Grade] |= entry.From.IsHeld;
        }

        return worst;
    }
}
