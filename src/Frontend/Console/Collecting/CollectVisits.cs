namespace Rankmax.Frontend.WebConsole;

/// <summary>The operations and addresses of the pages about collecting lists.</summary>
internal static class CollectVisits
{
    public static MarketIntake Intake(this Visit visit) => new(visit.Market, visit.Context.Request);

    public static MarketMail Mail(this Visit visit) => new(visit.Market, visit.Intake());

    public static string CollectLink(this Visit visit, params IEnumerable<object> segments) =>
        Links.Market(visit.Market.Id).Then("collect").Then(segments);

    public static string MailLink(this Visit visit, MailKind kind) => visit.CollectLink("mail").With(MailForm.KindField, kind);

    public static string Title(this Respondent person) => person.Details?.Name is { Length: > 0 } name ? name : person.Id;
}
