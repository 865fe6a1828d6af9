using System.Globalization;
using StandardWebhooks;

namespace Rankmax.Service.Tests;

public sealed class WebhookTests(Server server) : ApiTests(server), IDisposable
{
    private readonly WebhookReceiver receiver = new();

    public void Dispose() => receiver.Dispose();

    [Fact]
    public async Task Each_later_write_arrives_signed_with_the_outcome_that_its_writer_got()
    {
        var secret = (string)(await receiver.Join(Tenant))["secret"]!;
        var stranger = await Server.Admin.NewTenant();
        (await stranger.Market("electives").Put("", Electives)).Expect(201);
        (await Market.Delete("/applicants/Ada?dryRun=true")).Expect(200);
        (await Market.Delete("/applicants/Nobody")).Refuses(404);

        var outcome = (await Market.Put("/applicants/Zo%C3%AB", """{"ranks": {"Ceramics": 1}}""")).Expect(200);

        var posted = await receiver.WaitFor(_ => true);
        var entry = (await Market.ListAll("/history"))[1];
        posted.Json.Is($$$"""
            {"type": "market.changed", "timestamp": "{{{entry["time"]}}}",
             "data": {"market": "electives", "version": 2, "outcome": {{{outcome.ToJsonString()}}} }}
            """);
        Assert.True(IsSigned(posted, secret));
        Assert.False(IsSigned(posted with { Body = posted.Body + " " }, secret));
        Assert.DoesNotContain(secret, (await Tenant.Get("/v1/webhooks")).Text);
    }

    [Fact]
    public async Task A_failed_delivery_is_repeated_before_the_later_ones_of_its_market_and_holds_up_no_other()
    {
        var webhook = await receiver.Join(Tenant);
        receiver.Answer = posted => Task.FromResult(posted.Market == "electives" ? 500 : 204);
        await Write(3);
        (await Tenant.Market("other").Put("", "{}")).Expect(201);
        await receiver.WaitFor(posted => posted.Market == "other");
        await Delivery(webhook, one => (int?)one["status"] == 500);

        receiver.Answer = _ => Task.FromResult(204);
        await receiver.WaitFor(posted => posted.Version == 4);

        var attempts = receiver.Arrived.Where(posted => posted.Market == "electives").ToList();
        Assert.Equal([2, 2], attempts[..2].Select(posted => posted.Version));
        Assert.Equal(attempts.OrderBy(posted => posted.Version), attempts);
        Assert.Equal([2, 3, 4], attempts.DistinctBy(posted => posted.Id).Select(posted => posted.Version));
    }

    [Fact]
    public async Task A_receiver_that_hangs_holds_up_no_write_and_no_other_receiver()
    {
        using var hanging = new WebhookReceiver { Answer = _ => new TaskCompletionSource<int>().Task };
        var stuck = await hanging.Join(Tenant);
        await receiver.Join(Tenant);

        await Task.WhenAll(Enumerable.Range(0, 40).Select(async number => (await Tenant.Market($"{number}").Put("", "{}")).Expect(201)));

        await hanging.WaitFor(_ => true);
        await Server.Process.WaitUntil(() => Task.FromResult(receiver.Arrived.DistinctBy(posted => posted.Id).Count() == 40));
        Assert.Equal(40, (int)(await Tenant.Get(PathOf(stuck))).Expect(200)["waiting"]!);
        (await Tenant.Delete(PathOf(stuck))).Expect(204);
        (await Tenant.Get(PathOf(stuck))).Refuses(404, "no webhook");
    }

    [Fact]
    public async Task A_deletion_is_never_dropped_and_comes_before_a_new_market_of_that_id()
    {
        var webhook = await JoinAndHoldBack();
        await Write(2);
        for (var life = 0; life < 2; life++)
        {
            (await Market.Delete()).Expect(204);
            (await Market.Put("", Electives)).Expect(201);
        }

        receiver.Answer = _ => Task.FromResult(204);
        (await Tenant.Post($"{PathOf(webhook)}/retry", "")).Expect(200);

        await receiver.WaitFor(posted => posted.Version == 5);
        Assert.Equal(
            ["market.deleted electives 3", "market.deleted electives 4", "market.changed electives 5"],
            receiver.Arrived.Select(posted => $"{posted}").Distinct().SkipWhile(one => one == "market.changed electives 2"));
    }

    [Fact]
    public async Task A_publish_has_its_own_type_and_what_still_waits_names_nobody_who_is_erased()
    {
        var webhook = await JoinAndHoldBack();
        const string Newcomer = """{"ranks": {"Ceramics": 1}, "details": {"name": "Pemberton"}}""";
        (await Market.Put("/applicants/Quillon?note=Pemberton", Newcomer)).Expect(200);
        (await Market.Post("/publish", "{}")).Expect(200);
        Assert.Contains("Quillon", (await receiver.WaitFor(_ => true)).Body);
        (await Market.Post("/applicants/Quillon/erase", "")).Expect(200);

        // An attempt that began before the erasure may still arrive.
        receiver.Answer = posted => Task.FromResult(posted.Version == 2 && posted.Body.Contains("Quillon") ? 503 : 204);
        (await Tenant.Post($"{PathOf(webhook)}/retry", "")).Expect(200);
        await receiver.WaitFor(posted => posted.Version == 4);

        var taken = receiver.Arrived.GroupBy(posted => posted.Version).Select(attempts => attempts.Last()).ToList();
        Assert.Equal(["market.changed", "market.published", "market.changed"], taken.Select(posted => posted.Type));
        Assert.DoesNotContain(taken, posted => posted.Body.Contains("Quillon"));
        Assert.DoesNotContain(receiver.Arrived, posted => posted.Body.Contains("Pemberton"));
    }

    [Theory]
    [InlineData(1000, true)]
    [InlineData(1001, false)]
    public async Task The_outcome_is_left_out_past_a_thousand_pairs(int pairs, bool isSent)
    {
        await receiver.Join(Tenant);

        (await Tenant.Market("large").Put("", Wire.Json(new
        {
            applicants = Enumerable.Range(0, pairs).Select(number => new Applicant($"a{number}", [($"p{number}", 1)])),
        }))).Expect(201);

        Assert.Equal(isSent, (await receiver.WaitFor(_ => true)).Json["data"]!.AsObject().ContainsKey("outcome"));
    }

    [Fact]
    public async Task A_redirect_is_a_failure_and_is_not_followed()
    {
        using var elsewhere = new WebhookReceiver();
        (receiver.Answer, receiver.Headers["Location"]) = (_ => Task.FromResult(307), elsewhere.Url);
        var webhook = await receiver.Join(Tenant);

        await Write(1);

        Assert.Contains("redirect", (string?)(await Delivery(webhook, one => (int?)one["status"] == 307))["failure"]);
        Assert.Empty(elsewhere.Arrived);
        (await Tenant.Delete(PathOf(webhook))).Expect(204);
    }

    [Fact]
    public async Task After_a_rotation_both_secrets_verify_and_sending_again_repeats_the_later_versions_too()
    {
        var webhook = await receiver.Join(Tenant);
        await Write(2);
        var first = await Delivery(webhook, one => (int)one["version"]! == 2);
        await Delivery(webhook, one => (int)one["version"]! == 3 && one["failure"] is null);
        var before = receiver.Arrived.Count;

        var rotated = (await Tenant.Post($"{PathOf(webhook)}/secret", "")).Expect(200);
        (await Tenant.Post($"{PathOf(webhook)}/deliveries/{first["id"]}/resend", "")).Expect(200);

        await Server.Process.WaitUntil(() => Task.FromResult(receiver.Arrived.Skip(before).Any(posted => posted.Version == 3)));
        var again = receiver.Arrived[before];
        Assert.Equal((receiver.Arrived[0].Id, receiver.Arrived[0].Body), (again.Id, again.Body));
        Assert.True(IsSigned(again, (string)rotated["secret"]!));
        Assert.True(IsSigned(again, (string)webhook["secret"]!));
        Assert.False(IsSigned(receiver.Arrived[0], (string)rotated["secret"]!));

        (await Market.Delete()).Expect(204);
        (await Tenant.Post($"{PathOf(webhook)}/deliveries/{first["id"]}/resend", "")).Refuses(409, "deleted");
        (await Tenant.Post($"{PathOf(webhook)}/deliveries/none/resend", "")).Refuses(404, "no delivery");
    }

    [Theory]
    [InlineData("")]
    [InlineData("/hooks")]
    [InlineData("mailto:hooks")]
    [InlineData("http://")]
    public async Task Only_a_web_address_is_taken(string url) =>
        (await Tenant.Post("/v1/webhooks", Wire.Json(new { url }))).Refuses(422, "url:", "http or https");

    [Fact]
    public async Task The_address_is_checked_at_each_connection_and_a_killed_server_still_owes_what_it_owed()
    {
        await using var own = await Server.Start();
        var tenant = await own.Admin.NewTenant();
        var webhook = await receiver.Join(tenant);
        own.Environment["RANKMAX_WEBHOOK_ALLOW"] = null;
        await own.Restart();

        (await tenant.Post("/v1/webhooks", Wire.Json(new { receiver.Url }))).Refuses(422, "--webhook-allow");
        (await tenant.Market("m").Put("", Electives)).Expect(201);
        (await tenant.Market("m").Delete("/applicants/Ada")).Expect(200);
        await own.Process.WaitUntil(async () => (await tenant.Get($"{PathOf(webhook)}/deliveries")).Text.Contains("is not public"));
        Assert.Empty(receiver.Arrived);

        own.Arguments.AddRange(["--webhook-allow", "::1/128,127.0.0.1/32"]);
        await own.Restart();
        (await tenant.Post($"{PathOf(webhook)}/retry", "")).Expect(200);

        await receiver.WaitFor(posted => posted.Version == 2);
        Assert.Equal([1, 2], receiver.Arrived.Select(posted => posted.Version).Distinct());
    }

    private static string PathOf(JsonNode webhook) => $"/v1/webhooks/{webhook["id"]}";

    /// <summary>Whether one of the signatures is that which another implementation of the standard makes.</summary>
    private static bool IsSigned(Posted posted, string secret)
    {
        var sent = DateTimeOffset.FromUnixTimeSeconds(long.Parse(posted.Headers["webhook-timestamp"]!, CultureInfo.InvariantCulture));
        return posted.Headers["webhook-signature"]!.Split(' ').Contains(new StandardWebhook(secret).Sign(posted.Id, sent, posted.Body));
    }

    private async Task Write(int count)
    {
        for (var write = 0; write < count; write++)
        {
            await Market.Apply();
        }
    }

    private Task<JsonNode> JoinAndHoldBack()
    {
        receiver.Answer = _ => Task.FromResult(503);
        return receiver.Join(Tenant);
    }

    private async Task<JsonNode> Delivery(JsonNode webhook, Predicate<JsonNode> wanted)
    {
        JsonNode? found = null;
        await Server.Process.WaitUntil(async () => (found = (await Tenant.ListAll($"{PathOf(webhook)}/deliveries")).Find(wanted)) is not null);
        return found!;
    }
}
