using System.Collections.Immutable;

namespace Rankmax.Client;

/// <summary>What a mail says, and who gets it.</summary>
public enum MailKind
{
    /// <summary>Their link, to everybody.</summary>
    Link,

    /// <summary>Their link again, to those who have not answered.</summary>
    Reminder,

    /// <summary>That the result is out, to everybody.</summary>
    Result,

    /// <summary>That their result has changed, to those who moved.</summary>
    Moved,
}

/// <summary>Where one person's mail stands.</summary>
public enum LetterState
{
    /// <summary>It is still to be sent.</summary>
    Waiting,

    /// <summary>The mail server took it.</summary>
    Sent,

    /// <summary>It was given up.</summary>
    Failed,

    /// <summary>It was cancelled while it waited.</summary>
    Cancelled,
}

/// <summary>Mail to a market's applicants.</summary>
/// <param name="Kind">What it says, and who gets it.</param>
/// <param name="Language">The code of its language, such as <c>en</c>.</param>
/// <param name="Message">The organiser's own words.</param>
/// <param name="ReplyTo">Where answers go.</param>
/// <param name="Applicants">These get it, in place of those whom the kind picks.</param>
/// <param name="Since">The version from which people must have moved.</param>
/// <param name="Confirm">The <see cref="MailPlan.Confirm"/> of the same request. Without it nothing is sent.</param>
public sealed record MailRequest(
    MailKind Kind,
    string? Language = null,
    string? Message = null,
    string? ReplyTo = null,
    ImmutableArray<string>? Applicants = null,
    long? Since = null,
    string? Confirm = null);

/// <summary>What a request for mail sends.</summary>
/// <param name="Count">How many get a mail.</param>
/// <param name="WithoutAddress">Who should get one, and has no valid address.</param>
/// <param name="Sample">The first mail, if there is one.</param>
/// <param name="Confirm">Stands for this text and these recipients.</param>
/// <param name="Queued">Whether the mail is on its way.</param>
public sealed record MailPlan(int Count, ImmutableArray<string> WithoutAddress, SampleMail? Sample, string Confirm, bool Queued);

/// <summary>One mail, as its recipient would get it.</summary>
public sealed record SampleMail(string From, string To, string Subject, string Body);

/// <summary>One person's mail of one mailing.</summary>
/// <param name="Mailing">The <see cref="MailPlan.Confirm"/> that sent it.</param>
/// <param name="Kind">What it says.</param>
/// <param name="Applicant">Who it is for.</param>
/// <param name="State">Where it stands.</param>
/// <param name="Attempts">How often it was tried.</param>
/// <param name="Time">When it was queued, or last tried.</param>
/// <param name="Reason">Why it is not sent, if that is known.</param>
public sealed record Letter(
    string Mailing, MailKind Kind, string Applicant, LetterState State, int Attempts, DateTimeOffset Time, string? Reason);
