namespace Rankmax;

internal enum Kind : byte
{
    Applicant,
    Post,
    Group,
}

/// <summary>What a document states about a vertex, apart from its edges. Priority 0 is none.</summary>
internal readonly record struct Settings(
    bool Exists, int Capacity, int Minimum = 0, int Group = Vertex.Hub, short Priority = 0, bool Closed = false)
{
    public static Settings Absent => new(false, 0);
}

/// <summary>What searches read about a vertex, in half a cache line.</summary>
internal struct Vertex
{
    /// <summary>Stands for the source and the sink, which have no index of their own.</summary>
    public const int Hub = -1;

    /// <summary>A stage later than every grade.</summary>
    public const int Never = EdgeState.GradeSpan - 1;

    /// <summary>Its edges. A group's links lead to its posts.</summary>
    public Block Links;

    /// <summary>Pairs at this vertex, pins aside. They are its first links.</summary>
    public int Held;

    /// <summary>0 for a closed post.</summary>
    public int Capacity;

    public int Pinned;

    /// <summary>A post's group. Otherwise <see cref="Hub"/>.</summary>
    public int Group;

    /// <summary>The first stage whose pairs leave the vertex no room.</summary>
    public short FullAt;

    public Kind Kind;

    public bool Exists;

    /// <summary>Pairs at this vertex, pins included.</summary>
    public readonly int Load => Held + Pinned;

    /// <summary>The capacity that pins leave.</summary>
    public readonly int Room => Math.Max(0, Capacity - Pinned);

    public readonly bool IsFull => Held == Room;

    /// <summary>Whether the vertex has its own arc to the sink.</summary>
    public readonly bool FeedsSink => Kind != Kind.Applicant && Group == Hub;
}
