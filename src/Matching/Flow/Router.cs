using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>
/// Balances a flow whose arcs all agree with their margins, along shortest paths, and moves prices so that they still agree.
/// The source and the sink are one hub, at which a search ends and which it never expands, so a search stays local.
/// </summary>
/// <remarks>
/// The hub takes or gives any amount: once every other vertex is balanced, it is too. Excesses go first, each forward to a
/// deficit or the hub. Then each remaining deficit searches backward, and can only find the hub.
/// </remarks>
internal sealed class Router(Network network, Imbalances imbalances, Metric metric)
{
    private const int NoVertex = -1;

    private readonly Frontier frontier = new(metric);
    private readonly VertexMap<Mark> marks = new();
    private bool forward;

    // The nearest end so far: a deficit, or a vertex whose seats lead to the hub.
    private (int Vertex, long Distance, int Amount, bool AtHub) end;

    /// <summary>Returns false, with imbalances left, if the effort passes the limit.</summary>
    public bool TryBalance(long effortLimit)
    {
        marks.Release(network.Extent);
        for (var sign = 1; sign >= -1; sign -= 2)
        {
            forward = sign > 0;
            for (var index = 0; index < imbalances.TouchedCount; index++)
            {
                var vertex = imbalances.Touched(index);
                while (sign * imbalances.ExcessOf(vertex) > 0)
                {
                    if (network.Effort > effortLimit)
                    {
                        return false;
                    }

                    FindPath(vertex);
                    Reprice();
                    Send();
                    metric.Forget();
                }
            }
        }

        return true;
    }

    private void FindPath(int start)
    {
        marks.Clear();
        frontier.Clear();
        end = (NoVertex, Metric.Unreachable, 0, false);
        Reach(start, 0, new Link(EdgeState.None, NoVertex), Math.Abs(imbalances.ExcessOf(start)));
        while (frontier.TryTake(out var vertex) && metric.Compare(frontier.Distance, end.Distance) < 0)
        {
            if (IsOpen(vertex))
            {
                marks.Touch(vertex).IsSettled = true;
                Expand(vertex);
            }
        }

        if (end.Vertex == NoVertex)
        {
            throw new UnreachableException("The flow was balanced before, so a way back exists.");
        }
    }

    private void Expand(int vertex)
    {
        ref readonly var record = ref network[vertex];
        if (record.Kind == Kind.Group)
        {
            foreach (var member in network.LinksOf(vertex))
            {
                CrossSeats(vertex, member.Other, owner: member.Other, filling: !forward);
            }

            return;
        }

        if (record.Group != Vertex.Hub)
        {
            CrossSeats(vertex, record.Group, owner: vertex, filling: forward);
        }

        // Free edges lead from applicants to posts, and held ones back.
        var fromApplicant = record.Kind == Kind.Applicant;
        var free = fromApplicant == forward;
        var last = free ? EdgeState.Free(metric.WorstGrade(vertex)) : EdgeState.Held(Vertex.Never);
        foreach (var link in network.LinksOf(vertex)[(free ? record.Held : 0)..])
        {
            if (link.State.Bits > last.Bits || end.Distance == frontier.Distance)
            {
                return;
            }

            network.Meter.ArcsRead++;
            var (applicant, post) = fromApplicant ? (vertex, link.Other) : (link.Other, vertex);
            if (IsOpen(link.Other))
            {
                Reach(link.Other, metric.AcrossEdge(frontier.Distance, applicant, post, link.State), new Link(link.State, vertex), 1);
            }
        }
    }

    private bool IsOpen(int vertex) => !marks[vertex].IsSettled;

    private void CrossSeats(int from, int to, int owner, bool filling)
    {
        network.Meter.ArcsRead++;
        if (IsOpen(to))
        {
            var (distance, room) = metric.AcrossSeats(frontier.Distance, owner, imbalances.SeatsFilled(owner), filling);
            Reach(to, distance, new Link(EdgeState.None, from), Math.Min(room, marks[from].Amount));
        }
    }

    private void Reach(int vertex, long distance, Link from, int amount)
    {
        Debug.Assert(metric.Compare(distance, frontier.Distance) >= 0, "no arc disagrees with its margin");
        if (metric.Compare(distance, end.Distance) >= 0
            || (marks[vertex] is { IsReached: true } mark && metric.Compare(distance, mark.Distance) >= 0))
        {
            return;
        }

        metric.Keep(distance);
        marks.Touch(vertex) = new Mark(distance, from, amount, IsReached: true, IsSettled: false);
        if (forward && imbalances.ExcessOf(vertex) < 0)
        {
            end = (vertex, distance, Math.Min(amount, -imbalances.ExcessOf(vertex)), false);
            return;
        }

        frontier.Add(vertex, distance);
        if (network[vertex].Group == Vertex.Hub)
        {
            var (toHub, room) = metric.AcrossSeats(distance, vertex, imbalances.SeatsFilled(vertex), FillsOwnSeats(vertex));
            if (metric.Compare(toHub, end.Distance) < 0)
            {
                metric.Keep(toHub);
                end = (vertex, toHub, Math.Min(amount, room), true);
            }
        }
    }

    // Whether the search, in leaving a vertex by its own seats, fills them.
    private bool FillsOwnSeats(int vertex) => (network[vertex].Kind != Kind.Applicant) == forward;

    // Afterwards every arc of the path has margin 0, and no other arc has crossed 0.
    private void Reprice()
    {
        foreach (var (vertex, mark) in marks.Entries)
        {
            if (mark.IsSettled && mark.Distance != end.Distance)
            {
                metric.Reprice(vertex, mark.Distance, end.Distance, forward ? -1 : 1);
            }
        }
    }

    private void Send()
    {
        network.Meter.Augmentations++;
        network.Meter.ArcsRead++;
        if (end.AtHub)
        {
            imbalances.Fill(end.Vertex, FillsOwnSeats(end.Vertex) ? end.Amount : -end.Amount);
        }

        for (var vertex = end.Vertex; marks[vertex].From is { Other: not NoVertex } from; vertex = from.Other)
        {
            var kind = network[vertex].Kind;
            if (from.State.Exists)
            {
                var (applicant, post) = kind == Kind.Applicant ? (vertex, from.Other) : (from.Other, vertex);
                imbalances.Flip(applicant, post, from.State);
            }
            else
            {
                imbalances.Fill(
                    kind == Kind.Post ? vertex : from.Other, (kind == Kind.Group) == forward ? end.Amount : -end.Amount);
            }
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private record struct Mark(long Distance, Link From, int Amount, bool IsReached, bool IsSettled);
}
