using Microsoft.OpenApi;

namespace Rankmax.Frontend;

internal static class WebhookRoutes
{
    /// <summary>The one request that the server makes itself.</summary>
    public static RouteDoc Delivery { get; } = new("receiveEvent", "A market was changed, published or deleted", typeof(WebhookEvent));

    public static Dictionary<string, IOpenApiPathItem> DescribeDelivery(OpenApiDocument document)
    {
        var body = new OpenApiMediaType { Schema = new OpenApiSchemaReference(nameof(WebhookEvent), document) };
        var post = new OpenApiOperation
        {
            OperationId = Delivery.Name,
            Summary = Delivery.Summary,
            RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Content = new Dictionary<string, OpenApiMediaType> { ["application/json"] = body },
            },
            Responses = new() { ["2XX"] = new OpenApiResponse { Description = "Taken. After any other answer it is sent again." } },
        };
        return new() { ["event"] = new OpenApiPathItem { Operations = new() { [HttpMethod.Post] = post } } };
    }

    public static void MapWebhooks(this RouteGroupBuilder api)
    {
        var webhooks = api.MapGroup("/webhooks").WithTags("Webhooks");

        webhooks.Post(
            "",
            new("createWebhook", "Have each later write posted to an address", typeof(Webhook))
            {
                Body = typeof(NewWebhook),
                Statuses = [201],
            },
            async request => Answers.Json(
                await request.Session.Webhooks.Create((await request.ReadSmallJson<NewWebhook>()).Url), StatusCodes.Status201Created));

        webhooks.Get(
            "",
            new("listWebhooks", "List your webhooks", typeof(Listing<Webhook>)) { Query = RouteDoc.Paged },
            async request => Answers.Json(await request.Session.Webhooks.List(request.Paging)));

        webhooks.Get("/{webhook}", new("getWebhook", "Read how much a webhook is owed", typeof(Webhook)), async request =>
            Answers.Json(await request.Session.Webhooks.Get(request.Id("webhook"))));

        webhooks.Delete("/{webhook}", new("deleteWebhook", "Delete a webhook, and what it is owed", null), async request =>
        {
            await request.Session.Webhooks.Delete(request.Id("webhook"));
            return Results.NoContent();
        });

        webhooks.Post(
            "/{webhook}/secret",
            new("rotateWebhookSecret", "Make a new secret; the old one signs too for a day", typeof(Webhook)),
            async request => Answers.Json(await request.Session.Webhooks.RotateSecret(request.Id("webhook"))));

        webhooks.Post(
            "/{webhook}/retry",
            new("retryWebhook", "Try at once whatever waits for a retry", typeof(Webhook)),
            async request => Answers.Json(await request.Session.Webhooks.Retry(request.Id("webhook"))));

        webhooks.Get(
            "/{webhook}/deliveries",
            new("listDeliveries", "List the latest deliveries, newest first", typeof(Listing<Delivery>)) { Query = RouteDoc.Paged },
            async request => Answers.Json(await request.Session.Webhooks.ListDeliveries(request.Id("webhook"), request.Paging)));

        webhooks.Post(
            "/{webhook}/deliveries/{delivery}/resend",
            new("resendDelivery", "Send a delivery again, and then the later ones of its market", typeof(Webhook)),
            async request => Answers.Json(await request.Session.Webhooks.Resend(request.Id("webhook"), request.Id("delivery"))));
    }
}
