namespace Rankmax;

/// <summary>
/// What an edge is at the moment: held, free or pinned, and its rank. Keys sort in that order, and then by rank.
/// A pin on an unranked post has rank 0.
/// </summary>
internal readonly record struct Key
{
    /// <summary>Greater than any rank.</summary>
    public const int RankSpan = 1 << 10;

    private readonly short bits;

    public Key(int bits) => this.bits = (short)bits;

    /// <summary>The key of an edge that does not exist.</summary>
    public static Key None => new(3 * RankSpan);

    public int Bits => bits;

    public int Rank => Bits & (RankSpan - 1);

    public bool Exists => Bits < 3 * RankSpan;

    public bool IsHeld => Bits < RankSpan;

    public bool IsFree => Bits / RankSpan == 1;

    public bool IsPinned => Bits / RankSpan == 2;

    /// <summary>Held or pinned: in the matching that users see.</summary>
    public bool IsPair => (Bits & RankSpan) == 0;

    /// <summary>Held or free: an arc of the flow network.</summary>
    public bool IsArc => Bits < 2 * RankSpan;

    /// <summary>Free for a held edge, and held for a free one.</summary>
    public Key Flipped => new(Bits ^ RankSpan);

    public static Key Held(int rank) => new(rank);

    public static Key Free(int rank) => new(RankSpan + rank);

    public static Key Pinned(int rank) => new((2 * RankSpan) + rank);
}

/// <summary>An edge as one of its ends sees it. Links sort by key, and then by the other end.</summary>
internal readonly record struct Link(long Bits) : IComparable<Link>
{
    public Link(Key key, int other)
        : this(((long)key.Bits << 32) | (uint)other)
    {
    }

    public Key Key => new((int)(Bits >> 32));

    public int Rank => Key.Rank;

    public int Other => (int)Bits;

    public int CompareTo(Link other) => Bits.CompareTo(other.Bits);
}

/// <summary>A ranked pair, held or not.</summary>
internal readonly record struct Edge(int Applicant, int Post, int Rank);

/// <summary>An edge going from one key to another.</summary>
internal readonly record struct Step(int Applicant, int Post, Key From, Key To);
