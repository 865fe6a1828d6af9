namespace Rankmax;

/// <summary>Why a market refused something.</summary>
public enum MarketError
{
    /// <summary>A value breaks a rule, or refers to something that does not exist.</summary>
    Invalid,

    /// <summary>The thing to delete or to read, or an end of the rank to put, does not exist.</summary>
    Absent,

    /// <summary>One of the <see cref="Limits"/> on a market's size is exceeded.</summary>
    TooLarge,

    /// <summary>The question has no answer for this market, such as its stages under another objective.</summary>
    DoesNotApply,

    /// <summary>The work outgrew its <see cref="WorkBudget"/>.</summary>
    TooCostly,
}

/// <summary>A market refused a document, a change or a question. The market is as it was.</summary>
public sealed class MarketException : Exception
{
    /// <summary>Describes a refusal.</summary>
    public MarketException(MarketError error, string field, string reason, int? changeIndex = null)
        : base(Describe(field, reason, changeIndex))
    {
        Error = error;
        Field = field;
        Reason = reason;
        ChangeIndex = changeIndex;
    }

    /// <summary>The kind of refusal.</summary>
    public MarketError Error { get; }

    /// <summary>The place within the document or the change, such as <c>applicants[2].ranks</c>. It may be empty.</summary>
    public string Field { get; }

    /// <summary>The cause, with the offending value, and without the place.</summary>
    public string Reason { get; }

    /// <summary>Which change of a batch was refused, counted from 0. Null for a document or a question.</summary>
    public int? ChangeIndex { get; }

    private static string Describe(string field, string reason, int? changeIndex) => (changeIndex, field) switch
    {
        (null, "") => reason,
        (null, _) => $"{field}: {reason}",
        (_, "") => $"changes[{changeIndex}]: {reason}",
        _ => $"changes[{changeIndex}].{field}: {reason}",
    };
}
