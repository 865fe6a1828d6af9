using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>
/// The residual graph of one stage: its flow is the pairs of that grade or better, and it has only the arcs that the sides of
/// the earlier stages leave live. Nothing is built; arcs are filtered as they are read.
/// </summary>
internal sealed class StageGraph(Network network, Labels labels)
{
    public Network Network => network;

    public Labels Labels => labels;

    public int Stage { get; set; }

    public Side SideOf(int vertex) => labels.At(vertex, Stage);

    /// <summary>Whether a vertex has a residual arc from the source, or to the sink. Such an arc is always live.</summary>
    public bool Touches(int vertex, Side side)
    {
        ref readonly var record = ref network[vertex];
        return record.FullAt > Stage && (side == Side.Source ? record.Kind == Kind.Applicant : record.FeedsSink);
    }

    /// <summary>The arcs that leave a vertex, or that enter it. Each is given by its other end.</summary>
    public Arcs ArcsOf(int vertex, bool leaving) => new(this, vertex, leaving);

    /// <summary>The first few of the links that <see cref="ArcsOf"/> will look at, found without reading their other ends.</summary>
    public ReadOnlySpan<Link> FirstLinksOf(int vertex, bool leaving)
    {
        var links = network[vertex].Kind == Kind.Applicant == leaving ? network.LinksOf(vertex)[network[vertex].Held..] : network.HeldLinksOf(vertex);
        var count = 0;
        while (count < Math.Min(links.Length, 8) && links[count].Grade <= Stage)
        {
            count++;
        }

        return links[..count];
    }

    /// <summary>Whether there is a live residual arc from a post to its group, or back.</summary>
    public bool HasGroupArc(int post, bool toGroup) =>
        (toGroup ? network[post].FullAt > Stage : network.HeldLinksOf(post) is [var best, ..] && best.Grade <= Stage)
        && labels.Parting(post, network[post].Group, 1) >= Stage;

    private bool IsLiveInDepth(int vertex, Link link, bool leaving) => network[vertex].Kind switch
    {
        Kind.Applicant => labels.Freezing(vertex, link.Other, link.Grade) >= Stage,
        Kind.Post => labels.Freezing(link.Other, vertex, link.Grade) >= Stage,
        _ => HasGroupArc(link.Other, toGroup: !leaving),
    };

    public ref struct Arcs
    {
        private readonly StageGraph graph;
        private readonly ReadOnlySpan<Link> links;
        private readonly ulong[] histories;
        private readonly ulong history;
        private readonly ulong earlierStages;
        private readonly long end;
        private readonly int vertex;
        private readonly bool leaving;
        private readonly bool firstWordDecides;
        private int group;
        private int index;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Arcs(StageGraph graph, int vertex, bool leaving)
        {
            ref readonly var record = ref graph.Network[vertex];
            (this.graph, this.vertex, this.leaving, group) = (graph, vertex, leaving, record.Group);
            histories = graph.Labels.First;
            history = histories[vertex];
            earlierStages = Labels.Before(graph.Stage);
            firstWordDecides = graph.Stage <= Labels.StagesInWord && record.Kind != Kind.Group;
            links = graph.Network.LinksOf(vertex);

            // Free edges lead from applicants to posts, and held ones back. A vertex has none past its closing stage.
            var worstGrade = Math.Min(graph.Stage, graph.Labels.Leaves(vertex, Labels.OpenSide(record.Kind)));
            var free = record.Kind == Kind.Group || (record.Kind == Kind.Applicant) == leaving;
            index = free && record.Kind != Kind.Group ? record.Held : 0;
            end = new Link(free ? EdgeState.Free(worstGrade + 1) : EdgeState.Held(worstGrade + 1), 0).Bits;
        }

        public Link Current { get; private set; }

        public readonly Arcs GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            if (group != Vertex.Hub)
            {
                (Current, group) = (new Link(EdgeState.Free(1), group), Vertex.Hub);
                graph.Network.Meter.ArcsRead++;
                if (graph.HasGroupArc(vertex, toGroup: leaving))
                {
                    return true;
                }
            }

            while ((uint)index < (uint)links.Length && links[index].Bits < end)
            {
                // The ends of a live edge were on opposite sides before its grade, and on the same side since.
                var link = links[index++];
                graph.Network.Meter.ArcsRead++;
                if (((histories[link.Other] ^ history ^ Labels.Before(link.Grade)) & earlierStages) == 0
                    && (firstWordDecides || graph.IsLiveInDepth(vertex, link, leaving)))
                {
                    Current = link;
                    return true;
                }
            }

            return false;
        }
    }
}
