namespace Rankmax.Frontend.WebConsole;

/// <summary>Webhooks and their deliveries. A secret is shown once, on the page that its form leads to.</summary>
internal static class WebhookPageRoutes
{
    public static void MapWebhookPages(this RouteGroupBuilder console)
    {
        console.Page<WebhooksPage>(Links.Webhooks);
        console.Form<WebhooksPage>(Links.Webhooks, async visit =>
        {
            var made = await visit.Session.Webhooks.Create(visit.Text("url").Trim());
            return await visit.GoTo(Links.Webhooks.Then(made.Id), "Here is the secret that signs its deliveries.", made.Secret);
        });

        var webhook = console.MapGroup(Links.Webhooks + "/{webhook}");
        webhook.Page<WebhookPage>("");
        webhook.Form<WebhookPage>("/resend", async visit => await Back(
            visit, await visit.Session.Webhooks.Resend(visit.Id("webhook"), visit.Text("delivery")),
            "It is being sent again, and so are the later versions of its market."));
        webhook.Form<WebhookPage>("/retry", async visit => await Back(
            visit, await visit.Session.Webhooks.Retry(visit.Id("webhook")), "Whatever was waiting is being tried now."));
        webhook.Form<WebhookPage>("/secret", async visit => await Back(
            visit, await visit.Session.Webhooks.RotateSecret(visit.Id("webhook")),
            "Here is the new secret. The old one signs too for a day."));
        webhook.Form<WebhookPage>("/delete", async visit =>
        {
            await visit.Session.Webhooks.Delete(visit.Id("webhook"));
            return await visit.GoTo(Links.Webhooks, "The webhook is deleted.");
        });
    }

    private static Task<IResult> Back(Visit visit, Webhook webhook, string done) =>
        visit.GoTo(Links.Webhooks.Then(webhook.Id), done, webhook.Secret);
}
