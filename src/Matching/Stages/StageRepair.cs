namespace Rankmax;

/// <summary>
/// Makes one stage's matching maximum again, and its labels true, starting from what is disturbed.
/// </summary>
/// <remarks>
/// The labels are true when two things hold. Every vertex on a side has a path that joins it to the source or the sink
/// within that side: shrinking restores this. And no residual arc leaves the source's side or enters the sink's: growing
/// restores this, and where the sides meet there is an augmenting path. Shrinking never makes a new arc of that kind.
/// </remarks>
internal sealed class StageRepair(StageGraph graph, Disturbance disturbance)
{
    private readonly Network network = graph.Network;
    private readonly StageSearch search = new(graph);
    private readonly Scratch<int> suspects = new();
    private readonly Scratch<(int Vertex, bool Leaving)> unscanned = new();
    private readonly Scratch<(int Vertex, Side Before, ulong History)> changed = new();
    private bool[] hasChanged = [];
    private int sameUntil;
    private int lastStage;
    private long effortLimit;

    /// <summary>Augmenting paths used in the current stage.</summary>
    public int Paths { get; private set; }

    private bool OverBudget => network.Effort > effortLimit;

    /// <summary>Starts a stage. Its labels also hold for the stages after it, up to the given one.</summary>
    public void Begin(int stage, int until)
    {
        (graph.Stage, sameUntil, Paths) = (stage, until, 0);

        // Changed sides are noted only for a later stage, which needs a worse grade in the old matching or in the new market.
        lastStage = until == Vertex.Never ? network.Arcs.Worst : Vertex.Never;
        Growth.Cover(ref hasChanged, network.Extent);

        // Any are left only if the stage before was cancelled.
        foreach (var (vertex, _, _) in changed)
        {
            hasChanged[vertex] = false;
        }

        changed.Release();
        suspects.Release();
        unscanned.Release();
        search.Begin();
    }

    /// <summary>Repairs the stage locally. Returns false, with the labels half done, if the effort passes the limit.</summary>
    public bool TryRepair(long limit)
    {
        effortLimit = limit;
        FindSuspects();
        Shrink();
        foreach (var vertex in disturbance.Vertices)
        {
            while (!OverBudget && !MendOwnArcs(vertex))
            {
                Shrink();
            }
        }

        foreach (var edge in disturbance.Edges)
        {
            if (!OverBudget && edge.Grade <= graph.Stage && !Mend(edge))
            {
                Shrink();
            }
        }

        for (var index = 0; index < unscanned.Count && !OverBudget; index++)
        {
            while (!OverBudget && !Grow(unscanned[index].Vertex, unscanned[index].Leaving))
            {
                Shrink();
            }
        }

        return !OverBudget;
    }

    /// <summary>
    /// The paper's own step: augments and labels the stage by searches of the whole graph. Returns false if it would take
    /// more paths than the paper's updates do, and the effort has passed the limit.
    /// </summary>
    public bool TryRelabel(long limit)
    {
        network.Meter.StagesRelabelled++;
        while (search.Flood(Side.Source) is var end and not StageSearch.NotFound)
        {
            if (Paths >= 2 && network.Effort > limit)
            {
                return false;
            }

            suspects.Count = 0;
            search.Reverse(end, suspects);
            CountPath();
        }

        LabelFlooded(Side.Source);
        search.Flood(Side.Sink);
        LabelFlooded(Side.Sink);
        return true;
    }

    /// <summary>Ends the stage, and passes on the vertices whose side is not what it was.</summary>
    public void End()
    {
        foreach (var (vertex, before, history) in changed)
        {
            hasChanged[vertex] = false;
            if (graph.SideOf(vertex) != before)
            {
                disturbance.AddRelabelled(vertex, history);
            }
        }

        changed.Release();
    }

    private void FindSuspects()
    {
        foreach (var vertex in disturbance.Vertices)
        {
            if (disturbance.Doubts(vertex, graph.SideOf(vertex)))
            {
                suspects.Add(vertex);
            }
        }

        foreach (var (vertex, history) in disturbance.Relabelled)
        {
            if (OverBudget)
            {
                return;
            }

            SuspectOldNeighbours(vertex, history);
            unscanned.Add((vertex, true));
            unscanned.Add((vertex, false));
        }
    }

    // A relabelled vertex may have been the way by which a neighbour reached its side, along an arc that is now frozen.
    private void SuspectOldNeighbours(int vertex, ulong oldHistory)
    {
        var side = graph.SideOf(vertex);
        if (side == Side.Neither)
        {
            return;
        }

        ref readonly var record = ref network[vertex];
        if (record.Group != Vertex.Hub && graph.SideOf(record.Group) == side)
        {
            suspects.Add(record.Group);
        }

        var earlierStages = Labels.Before(graph.Stage);
        var free = record.Kind == Kind.Group || (record.Kind == Kind.Applicant) == (side == Side.Source);
        var worstGrade = Math.Min(graph.Stage, Labels.Leaves(oldHistory, Labels.OpenSide(record.Kind)));
        var end = free ? EdgeState.Free(worstGrade) : EdgeState.Held(worstGrade);
        foreach (var link in network.LinksOf(vertex)[(free && record.Kind != Kind.Group ? record.Held : 0)..])
        {
            if (link.State.Bits > end.Bits)
            {
                break;
            }

            // A neighbour that was relabelled itself is a suspect already.
            network.Meter.ArcsRead++;
            if (((graph.Labels.First[link.Other] ^ oldHistory ^ Labels.Before(link.Grade)) & earlierStages) == 0
                && graph.SideOf(link.Other) == side)
            {
                suspects.Add(link.Other);
            }
        }
    }

    // A suspect stays if a search finds spare capacity. If not, all that the search visited leave, and what they led to is
    // suspect.
    private void Shrink()
    {
        search.ForgetProofs();
        for (var index = 0; index < suspects.Count && !OverBudget; index++)
        {
            var side = graph.SideOf(suspects[index]);
            if (side == Side.Neither || search.Prove(suspects[index], side))
            {
                continue;
            }

            foreach (var vertex in search.Visited)
            {
                SetSide(vertex, Side.Neither);
            }

            foreach (var vertex in search.Visited)
            {
                foreach (var arc in graph.ArcsOf(vertex, leaving: side == Side.Source))
                {
                    if (graph.SideOf(arc.Other) == side)
                    {
                        suspects.Add(arc.Other);
                    }
                }
            }
        }

        suspects.Count = 0;
    }

    // This and the other ways of mending arcs return false after an augmentation, which leaves suspects.
    private bool MendOwnArcs(int vertex)
    {
        var open = Labels.OpenSide(network[vertex].Kind);
        if (graph.Touches(vertex, open) && graph.SideOf(vertex) != open)
        {
            if (graph.SideOf(vertex) != Side.Neither)
            {
                AugmentFrom(vertex, graph.SideOf(vertex));
                CountPath();
                return false;
            }

            Join(vertex, open);
        }

        var group = network[vertex].Group;
        return group == Vertex.Hub
            || graph.SideOf(vertex) == graph.SideOf(group)
            || ((!graph.HasGroupArc(vertex, toGroup: true) || Mend(vertex, group, EdgeState.Free(1)))
                && (!graph.HasGroupArc(vertex, toGroup: false) || Mend(group, vertex, EdgeState.Free(1))));
    }

    private bool Mend(Edge edge)
    {
        network.Meter.ArcsRead++;
        if (graph.SideOf(edge.Applicant) == graph.SideOf(edge.Post))
        {
            return true;
        }

        var state = network.StateOf(edge);
        return !state.Exists || (state.IsFree ? Mend(edge.Applicant, edge.Post, state) : Mend(edge.Post, edge.Applicant, state));
    }

    private bool Grow(int vertex, bool leaving)
    {
        // Any arc may leave the sink's side, or enter the source's.
        if (graph.SideOf(vertex) == (leaving ? Side.Sink : Side.Source))
        {
            return true;
        }

        foreach (var arc in graph.ArcsOf(vertex, leaving))
        {
            if (!(leaving ? Mend(vertex, arc.Other, arc.State) : Mend(arc.Other, vertex, arc.State)))
            {
                return false;
            }
        }

        return true;
    }

    private bool Mend(int tail, int head, EdgeState state)
    {
        switch (graph.SideOf(tail), graph.SideOf(head))
        {
            case (Side.Source, Side.Neither):
                Join(head, Side.Source);
                break;
            case (Side.Neither, Side.Sink):
                Join(tail, Side.Sink);
                break;
            case (Side.Source, Side.Sink):
                AugmentThrough(tail, head, state);
                return false;
        }

        return true;
    }

    private void AugmentThrough(int tail, int head, EdgeState state)
    {
        // The sides are disjoint, so one set of marks holds both halves of the path.
        var (start, end) = (search.FindSpare(tail, Side.Source), search.FindSpare(head, Side.Sink));
        search.Reverse(tail, new Link(state, head));
        Reverse(start);
        Reverse(end);
        CountPath();
    }

    private void AugmentFrom(int vertex, Side side) => Reverse(search.FindSpare(vertex, side));

    // The reversed path runs the other way, so a proof for the vertex at its meeting end serves all the others. That goes first.
    private void Reverse(int end)
    {
        var known = suspects.Count;
        search.Reverse(end, suspects);
        suspects.Items[known..].Reverse();
    }

    private void CountPath()
    {
        Paths++;
        network.Meter.Augmentations++;
    }

    private void Join(int vertex, Side side)
    {
        SetSide(vertex, side);
        unscanned.Add((vertex, side == Side.Source));
    }

    private void LabelFlooded(Side side)
    {
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            if (search.WasVisited(vertex) != (graph.SideOf(vertex) == side))
            {
                SetSide(vertex, search.WasVisited(vertex) ? side : Side.Neither);
            }
        }
    }

    private void SetSide(int vertex, Side side)
    {
        if (!hasChanged[vertex] && graph.Stage < lastStage)
        {
            hasChanged[vertex] = true;
            changed.Add((vertex, graph.SideOf(vertex), graph.Labels.First[vertex]));
        }

        graph.Labels.Set(vertex, side, graph.Stage, sameUntil);
    }
}
