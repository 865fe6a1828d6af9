namespace Rankmax;

/// <summary>
/// What a <see cref="Router"/> minimises. Each arc has a margin: its weight, plus the price of its head, minus the price of its
/// tail. A flow is best when arcs with a positive margin are full and those with a negative one are empty. To empty an arc then
/// costs its margin, and to fill one costs the opposite. Prices are the potentials of the literature, and these are its reduced costs.
/// </summary>
/// <remarks>A distance is a number that only the metric can compare or add to. The empty path has distance 0.</remarks>
internal abstract class Metric : IComparer<long>
{
    /// <summary>The distance across an arc that cannot be used. It compares above every other.</summary>
    public const long Unreachable = long.MaxValue;

    /// <summary>Says that a flow is about to be balanced.</summary>
    public abstract void Begin();

    public abstract int Compare(long left, long right);

    /// <summary>No edge of the vertex that can be used has a worse grade than this.</summary>
    public abstract int WorstGrade(int vertex);

    /// <summary>A distance, plus the cost of holding a free edge or of freeing a held one.</summary>
    public abstract long AcrossEdge(long distance, int applicant, int post, EdgeState state);

    /// <summary>A distance, plus the cost of filling or emptying a seat of a vertex, and how many seats have that cost.</summary>
    public abstract (long Distance, int Room) AcrossSeats(long distance, int vertex, int filled, bool filling);

    /// <summary>Raises a vertex's price by the difference between two distances, or with sign -1 lowers it.</summary>
    public abstract void Reprice(int vertex, long near, long far, int sign);

    /// <summary>
    /// A rough size, which is quicker to find than a cost. Whatever has the greater magnitude is greater. A metric whose costs
    /// are quick gives 0 to everything. An arc of magnitude <see cref="Unreachable"/> is never crossed.
    /// </summary>
    public virtual long MagnitudeOf(long distance) => 0;

    public virtual long MagnitudeOfEdge(int applicant, int post, EdgeState state) => 0;

    public virtual long MagnitudeOfSeats(int vertex, int filled, bool filling) => 0;

    /// <summary>Says that the edges to these vertices will be measured soon.</summary>
    public virtual void Fetch(ReadOnlySpan<Link> links)
    {
    }

    /// <summary>Says that the distance returned last is still needed after the next call.</summary>
    public virtual void Keep(long distance)
    {
    }

    /// <summary>Says that no distance is needed any more.</summary>
    public virtual void Forget()
    {
    }
}
