using System.Text;
using System.Text.Json;
using Rankmax.Client;
using Rankmax.Formats.Json;
using StandardWebhooks;

namespace Rankmax.Service.Tests;

/// <summary>The client against the server's own JSON, and against that of a later release.</summary>
public sealed class ClientJsonTests
{
    private const string Secret = "whsec_AAECAwQFBgcICQoLDA0ODxAREhMUFRYX";
    private const string Body =
        """{"type": "market.renamed", "timestamp": "2027-01-11T09:30:00Z", "data": {"market": "é", "version": 7, "x": 1}}""";

    private static readonly Change[] Changes =
        [.. Specimens.Changes, .. Specimens.All.Select(specimen => specimen.Varied), new PutPost(new("p") { Details = Details.Empty })];

    [Fact]
    public void Every_kind_of_change_means_the_same_to_client_and_server()
    {
        Assert.Empty(JsonContract.Operations.Values.Except(Changes.Select(change => change.GetType())));
        Assert.Equal(
            Changes, Changes.Select(change => MarketJson.ReadChange(JsonSerializer.SerializeToUtf8Bytes(change, ClientJson.Options))));
        Assert.Equal(Changes, Changes.Select(change => Read<Change>(Wire.Json(change))));
    }

    [Fact]
    public void Properties_and_changes_of_a_later_release_are_passed_over()
    {
        var entry = Read<HistoryEntry>("""
            {"later": {"a": [1]}, "version": 2, "time": "2027-01-11T09:30:00Z", "author": "k",
             "changes": [{"op": "put-weather", "id": 7}, {"later": [], "id": "a", "ranks": {"p": 1}, "op": "put-applicant"}],
             "outcome": {"version": 2, "signature": [1], "added": [{"applicant": "a", "post": "p", "rank": 1, "later": 0}], "removed": []}}
            """);
        var document = Read<MarketDocument>("""{"later": 1, "posts": [{"id": "p", "later": null}]}""");
        var proof = Read<Certificate>("""
            {"later": 1, "objective": "greedy", "pairs": [], "prices": {"later": 1, "applicants": {}, "posts": {"p": [[2, -1]]}, "groups": {}}}
            """);

        Assert.Equal(new PutApplicant(new("a", [("p", 1)])), Assert.Single(entry.Changes));
        Assert.Equal(new("a", "p", 1), Assert.Single(entry.Outcome.Added));
        Assert.Equal(new MarketDocument { Posts = [new("p")] }, document);
        Assert.Equal(new(2, -1), Assert.Single(Assert.Single(proof.Posts).Prices));
    }

    [Theory]
    [InlineData(0, "", "", true)]
    [InlineData(-300, "", "", true)]
    [InlineData(-301, "", "", false)]
    [InlineData(301, "", "", false)]
    [InlineData(0, "v1,", "v1a,x v1,y  v1,", true)]
    [InlineData(0, "v1,", "v2,", false)]
    [InlineData(0, "msg_1", "msg_2", false)]
    [InlineData(0, "\"version\": 7", "\"version\": 8", false)]
    [InlineData(0, "1800000000", "1800000001", false)]
    [InlineData(0, "1800000000", "soon", false)]
    public void Only_a_recent_and_unchanged_delivery_is_read(int secondsAhead, string old, string replacement, bool isRead)
    {
        var sent = StoppedClock.Now.AddSeconds(secondsAhead);
        string Altered(string text) => old == "" ? text : text.Replace(old, replacement);
        var headers = new Dictionary<string, string>
        {
            ["webhook-id"] = Altered("msg_1"),
            ["webhook-timestamp"] = Altered($"{sent.ToUnixTimeSeconds()}"),
            ["webhook-signature"] = Altered(new StandardWebhook(Secret).Sign("msg_1", sent, Body)),
        };
        var verifier = new WebhookVerifier(Secret, new StoppedClock());

        Assert.Equal(isRead, verifier.TryRead(Encoding.UTF8.GetBytes(Altered(Body)), name => headers[name], out var read));

        Assert.Equal(isRead ? ("msg_1", new WebhookData("é", 7, null)) : default, (read?.Id, read?.Data));
        Assert.False(verifier.TryRead(Encoding.UTF8.GetBytes(Body), _ => null, out _));
    }

    private static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, ClientJson.Options)!;

    private sealed class StoppedClock : TimeProvider
    {
        public static DateTimeOffset Now { get; } = DateTimeOffset.FromUnixTimeSeconds(1_800_000_000);

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
