using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>
/// Balances a flow whose arcs all agree with their margins, along shortest paths, and moves prices so that they still agree.
/// The source and the sink are one hub, at which a search ends and which it never expands, so a search stays local.
/// </summary>
/// <remarks>
/// The hub takes or gives any amount: once every other vertex is balanced, it is too. Excesses go first, each forward to a
/// deficit or the hub. Then each remaining deficit searches backward, and can only find the hub. Most arcs cost far more than the
/// whole path, so an arc is put off, unmeasured, until the search has come as far as its magnitude.
/// </remarks>
internal sealed class Router(Network network, Imbalances imbalances, Metric metric)
{
    private const int NoVertex = -2;
    private const int FetchedAtOnce = 16;
    private const int LargestIdleQueue = 1 << 16;

    private readonly Frontier frontier = new(metric);
    private readonly VertexMap<Mark> marks = new();
    private PriorityQueue<(int Vertex, Link Link), long> putOff = new();
    private bool forward;

    // Arcs up to this magnitude are crossed as they are met.
    private long scale;

    // The nearest end so far: a deficit, or a vertex whose seats lead to the hub.
    private (int Vertex, long Distance, int Amount, bool AtHub) end;

    /// <summary>Returns false, with imbalances left, if the effort passes the limit.</summary>
    public bool TryBalance(long effortLimit)
    {
        marks.Release(network.Extent);
        metric.Begin();
        putOff = putOff.Capacity > LargestIdleQueue ? new() : putOff;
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
        putOff.Clear();
        (end, scale) = ((NoVertex, Metric.Unreachable, 0, false), 0);
        Reach(start, 0, new Link(EdgeState.None, NoVertex), Math.Abs(imbalances.ExcessOf(start)));
        while (TryTakeNearest(out var vertex))
        {
            if (!marks[vertex].IsSettled)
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

    private bool TryTakeNearest(out int vertex)
    {
        while (putOff.TryPeek(out var arc, out var magnitude)
            && magnitude <= Math.Min(metric.MagnitudeOf(frontier.Next), metric.MagnitudeOf(end.Distance)))
        {
            scale = magnitude;
            putOff.Dequeue();
            Cross(arc.Vertex, arc.Link);
        }

        return frontier.TryTake(out vertex) && metric.Compare(frontier.Distance, end.Distance) < 0;
    }

    private void Expand(int vertex)
    {
        ref readonly var record = ref network[vertex];
        if (record.Kind == Kind.Group)
        {
            foreach (var member in network.LinksOf(vertex))
            {
                OfferSeats(vertex, member.Other);
            }

            return;
        }

        if (record.Group != Vertex.Hub)
        {
            OfferSeats(vertex, record.Group);
        }

        // Free edges lead from applicants to posts, and held ones back.
        var fromApplicant = record.Kind == Kind.Applicant;
        var links = fromApplicant == forward ? network.LinksOf(vertex)[record.Held..] : network.HeldLinksOf(vertex);
        var last = EdgeState.Free(metric.WorstGrade(vertex));
        foreach (var link in links.Length <= FetchedAtOnce ? links : [])
        {
            marks.Fetch(link.Other);
            imbalances.Fetch(link.Other);
            Cache.Fetch(in network[link.Other]);
        }

        for (var index = 0; index < links.Length && links[index].State.Bits <= last.Bits && end.Distance != frontier.Distance; index++)
        {
            if (index % FetchedAtOnce == 0)
            {
                metric.Fetch(links[index..Math.Min(links.Length, index + FetchedAtOnce)]);
            }

            var link = links[index];
            var (applicant, post) = fromApplicant ? (vertex, link.Other) : (link.Other, vertex);
            network.Meter.ArcsRead++;
            Offer(vertex, link, metric.MagnitudeOfEdge(applicant, post, link.State));
        }
    }

    private void OfferSeats(int from, int to)
    {
        var (owner, filling) = SeatsBetween(from, to);
        network.Meter.ArcsRead += to == Vertex.Hub ? 0 : 1;
        Offer(from, new Link(EdgeState.None, to), metric.MagnitudeOfSeats(owner, imbalances.SeatsFilled(owner), filling));
    }

    private void Offer(int from, Link arc, long magnitude)
    {
        if (magnitude <= scale)
        {
            Cross(from, arc);
        }
        else if (magnitude != Metric.Unreachable && magnitude <= metric.MagnitudeOf(end.Distance))
        {
            putOff.Enqueue((from, arc), magnitude);
        }
    }

    private void Cross(int from, Link arc)
    {
        if (arc.Other != Vertex.Hub && marks[arc.Other].IsSettled)
        {
            return;
        }

        var mark = marks[from];
        if (arc.State.Exists)
        {
            var (applicant, post) = network[from].Kind == Kind.Applicant ? (from, arc.Other) : (arc.Other, from);
            Reach(arc.Other, metric.AcrossEdge(mark.Distance, applicant, post, arc.State), new Link(arc.State, from), 1);
            return;
        }

        var (owner, filling) = SeatsBetween(from, arc.Other);
        var (distance, room) = metric.AcrossSeats(mark.Distance, owner, imbalances.SeatsFilled(owner), filling);
        if (arc.Other != Vertex.Hub)
        {
            Reach(arc.Other, distance, new Link(EdgeState.None, from), Math.Min(room, mark.Amount));
        }
        else if (metric.Compare(distance, end.Distance) < 0)
        {
            metric.Keep(distance);
            end = (from, distance, Math.Min(room, mark.Amount), true);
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
        network.FetchLinksOf(vertex);
        if (network[vertex].Group == Vertex.Hub)
        {
            OfferSeats(vertex, Vertex.Hub);
        }
    }

    // Whose seats a step of the search crosses, and whether it fills them.
    private (int Owner, bool Filling) SeatsBetween(int from, int to) =>
        to != Vertex.Hub && network[from].Kind == Kind.Group ? (to, !forward) : (from, FillsOwnSeats(from));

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
