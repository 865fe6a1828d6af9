using System.Collections.Immutable;
using System.Net.Sockets;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Calls take turns, so that two cannot pass the limit together.</summary>
[GrainType("webhooks")]
internal sealed class WebhooksGrain(IWebhookStore store, AddressGuard guard, WebhookBell bell, TimeProvider clock)
    : Grain, IWebhooksGrain
{
    private const int MostWebhooks = 20;
    private const int LongestUrl = 2000;

    private static readonly TimeSpan OldSecretLife = TimeSpan.FromDays(1);
    private static readonly TimeSpan LongestLookUp = TimeSpan.FromSeconds(3);

    private Guid Tenant => this.GetPrimaryKey();

    public Task<Reply<Webhook>> Add(string url) => Replies.Of(async () =>
    {
        await Check(url);
        if ((await store.List(Tenant)).Count >= MostWebhooks)
        {
            throw new RefusedException(RefusalKind.OverQuota, $"a tenant may have {MostWebhooks} webhooks");
        }

        var now = clock.GetUtcNow().ToStoredPrecision();
        var webhook = new Webhook($"wh_{Guid.CreateVersion7(now):N}", url, now, 0, Secret: WebhookSender.MakeSecret());
        return await store.Add(Tenant, webhook)
            ? webhook
            : throw new RefusedException(RefusalKind.Absent, "the tenant was deleted");
    });

    public async Task<ImmutableArray<Webhook>> List() => [.. await store.List(Tenant)];

    public Task<Reply<Webhook>> Delete(string webhook) => Replies.Of(async () =>
    {
        var found = await Find(webhook);
        await store.Delete(new(Tenant, webhook));
        return found;
    });

    public Task<Reply<Webhook>> RotateSecret(string webhook) => Replies.Of(async () =>
    {
        var (found, secret) = (await Find(webhook), WebhookSender.MakeSecret());
        await store.RotateSecret(new(Tenant, webhook), secret, clock.GetUtcNow() + OldSecretLife);
        return found with { Secret = secret };
    });

    public Task<Reply<ImmutableArray<Delivery>>> ListDeliveries(string webhook, long skip, int limit) => Replies.Of(async () =>
        (await store.ListDeliveries(new(Tenant, (await Find(webhook)).Id), skip, limit)).ToImmutableArray());

    public Task<Reply<Webhook>> Resend(string webhook, string delivery) => MakeDue(webhook, async key =>
    {
        var rewound = (Ids.FindProblem(delivery) is null ? await store.Rewind(key, delivery, clock.GetUtcNow()) : null)
            ?? throw new RefusedException(Refusal.Absent("delivery", delivery));
        if (!rewound)
        {
            throw new RefusedException(
                RefusalKind.DoesNotApply, "its market has since been deleted or made again, so it would now mislead");
        }
    });

    public Task<Reply<Webhook>> Retry(string webhook) => MakeDue(webhook, key => store.Hasten(key, clock.GetUtcNow()));

    private Task<Reply<Webhook>> MakeDue(string webhook, Func<WebhookKey, Task> change) => Replies.Of(async () =>
    {
        var key = new WebhookKey(Tenant, (await Find(webhook)).Id);
        await change(key);
        bell.Ring([key]);
        return await Find(webhook);
    });

    private async Task<Webhook> Find(string id) => (await store.List(Tenant)).FirstOrDefault(webhook => webhook.Id == id)
        ?? throw new RefusedException(Refusal.Absent("webhook", id));

    /// <summary>Tells of a mistake early. The check that protects is the one at each connection.</summary>
    private async Task Check(string text)
    {
        RefusedException Refuse(string reason) => new(RefusalKind.Invalid, $"{Ids.Quote(text)}: {reason}", "url");
        if (text.Length > LongestUrl || text.Any(char.IsControl)
            || !Uri.TryCreate(text, UriKind.Absolute, out var url) || url is not { Scheme: "http" or "https", Port: > 0 })
        {
            throw Refuse($"it must be an http or https address of at most {LongestUrl} characters");
        }

        if (url.UserInfo != "")
        {
            throw new RefusedException(
                RefusalKind.Invalid, "it holds a user name or password, which would not be sent; check the signature instead", "url");
        }

        try
        {
            using var patience = new CancellationTokenSource(LongestLookUp);
            if (await guard.Resolve(url, patience.Token).WaitAsync(patience.Token) is [])
            {
                throw Refuse(WebhookSender.NotPublic);
            }
        }
        catch (Exception bad) when (bad is ArgumentException or UriFormatException)
        {
            throw Refuse("its host's name is not valid");
        }
        catch (Exception unknown) when (unknown is SocketException or OperationCanceledException)
        {
            // The name may exist by the time of a delivery, and until then deliveries say that it does not.
        }
    }
}
