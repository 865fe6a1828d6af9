using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Rankmax.Client;

namespace Rankmax.Service.Tests;

/// <summary>Takes the client through the whole API. A new route fails here until it has a method, and that is called below.</summary>
public sealed class ClientRouteTests(Server server) : ApiTests(server), IDisposable
{
    private readonly Line line = new();
    private readonly List<string> losses = [];
    private JsonNode? lastAnswer;

    public void Dispose() => line.Dispose();

    [Fact]
    public async Task Every_route_has_a_method_whose_result_holds_all_of_the_answer()
    {
        line.Meddle = async (response, _) => lastAnswer = response.Content.Headers.ContentType?.MediaType == "application/json"
            ? JsonNode.Parse(await response.Content.ReadAsStringAsync())
            : null;
        var client = line.Connect(Tenant);

        await Webhooks(client);
        await Reads(client.Market("electives"));
        await Writes(client.Market("writes"));
        await Publishing(client.Market("electives"));
        await Intake(client.Market("intake"));
        await Whole(client.ListMarketsAsync());
        await Keys(client.Keys);
        await Tenants(line.Connect(Server.Admin).Tenants);

        var routes = (await Operation.All(Server)).Where(route => route.Path.StartsWith("/v1/", StringComparison.Ordinal));
        var unreached = routes.Where(route => !line.Sent.Any(request => request.Method.Method == route.Method
            && Regex.IsMatch(request.RequestUri!.AbsolutePath, $"^{Regex.Replace(route.Path, @"\{\w+\}", "[^/]+")}$"))).ToList();
        Assert.True(unreached.Count == 0, $"No method of Rankmax.Client was called for:\n{string.Join('\n', unreached)}");
        Assert.True(losses.Count == 0, $"Rankmax.Client loses:\n{string.Join('\n', losses)}");
    }

    private async Task Reads(MarketClient market)
    {
        var document = await Whole(market.GetDocumentAsync());
        Assert.Equal(await Market.Document(), document);
        Assert.Null(CertificateChecker.FindFault(document, await Whole(market.GetCertificateAsync())));
        Assert.StartsWith("PK", Encoding.ASCII.GetString(await market.DownloadAllocationAsync(FileFormat.Xlsx, 1)));
        await Whole(market.GetAsync());
        await Whole(market.GetAllocationAsync());
        await Whole(market.CompareAsync());
        await Whole(market.GetStageAsync(1));
        await Whole(market.ListExtraSeatsAsync());
        await Whole(market.GetStandingsAsync("Ada", 1));
        await Whole(market.Applicants.ExplainAsync("Ada"));
        await Whole(market.Posts.ExplainAsync("Robotics"));
        Assert.Equal(1, (await market.FollowAsync(0).FirstAsync()).Version);
    }

    private async Task Writes(MarketClient market)
    {
        await Whole(market.PutAsync(new() { Applicants = [new("a", [("p", 1)])] }, new() { IfAbsent = true }));
        await Whole(market.ApplyAsync([new PutObjective(Objective.Greedy)], new() { IfVersion = 1, IdempotencyKey = "k" }));
        await Whole(market.DrawAsync(7));
        await Whole(market.Applicants.PutRankAsync("a", "p", 2));
        await Whole(market.Applicants.DeleteRankAsync("a", "p", new() { DryRun = true }));
        await Item(market.Groups, "g", new("g", 2));
        await Item(market.Posts, "q", new("q", 3) { Minimum = 1 });
        await Item(market.Applicants, "b", new("b", [("p", 1)]) { Pinned = ["p"] });
        var file = new ImportFile("é \"x\".csv", "Mail;Name;First choice\na@b.c;Ada;p"u8.ToArray());
        var import = new Import { Ranks = file, Options = { ["id-column"] = "Name" } };
        Assert.Equal<Pair>([new("Ada", "p", 1)], (await Whole(market.ImportAsync(import))).Added);
        await Whole(market.ListHistoryAsync());
        await market.DeleteAsync();
    }

    private async Task Publishing(MarketClient market)
    {
        await Whole(market.PublishAsync(new(Protect.Keep, Live: true, Decline: true), new() { Note = "Told & done" }));
        await Whole(market.GetAsync());
        await Whole(market.ReviewAsync([new DeleteApplicant("Ben")]));
        await Whole(market.Applicants.EraseAsync("Ben"));
        await Whole(market.RunOrCloseAsync());
        await Whole(market.RevertAsync(1));
        await market.Applicants.DeleteRankAsync("Ada", "Ceramics");
        Assert.Contains("Ada", (await Whole(market.ListMovesAsync())).Select(move => move.Applicant));
        Assert.Contains("Ada", Encoding.UTF8.GetString(await market.DownloadMovesAsync(FileFormat.Csv, since: 1)));
        Assert.Equal("Told & done", (await Whole(market.ListHistoryAsync()))[1].Note);
    }

    private async Task Intake(MarketClient market)
    {
        var (intake, art) = (market.Intake, new Post("Art") { Details = Details.Of(("name", "Fine art"), ("description", "Oils")) });
        await market.PutAsync(new() { Posts = [art], Applicants = [new("Ada", [])] });
        await Whole(intake.StartAsync(new(DateTimeOffset.UtcNow.AddYears(1), 1, 3, Ties: true, "UTC")));
        await Whole(intake.GetTermsAsync());
        await intake.RenewLinksAsync();
        var link = await Whole(intake.RenewLinkAsync("Ada"));
        Assert.Equal([link], await Whole(intake.ListLinksAsync()));
        Assert.Contains(link.Token, Encoding.UTF8.GetString(await intake.DownloadLinksAsync(FileFormat.Csv)));

        var me = line.Connect(Tenant with { Key = link.Token }).Me;
        await Whole(me.PutRanksAsync([("Art", 1)]));
        await intake.StopAsync();
        await market.PublishAsync(new(Decline: true));
        Assert.Equal<Pair>([new("Ada", "Art", 1)], (await Whole(me.GetAsync())).Result!.Pairs);
        await Whole(me.DeclineAsync("Art"));

        // This server sends no mail, so the answers are those of the document's examples.
        Assert.Equal("does-not-apply", (await Assert.ThrowsAsync<RankmaxException>(() => intake.SendMailAsync(new(MailKind.Link)))).Code);
        Assert.Empty(await intake.ListMailAsync().ToListAsync());
        await intake.CancelMailAsync();
        var schemas = (await Operation.All(Server))[0].Schemas;
        var (plan, letter) = (schemas["MailPlan"]!["examples"]![0], schemas["Letter"]!["examples"]![0]);
        Compare(plan, plan.Deserialize<MailPlan>(ClientJson.Options));
        Compare(letter, letter.Deserialize<Letter>(ClientJson.Options));
    }

    private async Task Item<T>(ItemsClient<T> items, string id, T item)
        where T : notnull
    {
        await Whole(items.PutAsync(item));
        Assert.Equal(item, (await Whole(items.GetAsync(id))).Item);
        await Whole(items.PatchAsync(id, new() { ["details"] = new JsonObject { ["name"] = "N" } }));
        await Whole(items.ListAsync());
        await Whole(items.DeleteAsync(id));
    }

    private async Task Webhooks(RankmaxClient client)
    {
        using var receiver = new WebhookReceiver();
        var webhook = await Whole(client.Webhooks.CreateAsync(new(receiver.Url)));
        await client.Market("hooked").PutAsync(new());
        var posted = await receiver.WaitFor(_ => true);
        Assert.True(new WebhookVerifier(webhook.Secret)
            .TryRead(Encoding.UTF8.GetBytes(posted.Body), name => posted.Headers[name], out var read));
        Compare(posted.Json, read);
        await Server.Process.WaitUntil(async () => (await Whole(client.Webhooks.GetAsync(webhook.Id))).Waiting == 0);
        await Whole(client.Webhooks.ListAsync());
        await Whole(client.Webhooks.ListDeliveriesAsync(webhook.Id));
        await Whole(client.Webhooks.ResendAsync(webhook.Id, read.Id));
        await Whole(client.Webhooks.RetryAsync(webhook.Id));
        await Whole(client.Webhooks.RotateSecretAsync(webhook.Id));
        await client.Webhooks.DeleteAsync(webhook.Id);
    }

    private async Task Keys(KeysClient keys)
    {
        var expires = DateTimeOffset.UtcNow.AddYears(1);
        await Whole(keys.CreateAsync(new("k", Access.ReadOnly) { Markets = ["m"], Expires = expires, Details = true }));
        await Whole(keys.ListAsync());
        await keys.RevokeAsync("k");
    }

    private async Task Tenants(TenantsClient tenants)
    {
        var id = (await Whole(tenants.CreateAsync($"{TenantId}-other"))).Id;
        Assert.Equal(3, (await Whole(tenants.SetQuotasAsync(id, new(Markets: 3)))).Quotas.Markets);
        await Whole(tenants.GetAsync(id));
        Assert.True(await tenants.ListAsync().AnyAsync(tenant => tenant.Id == id));
        await Keys(tenants.KeysOf(id));
        await tenants.DeleteAsync(id);
    }

    private async Task<T> Whole<T>(Task<T> call)
    {
        var result = await call;
        Compare(lastAnswer, result);
        return result;
    }

    private async Task<List<T>> Whole<T>(IAsyncEnumerable<T> list)
    {
        var items = await list.ToListAsync();
        Compare(lastAnswer!["items"], items);
        return items;
    }

    private void Compare<T>(JsonNode? sent, T read) => losses.AddRange(JsonLosses.Between(
        WithoutNulls(sent), JsonSerializer.SerializeToNode(read, ClientJson.Options), line.Sent.Last().RequestUri!.AbsolutePath));

    private static JsonNode? WithoutNulls(JsonNode? json) => json switch
    {
        JsonObject members => new JsonObject(members.Where(member => member.Value is not null)
            .Select(member => KeyValuePair.Create(member.Key, WithoutNulls(member.Value)))),
        JsonArray items => new JsonArray([.. items.Select(WithoutNulls)]),
        _ => json?.DeepClone(),
    };
}
