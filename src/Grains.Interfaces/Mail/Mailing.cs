using System.Net.Mail;
using System.Text.Json.Serialization;

namespace Rankmax.Grains.Interfaces;

/// <summary>What a mail is for. The numbers are stored.</summary>
[Alias("rankmax.mail-kind")]
public enum MailKind
{
    Link = 0,
    Reminder = 1,
    Result = 2,
    Moved = 3,
}

/// <summary>Where one person's mail stands. The numbers are stored.</summary>
[Alias("rankmax.letter-state")]
public enum LetterState
{
    Waiting = 0,
    Sent = 1,
    Failed = 2,
    Cancelled = 3,
}

/// <summary>One text for many people. It holds nothing of any of them: name and address are read as each letter goes out.</summary>
/// <param name="Id">A hash of what the organiser confirmed.</param>
/// <param name="Kind">What it is for.</param>
/// <param name="Subject">The subject.</param>
/// <param name="Greeting">The first line, with <c>{name}</c> in it.</param>
/// <param name="Text">What stands between the greeting and the link.</param>
/// <param name="ReplyTo">Where answers go, if not to the sender.</param>
/// <param name="Shown">The published version that it tells of, if any.</param>
[GenerateSerializer, Immutable, Alias("rankmax.mailing")]
public sealed record Mailing(
    [property: Id(0)] string Id,
    [property: Id(1)] MailKind Kind,
    [property: Id(2)] string Subject,
    [property: Id(3)] string Greeting,
    [property: Id(4)] string Text,
    [property: Id(5)] string? ReplyTo,
    [property: Id(6)] long? Shown)
{
    /// <summary>A mailing goes to all who were confirmed, or to nobody.</summary>
    public static RefusedException Outdated() => new(
        RefusalKind.DoesNotApply, "the text or the recipients differ from the sample, so nothing was sent. Look at it again", "confirm");

    /// <summary>The text as one bare address, or null if it is anything else, such as a list.</summary>
    public static string? AddressIn(string? text) =>
        text?.Trim() is { Length: <= 254 } bare
        && !bare.Any(letter => char.IsControl(letter) || char.IsWhiteSpace(letter) || "\"(),:;<>[\\]".Contains(letter))
        && MailAddress.TryCreate(bare, out _)
            ? bare
            : null;

    /// <summary>A name on one line, which is all that a header or a greeting has.</summary>
    public static string NameOf(Respondent person) => string.Concat(
        (person.Details?.Name ?? "").Select(letter => char.IsControl(letter) || char.IsWhiteSpace(letter) ? ' ' : letter)).Trim();

    public string BodyFor(Respondent person, string publicUrl)
    {
        var greeting = Greeting.Replace(" {name}", $" {NameOf(person)}".TrimEnd(), StringComparison.Ordinal);
        return $"{greeting}\n\n{Text}\n{publicUrl}{LinkToken.Path}{person.Token}\n";
    }
}

/// <summary>One person's mail of one mailing.</summary>
/// <param name="Mailing">The mailing's id.</param>
/// <param name="Kind">What it is for.</param>
/// <param name="Applicant">Who it is for.</param>
/// <param name="Token">The link that it carries.</param>
/// <param name="State">Where it stands.</param>
/// <param name="Attempts">How often it was tried.</param>
/// <param name="Time">When it was queued, or last tried.</param>
/// <param name="Reason">Why it is not sent, if that is known.</param>
[Alias("rankmax.letter")]
public sealed record Letter(
    string Mailing,
    MailKind Kind,
    string Applicant,
    [property: JsonIgnore] string Token,
    LetterState State,
    int Attempts,
    DateTimeOffset Time,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Reason);

/// <summary>A mailing, and how many of its letters are in each state.</summary>
[Alias("rankmax.mailing-tally")]
public sealed record MailingTally(
    string Id, MailKind Kind, DateTimeOffset Created, long? Shown, int Waiting, int Sent, int Failed, int Cancelled);

/// <summary>What whoever runs the server has set for links and mail.</summary>
/// <param name="PublicUrl">The address that links start with, without a last slash.</param>
/// <param name="From">The sender, or null if the server sends no mail.</param>
[GenerateSerializer, Immutable, Alias("rankmax.mail-setup")]
public sealed record MailSetup([property: Id(0)] string? PublicUrl = null, [property: Id(1)] string? From = null);
