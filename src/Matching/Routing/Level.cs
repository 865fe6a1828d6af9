namespace Rankmax;

/// <summary>
/// One goal among those that are maximised in order. Each live arc has a margin: its weight, plus the price of its head, minus
/// the price of its tail. A flow is best when arcs with a positive margin are full and those with a negative one are empty.
/// </summary>
internal abstract class Level
{
    /// <summary>No live edge of the vertex has a worse rank than this.</summary>
    public abstract int WorstLiveRank(int vertex);

    /// <summary>An edge's margin, or null if an earlier level froze it.</summary>
    public abstract long? MarginOf(int applicant, int post, Key key);

    public abstract Seats SeatsOf(int vertex);

    public abstract void AddToPrice(int vertex, long amount);
}

/// <summary>
/// The arc that carries a vertex's capacity: from the source to an applicant, from a post to its group, or to the sink.
/// </summary>
/// <param name="Low">The least flow that the earlier levels allow.</param>
/// <param name="High">The most.</param>
/// <param name="Margin">The margin of a seat.</param>
/// <param name="Wanted">So many seats, those of a post's minimum, have a margin that is 1 higher.</param>
internal readonly record struct Seats(int Low, int High, long Margin = 0, int Wanted = 0)
{
    /// <summary>The flows that are best at this level, and so are allowed at the next.</summary>
    public Seats Best => Margin switch
    {
        > 0 => new Seats(High, High),
        0 => new Seats(Bend, High),
        -1 => new Seats(Low, Bend),
        _ => new Seats(Low, Low),
    };

    private int Bend => Math.Max(Low, Wanted);

    public bool Allows(int flow) => flow >= Low && flow <= High;

    public int Nearest(int flow) => Math.Clamp(flow, Low, High);

    /// <summary>How many seats can be filled, or emptied, at the cost of the next one.</summary>
    public (int Room, long Cost) Next(int flow, bool filling) => filling
        ? flow < Bend ? (Bend - flow, -Margin - 1) : (High - flow, -Margin)
        : flow > Bend ? (flow - Bend, Margin) : (flow - Low, Margin + 1);
}
