namespace Rankmax;

/// <summary>
/// The flows that are allowed on the arc that carries a vertex's capacity. That arc leads from the source to an applicant, from
/// a post to its group, or else to the sink.
/// </summary>
internal readonly record struct Seats(int Low, int High)
{
    /// <summary>The ends of that arc, with the given index for the source and the sink.</summary>
    public static (int Tail, int Head) EndsOf(Network network, int vertex, int hub = Vertex.Hub) =>
        network[vertex].Kind == Kind.Applicant ? (hub, vertex) : (vertex, network[vertex].FeedsSink ? hub : network[vertex].Group);

    public bool Allows(int flow) => flow >= Low && flow <= High;

    public int Nearest(int flow) => Math.Clamp(flow, Low, High);
}
