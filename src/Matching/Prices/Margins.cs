namespace Rankmax;

/// <summary>The first level at which an arc's margin is not 0, and that margin. The arc is frozen after that level.</summary>
internal readonly record struct Verdict(int Level, long Margin)
{
    public static Verdict None => new(Weights.NoLevel, 0);

    /// <summary>Whether an edge with this verdict may not be as it is.</summary>
    public bool Forbids(Key key) => key.IsHeld ? Margin < 0 : Margin > 0;
}

/// <summary>Reads what the prices say about each arc.</summary>
internal sealed class Margins(Network network, PriceTable prices, Weights weights)
{
    public Verdict OfEdge(int applicant, int post, int rank)
    {
        var gaps = prices.Between(applicant, post);
        var levelOfRank = weights.LevelOf(rank);
        var weighted = weights.CountsPairs ? Weights.Size : levelOfRank;
        while (Math.Min(gaps.NextLevel, weighted) is not Weights.NoLevel and var level)
        {
            var margin = gaps.Take(level);
            if (level == weighted)
            {
                margin += level == levelOfRank ? weights.WeightOf(rank) : 1;
                weighted = level == levelOfRank ? Weights.NoLevel : levelOfRank;
            }

            if (margin != 0)
            {
                return new Verdict(level, margin);
            }
        }

        return Verdict.None;
    }

    /// <summary>A vertex's seats as the levels before this one leave them, with their margin at this one.</summary>
    public Seats SeatsAt(int vertex, int level)
    {
        var (first, later) = OfSeats(vertex);
        return level == Weights.Minimums ? first
            : later.Level > level ? first.Best
            : later.Level == level ? first.Best with { Margin = later.Margin }
            : (first.Best with { Margin = later.Margin }).Best;
    }

    /// <summary>The first level at which a vertex's number of pairs is not best.</summary>
    public int FirstFault(int vertex)
    {
        var (first, later) = OfSeats(vertex);
        var held = network[vertex].Held;
        return !first.Best.Allows(held) ? Weights.Minimums
            : !(first.Best with { Margin = later.Margin }).Best.Allows(held) ? later.Level
            : Weights.NoLevel;
    }

    // Seats have a weight only at the level of the minimums. After it, the first margin settles them.
    private (Seats First, Verdict Later) OfSeats(int vertex)
    {
        ref readonly var record = ref network[vertex];
        var gaps = record.Kind == Kind.Applicant ? prices.Between(Vertex.Hub, vertex) : prices.Between(vertex, record.Group);
        var wanted = record.Kind == Kind.Post ? network.MinimumOf(vertex) : 0;
        var first = new Seats(0, record.Room, gaps.Take(Weights.Minimums), wanted);
        while (gaps.NextLevel is not Weights.NoLevel and var level)
        {
            if (gaps.Take(level) is not 0 and var margin)
            {
                return (first, new Verdict(level, margin));
            }
        }

        return (first, Verdict.None);
    }
}
