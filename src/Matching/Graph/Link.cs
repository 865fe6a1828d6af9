namespace Rankmax;

/// <summary>An edge as one of its ends sees it. Links sort by state, and then by the other end.</summary>
internal readonly record struct Link(long Bits) : IComparable<Link>
{
    public Link(EdgeState state, int other)
        : this(((long)state.Bits << 32) | (uint)other)
    {
    }

    public EdgeState State => new((int)(Bits >> 32));

    public int Grade => State.Grade;

    public int Other => (int)Bits;

    public int CompareTo(Link other) => Bits.CompareTo(other.Bits);
}

/// <summary>A pair that may be held or free.</summary>
internal readonly record struct Edge(int Applicant, int Post, int Grade);

/// <summary>An edge going from one state to another.</summary>
internal readonly record struct Step(int Applicant, int Post, EdgeState From, EdgeState To);
