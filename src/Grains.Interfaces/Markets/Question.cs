namespace Rankmax.Grains.Interfaces;

/// <summary>Something to read from a market. The same question can be put to its latest version or to an earlier one.</summary>
public abstract record Question
{
    private protected Question(Effort effort) => Effort = effort;

    public Effort Effort { get; }
}

/// <summary>A question, with the type of its answer.</summary>
public abstract record Question<TAnswer> : Question
{
    private protected Question(Effort effort)
        : base(effort)
    {
    }

    public Reply<Versioned<TAnswer>> Typed(Reply<Versioned<Untyped>> reply) => reply.Value is { } answer
        ? new(new(answer.Version, answer.Parcel.As<TAnswer>()), null)
        : new(null, reply.Refusal);
}

/// <summary>How the work of an answer grows. That decides where it runs, and whether it waits for a turn at large work.</summary>
[Alias("rankmax.effort")]
public enum Effort
{
    /// <summary>Not with the market.</summary>
    Slight = 0,

    /// <summary>At most one pass over the market, for an answer of one page.</summary>
    Scan = 1,

    /// <summary>The answer holds the whole market.</summary>
    Whole = 2,

    /// <summary>Many updates and rollbacks, which can take long even in a small market.</summary>
    Trials = 3,
}

/// <summary>Whose details an answer may hold, and a search may read.</summary>
[Alias("rankmax.detail-access")]
public enum DetailAccess
{
    None = 0,
    PostsAndGroups = 1,
    All = 2,
}

/// <summary>A <see cref="Question"/> on its way to a grain.</summary>
[GenerateSerializer, Immutable, Alias("rankmax.inquiry")]
public sealed record Inquiry([property: Id(0)] byte[] Encoded, [property: Id(1)] DetailAccess Access)
{
    public static Inquiry Of(Question question, DetailAccess access) => new(Codec.Encode(question), access);

    public Question Open() => Codec.Decode<Question>(Encoded);
}

/// <summary>Stands for the type of an answer on the wire, where only the question knows it.</summary>
[Alias("rankmax.untyped")]
public sealed record Untyped;
