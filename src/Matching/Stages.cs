using System.Collections.Immutable;

namespace Rankmax;

/// <summary>
/// The stage metadata of Nimbhorkar and Rameshwar, read from a market as it is at the time of each call. It is the same for
/// every best matching. Stages count from 1, and those past the last repeat it. They describe the ranked pairs alone.
/// </summary>
public sealed class Stages
{
    private readonly Network network;
    private readonly VertexIds ids;
    private readonly Func<Engine> engine;

    internal Stages(Network network, VertexIds ids, Func<Engine> engine)
    {
        (this.network, this.ids, this.engine) = (network, ids, engine);
        CurrentLabels();
    }

    /// <summary>The worst rank in any list, and at least 1.</summary>
    public int Count => Math.Max(
        network.Fixed.Worst, Enumerable.Range(1, network.Grading.Depth).LastOrDefault(rank => network.Arcs[rank] > 0, 1));

    /// <summary>All labels and the reduced graph at the end of a stage, in time linear in the market.</summary>
    /// <exception cref="MarketException">The stage is below 1.</exception>
    public Stage Get(int stage)
    {
        var (labels, number) = (CurrentLabels(), Checked(stage));
        var reader = new Describer(network, ids);
        var edges = ImmutableArray.CreateBuilder<Pair>();
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            foreach (var link in network[vertex].Kind == Kind.Applicant ? network.LinksOf(vertex) : [])
            {
                if (link.State.IsArc && link.Grade <= number && Deletion(labels, vertex, link) > number)
                {
                    edges.Add(reader.Pair(vertex, link.Other, link.Grade));
                }
            }
        }

        return new Stage(stage, All(Kind.Applicant), All(Kind.Post), edges.DrainToImmutable());

        ImmutableArray<KeyValuePair<string, Label>> All(Kind kind) =>
            reader.List(kind, vertex => KeyValuePair.Create(ids[vertex], LabelOf(labels, vertex, number))).Items;
    }

    /// <summary>An applicant's label at the end of a stage.</summary>
    /// <exception cref="MarketException">There is no such applicant, or the stage is below 1.</exception>
    public Label LabelOfApplicant(string id, int stage) =>
        LabelOf(CurrentLabels(), ids.Get(Kind.Applicant, id), Checked(stage));

    /// <summary>A post's label at the end of a stage.</summary>
    /// <exception cref="MarketException">There is no such post, or the stage is below 1.</exception>
    public Label LabelOfPost(string id, int stage) => LabelOf(CurrentLabels(), ids.Get(Kind.Post, id), Checked(stage));

    /// <summary>When an applicant first is odd or unreachable, or null if it is even at every stage.</summary>
    /// <exception cref="MarketException">There is no such applicant.</exception>
    public Closing? ClosingOfApplicant(string id) => ClosingOf(ids.Get(Kind.Applicant, id));

    /// <summary>When a post first is odd or unreachable, or null if it is even at every stage.</summary>
    /// <exception cref="MarketException">There is no such post.</exception>
    public Closing? ClosingOfPost(string id) => ClosingOf(ids.Get(Kind.Post, id));

    /// <summary>
    /// The stage at which Irving et al. delete an edge, which comes before its rank if an end closes first. Null if they never
    /// do, and for a pin or an exclusion.
    /// </summary>
    /// <exception cref="MarketException">The applicant neither ranks the post nor is pinned to it.</exception>
    public int? DeletionOf(string applicant, string post)
    {
        var (from, to) = (ids.Get(Kind.Applicant, applicant), ids.Get(Kind.Post, post));
        var state = network.StateOf(from, to);
        if (!state.Exists || (!state.IsPinned && network.RankOf(state) == 0))
        {
            throw Checks.NotRanked(applicant, post);
        }

        return Deletion(CurrentLabels(), from, new Link(state, to)) is var stage && stage <= network.Grading.Depth ? stage : null;
    }

    private int Checked(int stage) =>
        stage >= 1
            ? Math.Min(stage, network.Grading.Depth)
            : throw Checks.Invalid("stage", $"stages count from 1, so there is no stage {stage}");

    // A frozen edge that is held is in every best matching, and so stays in the reduced graph.
    private static int Deletion(Labels labels, int applicant, Link link) =>
        link.State.IsFree ? labels.Freezing(applicant, link.Other, link.Grade) : Vertex.Never;

    private Labels CurrentLabels() => engine() is StageEngine stages && network.Census.DistinctPriorities == 0
        ? stages.Labels
        : throw new MarketException(MarketError.DoesNotApply, "", "only a rank-maximal market without " + network switch
        {
            { Census.HasMinimumsBeyondPosts: true } => "minimums has stages, and an applicant or a group of this one has a minimum",
            { Census.HasMinimums: true } => "minimums has stages, and a post of this one has a minimum",
            { Policy.Objective: not Objective.RankMaximal } => "minimums has stages, and this one has another objective",
            { Policy.Protect: not Protect.None } => "promises has stages, and this one protects its promises",
            { Policy.Balance: not Balance.None } => "balance has stages, and this one makes its loads even",
            _ => "priorities has a stage for each rank, and an applicant of this one has a priority",
        });

    private Label LabelOf(Labels labels, int vertex, int stage) => labels.At(vertex, stage) switch
    {
        Side.Neither => Label.Unreachable,
        var side => side == Labels.OpenSide(network[vertex].Kind) ? Label.Even : Label.Odd,
    };

    private Closing? ClosingOf(int vertex)
    {
        var labels = CurrentLabels();
        var stage = labels.Leaves(vertex, Labels.OpenSide(network[vertex].Kind));
        return stage > network.Grading.Depth ? null : new Closing(stage, LabelOf(labels, vertex, stage));
    }
}
