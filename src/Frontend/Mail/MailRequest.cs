using System.Collections.Immutable;

namespace Rankmax.Frontend;

/// <summary>Mail that an organiser wants to send.</summary>
/// <param name="Kind">What it says, and who gets it.</param>
/// <param name="Language">The code of its language.</param>
/// <param name="Message">The organiser's own words.</param>
/// <param name="ReplyTo">Where answers go.</param>
/// <param name="Applicants">These get it, in place of those whom the kind picks.</param>
/// <param name="Since">The version from which people must have moved.</param>
/// <param name="Confirm">The <see cref="MailPlan.Confirm"/> that was seen. Without it nothing is sent.</param>
internal sealed record MailRequest(
    MailKind Kind,
    string? Language = null,
    string? Message = null,
    string? ReplyTo = null,
    ImmutableArray<string>? Applicants = null,
    long? Since = null,
    string? Confirm = null);

/// <summary>What a request sends.</summary>
/// <param name="Count">How many get a mail.</param>
/// <param name="WithoutAddress">Who should get one, and has no valid address.</param>
/// <param name="Sample">The first mail, if there is one.</param>
/// <param name="Confirm">A hash of the text and the recipients, which becomes the mailing's id.</param>
/// <param name="Queued">Whether the mail is on its way.</param>
internal sealed record MailPlan(int Count, ImmutableArray<string> WithoutAddress, SampleMail? Sample, string Confirm, bool Queued);

internal sealed record SampleMail(string From, string To, string Subject, string Body);
