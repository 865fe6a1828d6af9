namespace Rankmax;

/// <summary>
/// The places at which a stage's residual graph may differ from what it was before the write. Everywhere else the stage's
/// old labels are still consistent, so its repair starts only from these.
/// </summary>
internal sealed class Disturbance(Network network, Labels labels)
{
    private Marks[] marks = [];
    private readonly Scratch<int> vertices = new();
    private readonly Scratch<(int Vertex, ulong History)> relabelled = new();
    private readonly Scratch<Edge> edges = new();
    private int stepsSeen;

    [Flags]
    private enum Marks : byte
    {
        None = 0,
        DoubtSource = Side.Source,
        DoubtSink = Side.Sink,
        DoubtBoth = DoubtSource | DoubtSink,
        Relabelled = 4,
    }

    /// <summary>Vertices whose capacity or load changed, that lost an arc, or that were relabelled.</summary>
    public ReadOnlySpan<int> Vertices => vertices.Items;

    /// <summary>
    /// Vertices whose side changed at an earlier stage, each with its old first word. Any of their arcs may differ.
    /// </summary>
    public ReadOnlySpan<(int Vertex, ulong History)> Relabelled => relabelled.Items;

    /// <summary>Edges that are new, or that were reversed.</summary>
    public ReadOnlySpan<Edge> Edges => edges.Items;

    /// <summary>Whether a vertex may have lost the path that put it on this side.</summary>
    public bool Doubts(int vertex, Side side) => (marks[vertex] & (Marks)side) != 0;

    /// <summary>Starts from the edits of the current write, while all labels are still the old ones.</summary>
    public void Begin()
    {
        foreach (var vertex in vertices)
        {
            marks[vertex] = Marks.None;
        }

        Growth.Cover(ref marks, network.Extent);
        vertices.Release();
        relabelled.Release();
        edges.Release();
        foreach (var (vertex, _) in network.Log.Edits)
        {
            AddWithGroup(vertex);
        }

        foreach (var step in network.Log.Steps)
        {
            if (step.From.IsHeld)
            {
                Add(step.Applicant, Marks.DoubtBoth);
                AddWithGroup(step.Post);
            }
            else if (step.From.IsFree && labels.Freezing(step.Applicant, step.Post, step.From.Grade) >= step.From.Grade)
            {
                Add(step.Applicant, Marks.DoubtSink);
                Add(step.Post, Marks.DoubtSource);
            }

            if (step.To.IsFree)
            {
                edges.Add(new Edge(step.Applicant, step.Post, step.To.Grade));
            }
        }

        stepsSeen = network.Log.Steps.Length;
    }

    /// <summary>Takes in the edges that the repair itself has reversed since the last call.</summary>
    public void AddFlips()
    {
        foreach (var step in network.Log.Steps[stepsSeen..])
        {
            Add(step.Applicant, Marks.DoubtBoth);
            AddWithGroup(step.Post);
            edges.Add(new Edge(step.Applicant, step.Post, step.To.Grade));
        }

        stepsSeen = network.Log.Steps.Length;
    }

    public void AddRelabelled(int vertex, ulong oldHistory)
    {
        if ((marks[vertex] & Marks.Relabelled) == 0)
        {
            Add(vertex, Marks.DoubtBoth | Marks.Relabelled);
            relabelled.Add((vertex, oldHistory));
        }
    }

    /// <summary>Forgets the edges that are frozen by this stage, and so at every later one.</summary>
    public void DropFrozenEdges(int stage)
    {
        var kept = 0;
        foreach (var edge in Edges)
        {
            if (labels.Freezing(edge.Applicant, edge.Post, edge.Grade) >= stage)
            {
                edges[kept++] = edge;
            }
        }

        edges.Count = kept;
    }

    /// <summary>
    /// Forgets the vertices that are unreachable in the new labels of the stage before and in the old labels of this one.
    /// They are so at every later stage too.
    /// </summary>
    public void DropUnreachable(int stage)
    {
        var kept = 0;
        foreach (var vertex in Vertices)
        {
            if (labels.At(vertex, stage - 1) == Side.Neither && labels.At(vertex, stage) == Side.Neither)
            {
                marks[vertex] = Marks.None;
            }
            else
            {
                vertices[kept++] = vertex;
            }
        }

        vertices.Count = kept;
        kept = 0;
        foreach (var entry in Relabelled)
        {
            if (marks[entry.Vertex] != Marks.None)
            {
                relabelled[kept++] = entry;
            }
        }

        relabelled.Count = kept;
    }

    /// <summary>The first grade between two stages at which an edge has become live, or else the later stage.</summary>
    public int FirstLiveGrade(int after, int before)
    {
        if (before == after + 1)
        {
            return before;
        }

        foreach (var edge in Edges)
        {
            if (edge.Grade > after && edge.Grade < before && labels.Freezing(edge.Applicant, edge.Post, edge.Grade) >= edge.Grade)
            {
                before = edge.Grade;
            }
        }

        foreach (var (vertex, _) in Relabelled)
        {
            if (network[vertex].Kind != Kind.Group && IsOpenAfter(vertex, after))
            {
                foreach (var link in network.LinksFrom(vertex, EdgeState.Free(after + 1)))
                {
                    if (link.State.Bits >= EdgeState.Free(before).Bits)
                    {
                        break;
                    }

                    network.Meter.ArcsRead++;
                    before = IsOpenAfter(link.Other, after) ? link.Grade : before;
                }
            }
        }

        return before;
    }

    private bool IsOpenAfter(int vertex, int stage) => labels.Leaves(vertex, Labels.OpenSide(network[vertex].Kind)) > stage;

    private void AddWithGroup(int vertex)
    {
        Add(vertex, Marks.DoubtBoth);
        if (network[vertex].Group != Vertex.Hub)
        {
            Add(network[vertex].Group, Marks.DoubtBoth);
        }
    }

    private void Add(int vertex, Marks added)
    {
        if (marks[vertex] == Marks.None)
        {
            vertices.Add(vertex);
        }

        marks[vertex] |= added;
    }
}
