using System.Collections.Concurrent;

namespace Rankmax.Service.Tests;

/// <summary>Gives the tests that walk every route a webhook and a delivery to name, whose ids only the server can choose.</summary>
internal static class OwnedWebhook
{
    private static readonly WebhookReceiver Receiver = new();
    private static readonly ConcurrentDictionary<string, (Api Owner, string Id)> ByTenant = [];

    public static async Task Make(Api owner, string tenantId) => ByTenant[tenantId] = (owner, (string)(await Receiver.Join(owner))["id"]!);

    /// <summary>Puts a tenant's ids into a path, or made-up ones while there is no such tenant.</summary>
    public static async Task<string> Fill(string path, string tenantId)
    {
        var (webhook, delivery) = ("wh_0", "msg_0");
        if (path.Contains("{webhook}") && ByTenant.TryGetValue(tenantId, out var owned))
        {
            using var patience = new CancellationTokenSource(RankmaxProcess.Patience);
            List<JsonNode> sent;
            while ((sent = await owned.Owner.ListAll($"/v1/webhooks/{owned.Id}/deliveries")).Count == 0)
            {
                await Task.Delay(10, patience.Token);
            }

            (webhook, delivery) = (owned.Id, (string)sent[0]["id"]!);
        }

        return path.Replace("{webhook}", webhook).Replace("{delivery}", delivery);
    }

    /// <summary>A body as text. The address in an example is never looked up or called.</summary>
    public static string KeptLocal(JsonNode example) =>
        example["url"] is null ? example.ToJsonString() : Wire.Json(new { Receiver.Url });
}
