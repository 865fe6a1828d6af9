namespace Rankmax;

/// <summary>
/// The flows that are allowed on the arc that carries a vertex's capacity. That arc leads from the source to an applicant, from
/// a post to its group, or else to the sink.
/// </summary>
internal readonly record struct Seats(int Low, int High)
{
    public bool Allows(int flow) => flow >= Low && flow <= High;

    public int Nearest(int flow) => Math.Clamp(flow, Low, High);
}
