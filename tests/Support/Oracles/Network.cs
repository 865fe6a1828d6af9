using System.Numerics;

namespace Rankmax.Support;

/// <summary>One direction of an arc. Flow sent along it makes room on its <see cref="Reverse"/>.</summary>
internal sealed class Arc
{
    public Arc(int tail, int head, int room, Arc? reverse = null)
    {
        (Tail, Head, Room) = (tail, head, room);
        Reverse = reverse ?? new Arc(head, tail, 0, this);
    }

    public int Tail { get; }
    public int Head { get; }
    public Arc Reverse { get; }
    public int Room { get; set; }
    public BigInteger Gain { get; private set; }
    public bool IsLive { get; private set; } = true;
    public bool CarriesFlow => Reverse.Room > 0;
    public bool IsOpen => IsLive && Room > 0;

    public void SetGain(BigInteger gain) => (Gain, Reverse.Gain) = (gain, -gain);

    public void SetLive(bool live) => IsLive = Reverse.IsLive = live;
}

/// <summary>A market without pins as a flow network: source, applicant, post, group if any, sink.</summary>
internal sealed class Network
{
    public const int Source = 0;
    public const int Sink = 1;

    public Network(MarketDocument market)
    {
        var groups = market.Groups.ToDictionary(group => group.Id, _ => AddVertex());
        Posts = MarketModel.PostsOf(market).ToDictionary(post => post.Id, _ => AddVertex());
        Applicants = market.Applicants.ToDictionary(applicant => applicant.Id, _ => AddVertex());
        foreach (var group in market.Groups)
        {
            AddArc(groups[group.Id], Sink, group.Capacity);
        }

        foreach (var post in MarketModel.PostsOf(market))
        {
            AddArc(Posts[post.Id], post.Group is null ? Sink : groups[post.Group], post.Capacity);
        }

        foreach (var applicant in market.Applicants)
        {
            AddArc(Source, Applicants[applicant.Id], applicant.Capacity);
        }

        Pairs = [.. MarketModel.EdgesOf(market).Select(pair => (pair, AddArc(Applicants[pair.Applicant], Posts[pair.Post], 1)))];
    }

    public List<List<Arc>> Leaving { get; } = [[], []];
    public Dictionary<string, int> Applicants { get; }
    public Dictionary<string, int> Posts { get; }
    public List<(Pair Pair, Arc Arc)> Pairs { get; }

    /// <summary>Sends one unit to the sink, given the arc by which a search entered each vertex.</summary>
    public static void Augment(Arc?[] entries)
    {
        for (var arc = entries[Sink]; arc is not null; arc = entries[arc.Tail])
        {
            arc.Room--;
            arc.Reverse.Room++;
        }
    }

    private int AddVertex()
    {
        Leaving.Add([]);
        return Leaving.Count - 1;
    }

    private Arc AddArc(int tail, int head, int capacity)
    {
        var arc = new Arc(tail, head, capacity);
        Leaving[tail].Add(arc);
        Leaving[head].Add(arc.Reverse);
        return arc;
    }
}
