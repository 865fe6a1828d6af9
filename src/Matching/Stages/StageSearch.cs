namespace Rankmax;

/// <summary>Breadth-first searches in a stage's residual graph, and the paths that they find.</summary>
internal sealed class StageSearch(StageGraph graph)
{
    public const int NotFound = -1;

    private const int Lookahead = 4;

    private Mark[] marks = [];
    private readonly Scratch<int> visited = new();
    private int search;
    private int round;

    /// <summary>Whatever the latest search reached, in order.</summary>
    public ReadOnlySpan<int> Visited => visited.Items;

    /// <summary>Prepares for one update.</summary>
    public void Begin()
    {
        Growth.Cover(ref marks, graph.Network.Extent);
        visited.Release();
        if (Math.Max(search, round) > int.MaxValue / 2)
        {
            Array.Clear(marks);
            (search, round) = (0, 0);
        }
    }

    /// <summary>Voids every proof, since arcs have vanished.</summary>
    public void ForgetProofs() => round++;

    public bool WasVisited(int vertex) => marks[vertex].Search == search;

    /// <summary>Whether a vertex is still joined to the source, or to the sink, by a path within that side.</summary>
    public bool Prove(int vertex, Side side)
    {
        var end = FindEnd(vertex, side, round);
        for (var step = end; step != NotFound; step = marks[step].From.Other)
        {
            marks[step].ProvedIn = round;
        }

        return end != NotFound;
    }

    /// <summary>Finds a vertex with spare capacity that is near to this one within its side.</summary>
    public int FindSpare(int vertex, Side side) => FindEnd(vertex, side, provedIn: -1);

    /// <summary>
    /// Visits all that the source reaches, or that reaches the sink, whatever the labels of this stage say. It stops at a
    /// vertex that touches the other of the two, and returns it.
    /// </summary>
    public int Flood(Side side)
    {
        Start();
        for (var vertex = 0; vertex < graph.Network.Extent; vertex++)
        {
            if (graph.Touches(vertex, side))
            {
                Visit(vertex, new Link(EdgeState.None, NotFound));
            }
        }

        for (var index = 0; index < visited.Count; index++)
        {
            var vertex = visited[index];
            foreach (var arc in graph.ArcsOf(vertex, leaving: side == Side.Source))
            {
                if (!WasVisited(arc.Other))
                {
                    Visit(arc.Other, new Link(arc.State, vertex));
                    if (graph.Touches(arc.Other, side == Side.Source ? Side.Sink : Side.Source))
                    {
                        return arc.Other;
                    }
                }
            }
        }

        return NotFound;
    }

    /// <summary>Reverses the path that a search found to this vertex, and lists its vertices from this one back.</summary>
    public void Reverse(int end, Scratch<int> path)
    {
        for (var vertex = end; vertex != NotFound; vertex = marks[vertex].From.Other)
        {
            path.Add(vertex);
            if (marks[vertex].From is { Other: not NotFound } from)
            {
                Reverse(vertex, from);
            }
        }
    }

    /// <summary>Reverses one arc. The flow between a post and its group follows from the pairs.</summary>
    public void Reverse(int vertex, Link arc)
    {
        if (graph.Network[vertex].Kind == Kind.Applicant || graph.Network[arc.Other].Kind == Kind.Applicant)
        {
            graph.Network.Flip(vertex, arc);
        }
    }

    private int FindEnd(int start, Side side, int provedIn)
    {
        Start();
        Visit(start, new Link(EdgeState.None, NotFound));
        if (IsEnd(start, side, provedIn))
        {
            return start;
        }

        // A large post has hundreds of applicants, and most lead on. So each is followed as it is met, and not after them all.
        for (var index = 0; index < visited.Count; index++)
        {
            FetchAhead(index, leaving: side == Side.Sink);
            var vertex = visited[index];
            if (index > 0 && IsLargePost(marks[vertex].From.Other) && graph.Network[vertex].Kind == Kind.Applicant)
            {
                continue;
            }

            var isLarge = IsLargePost(vertex);
            foreach (var arc in graph.ArcsOf(vertex, leaving: side == Side.Sink))
            {
                if (!TryVisit(vertex, arc, side))
                {
                    continue;
                }

                var end = IsEnd(arc.Other, side, provedIn) ? arc.Other
                    : isLarge && graph.Network[arc.Other].Kind == Kind.Applicant ? FindEndBeside(arc.Other, side, provedIn)
                    : NotFound;
                if (end != NotFound)
                {
                    return end;
                }
            }
        }

        return NotFound;
    }

    // A vertex's links must have arrived before their other ends can be asked for, so the two are asked for some turns apart.
    private void FetchAhead(int index, bool leaving)
    {
        if (index + (2 * Lookahead) < visited.Count)
        {
            graph.Network.FetchLinksOf(visited[index + (2 * Lookahead)]);
            foreach (var link in graph.FirstLinksOf(visited[index + Lookahead], leaving))
            {
                Cache.Fetch(in graph.Labels.First[link.Other]);
                Cache.Fetch(in marks[link.Other]);
                Cache.Fetch(in graph.Network[link.Other]);
            }
        }
    }

    private int FindEndBeside(int vertex, Side side, int provedIn)
    {
        foreach (var arc in graph.ArcsOf(vertex, leaving: side == Side.Sink))
        {
            if (TryVisit(vertex, arc, side) && IsEnd(arc.Other, side, provedIn))
            {
                return arc.Other;
            }
        }

        return NotFound;
    }

    private bool IsLargePost(int vertex) => graph.Network[vertex] is { Kind: Kind.Post, Held: > 4 };

    private bool IsEnd(int vertex, Side side, int provedIn) => marks[vertex].ProvedIn == provedIn || graph.Touches(vertex, side);

    private bool TryVisit(int from, Link arc, Side side)
    {
        if (graph.SideOf(arc.Other) != side || WasVisited(arc.Other))
        {
            return false;
        }

        Visit(arc.Other, new Link(arc.State, from));
        return true;
    }

    private void Start()
    {
        search++;
        visited.Count = 0;
    }

    private void Visit(int vertex, Link from)
    {
        (marks[vertex].Search, marks[vertex].From) = (search, from);
        visited.Add(vertex);
    }

    private struct Mark
    {
        public Link From;
        public int Search;
        public int ProvedIn;
    }
}
