using Rankmax.Formats.Writing;
using Rankmax.Frontend.OwnPages;

namespace Rankmax.Frontend.WebConsole;

internal static class CollectRoutes
{
    public static void MapCollecting(this RouteGroupBuilder market)
    {
        var collect = market.MapGroup("/collect");
        collect.Page<CollectPage>("");
        collect.Form<CollectPage>("", async visit =>
        {
            await visit.Intake().SetCollecting(TermsForm.Read(visit), new());
            return await visit.GoTo(visit.CollectLink(), "Choices are open on these terms.");
        });
        collect.Form<CollectPage>("/close", async visit =>
        {
            var terms = (await visit.Intake().GetProgress()).Value.Terms ?? new();
            await visit.Intake().SetCollecting(terms with { Closes = DateTimeOffset.UtcNow }, new() { Note = "Choices were closed." });
            return await visit.GoTo(visit.CollectLink(), "Choices are closed.");
        });
        collect.Form<CollectPage>("/renew", async visit =>
        {
            await visit.Intake().EndLinks(null);
            return await visit.GoTo(visit.CollectLink(), "Everybody has a new link, and the old ones no longer work.");
        });
        collect.Read("/links/csv", visit => visit.Intake().LinkSheet(OutputFormat.Csv));
        collect.Read("/links/xlsx", visit => visit.Intake().LinkSheet(OutputFormat.Xlsx));
        collect.Page<SlipsPage>("/slips");
        MapPeople(collect.MapGroup("/people/{applicant}"));
        MapMail(collect.MapGroup("/mail"));
    }

    private static void MapPeople(RouteGroupBuilder person)
    {
        person.Page<LinkPage>("");
        person.Form<LinkPage>("", async visit =>
        {
            await visit.Intake().EndLinks(visit.Id("applicant"));
            return await visit.GoTo(visit.CollectLink("people", visit.Id("applicant")), "This is their new link. The old one no longer works.");
        });
        person.Read("/page", async visit => await visit.Show<OwnPage>(
            (nameof(OwnPage.View), await visit.Intake().SeeAs(visit.Id("applicant"))), (nameof(OwnPage.Console), visit.CollectLink())));
    }

    private static void MapMail(RouteGroupBuilder mail)
    {
        mail.Page<MailPage>("");
        mail.Form<MailPage>("", async visit =>
        {
            if (!visit.Has(MailForm.ConfirmField))
            {
                return await visit.Show<MailPage>();
            }

            var plan = await visit.Mail().Send(MailForm.Read(visit) with { Confirm = visit.Text(MailForm.ConfirmField) });
            return await visit.GoTo(visit.CollectLink(), $"{Words.Count(plan.Count, "mail")} {(plan.Count == 1 ? "is" : "are")} on the way.");
        });
        mail.Form<CollectPage>("/cancel", async visit =>
        {
            await visit.Mail().Cancel();
            return await visit.GoTo(visit.CollectLink(), "The mail that was waiting is cancelled.");
        });
    }
}
