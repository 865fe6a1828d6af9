namespace Rankmax.Grains.Interfaces;

/// <summary>Why a call was refused. The numbers are part of the grain contract.</summary>
[Alias("rankmax.refusal-kind")]
public enum RefusalKind
{
    Malformed = 0,
    Unauthenticated = 1,
    Forbidden = 2,
    Absent = 3,
    Exists = 4,
    DoesNotApply = 5,
    Stale = 6,
    TooLarge = 7,
    OverQuota = 8,
    Invalid = 9,
    KeyReused = 10,
    TooManyRequests = 11,

    /// <summary>Storage or a silo failed. Only this and <see cref="Busy"/> do not promise that a write changed nothing.</summary>
    Unavailable = 12,

    /// <summary>Other calls kept the market for too long.</summary>
    Busy = 13,

    /// <summary>The work passed the server's limit.</summary>
    TooCostly = 14,
}

/// <summary>A call that was not carried out.</summary>
/// <param name="Kind">Why not.</param>
/// <param name="Reason">The cause, with the offending value.</param>
/// <param name="Field">The place in the request, or empty.</param>
/// <param name="ChangeIndex">Which change of a batch, counted from 0.</param>
[GenerateSerializer, Immutable, Alias("rankmax.refusal")]
public sealed record Refusal(
    [property: Id(0)] RefusalKind Kind,
    [property: Id(1)] string Reason,
    [property: Id(2)] string Field = "",
    [property: Id(3)] int? ChangeIndex = null)
{
    /// <summary>The field, within its batch if it has one.</summary>
    public string Place => ChangeIndex is null ? Field : $"changes[{ChangeIndex}].{Field}".TrimEnd('.');

    public string Message => Place == "" ? Reason : $"{Place}: {Reason}";

    public static Refusal Of(MarketException refused) => new(
        refused.Error switch
        {
            MarketError.Absent => RefusalKind.Absent,
            MarketError.TooLarge => RefusalKind.TooLarge,
            MarketError.TooCostly => RefusalKind.TooCostly,
            MarketError.DoesNotApply => RefusalKind.DoesNotApply,
            _ => RefusalKind.Invalid,
        },
        refused.Reason,
        refused.Field,
        refused.ChangeIndex);

    public static Refusal Absent(string noun, string id) => new(RefusalKind.Absent, $"no {noun} is called {Ids.Quote(id)}");
}

/// <summary>Carries a refusal within one process. Between processes it travels as a value, in a <see cref="Reply{T}"/>.</summary>
public sealed class RefusedException(Refusal refusal) : Exception(refusal.Message)
{
    public RefusedException(RefusalKind kind, string reason, string field = "")
        : this(new Refusal(kind, reason, field))
    {
    }

    public Refusal Refusal { get; } = refusal;
}

/// <summary>What a grain answers: a value or a refusal.</summary>
[GenerateSerializer, Immutable, Alias("rankmax.reply`1")]
public sealed record Reply<T>([property: Id(0)] T? Value, [property: Id(1)] Refusal? Refusal)
{
    public T OrThrow() => Refusal is null ? Value! : throw new RefusedException(Refusal);
}
