using System.Collections.Immutable;

namespace Rankmax;

/// <summary>
/// The stage metadata of Nimbhorkar and Rameshwar, read from a market as it is at the time of each call. It is the same for
/// every best matching. Stages count from 1, and those past the last repeat it.
/// </summary>
public sealed class Stages
{
    private readonly Network network;
    private readonly Names names;
    private readonly Func<Engine> engine;

    internal Stages(Network network, Names names, Func<Engine> engine)
    {
        (this.network, this.names, this.engine) = (network, names, engine);
        CurrentLabels();
    }

    /// <summary>The worst rank in any list, and at least 1.</summary>
    public int Count => Math.Max(1, network.Edges.Worst);

    /// <summary>All labels and the reduced graph at the end of a stage, in time linear in the market.</summary>
    /// <exception cref="MarketException">The stage is below 1.</exception>
    public Stage Get(int stage)
    {
        var (labels, number) = (CurrentLabels(), Checked(stage));
        var reader = new MarketReader(network, names);
        var edges = ImmutableArray.CreateBuilder<Pair>();
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            foreach (var link in network[vertex].Kind == Kind.Applicant ? network.LinksOf(vertex) : [])
            {
                if (link.Key.IsArc && link.Rank <= number && Deletion(labels, vertex, link) > number)
                {
                    edges.Add(reader.Pair(vertex, link.Other, link.Rank));
                }
            }
        }

        return new Stage(stage, All(Kind.Applicant), All(Kind.Post), edges.DrainToImmutable());

        ImmutableArray<KeyValuePair<string, Label>> All(Kind kind) =>
            reader.List(kind, vertex => KeyValuePair.Create(names[vertex], LabelOf(labels, vertex, number))).Items;
    }

    /// <summary>An applicant's label at the end of a stage.</summary>
    /// <exception cref="MarketException">There is no such applicant, or the stage is below 1.</exception>
    public Label LabelOfApplicant(string id, int stage) =>
        LabelOf(CurrentLabels(), names.Get(Kind.Applicant, id), Checked(stage));

    /// <summary>A post's label at the end of a stage.</summary>
    /// <exception cref="MarketException">There is no such post, or the stage is below 1.</exception>
    public Label LabelOfPost(string id, int stage) => LabelOf(CurrentLabels(), names.Get(Kind.Post, id), Checked(stage));

    /// <summary>When an applicant first is odd or unreachable, or null if it is even at every stage.</summary>
    /// <exception cref="MarketException">There is no such applicant.</exception>
    public Closing? ClosingOfApplicant(string id) => ClosingOf(names.Get(Kind.Applicant, id));

    /// <summary>When a post first is odd or unreachable, or null if it is even at every stage.</summary>
    /// <exception cref="MarketException">There is no such post.</exception>
    public Closing? ClosingOfPost(string id) => ClosingOf(names.Get(Kind.Post, id));

    /// <summary>
    /// The stage at which Irving et al. delete an edge, which comes before its rank if an end closes first. Null if they never
    /// do, and for a pin.
    /// </summary>
    /// <exception cref="MarketException">The applicant neither ranks the post nor is pinned to it.</exception>
    public int? DeletionOf(string applicant, string post)
    {
        var (from, to) = (names.Get(Kind.Applicant, applicant), names.Get(Kind.Post, post));
        var key = network.KeyOf(from, to);
        if (!key.Exists)
        {
            throw Rules.NotRanked(applicant, post);
        }

        return Deletion(CurrentLabels(), from, new Link(key, to)) is var stage and not Vertex.Never ? stage : null;
    }

    private static int Checked(int stage) =>
        stage >= 1
            ? Math.Min(stage, Limits.Rank)
            : throw Rules.Invalid("stage", $"stages count from 1, so there is no stage {stage}");

    // A frozen edge that is held is in every best matching, and so stays in the reduced graph.
    private static int Deletion(Labels labels, int applicant, Link link) =>
        link.Key.IsFree ? labels.Freezing(applicant, link.Other, link.Rank) : Vertex.Never;

    private Labels CurrentLabels() => engine() is StageEngine stages
        ? stages.Labels
        : throw new MarketException(MarketError.DoesNotApply, "", network.PostsWithMinimum > 0
            ? "only a rank-maximal market without minimums has stages, and a post of this one has a minimum"
            : "only a rank-maximal market without minimums has stages, and this one has another objective");

    private Label LabelOf(Labels labels, int vertex, int stage) => labels.At(vertex, stage) switch
    {
        Side.Neither => Label.Unreachable,
        var side => side == Labels.OpenSide(network[vertex].Kind) ? Label.Even : Label.Odd,
    };

    private Closing? ClosingOf(int vertex)
    {
        var labels = CurrentLabels();
        var stage = labels.Leaves(vertex, Labels.OpenSide(network[vertex].Kind));
        return stage == Vertex.Never ? null : new Closing(stage, LabelOf(labels, vertex, stage));
    }
}
