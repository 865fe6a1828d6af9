namespace Rankmax.Frontend.WebConsole;

/// <summary>The form of a mailing, and what each kind is called.</summary>
internal static class MailForm
{
    public const string KindField = "kind";
    public const string ApplicantField = "applicant";
    public const string ConfirmField = "confirm";

    public static MailRequest Read(Visit visit)
    {
        string? Filled(string field) => visit.Text(field).Trim() is { Length: > 0 } text ? text : null;
        return new(
            Enum.GetValues<MailKind>().FirstOrDefault(kind => kind.ToString() == visit.Text(KindField)),
            Filled("language"),
            Filled("message"),
            Filled("replyTo"),
            visit.Has(ApplicantField) ? [visit.Text(ApplicantField)] : null);
    }

    public static (string Noun, string Action, string Audience) WordsFor(MailKind kind) => kind switch
    {
        MailKind.Link => ("Link", "Mail the links", "It goes to those who were not yet sent their link."),
        MailKind.Reminder => ("Reminder", "Remind those who have not answered", "It goes to those who have no list yet."),
        MailKind.Result => ("Result", "Mail that the result is ready", "It goes to those who were not yet told of this result."),
        _ => ("Changed result", "Tell those who moved",
            "It goes to those whose published post differs from the last that they were told. A move counts once it is published."),
    };
}
