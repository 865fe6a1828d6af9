using System.Net.Sockets;
using System.Text;

namespace Rankmax.Service.Tests;

public sealed class ConditionalTests(Server server) : ApiTests(server)
{
    [Theory]
    [InlineData("/v1/markets/electives")]
    [InlineData("/v1/markets/electives/matching?format=csv")]
    [InlineData("/v1/markets/electives/applicants/nobody")]
    [InlineData("/v1/markets")]
    [InlineData("/healthz")]
    [InlineData("/sign-in")]
    public async Task HEAD_answers_as_GET_does_without_a_body(string path)
    {
        var (get, head) = (await Tenant.Get(path), await Tenant.Send("HEAD", path));

        Assert.Equal((get.Status, 0), (head.Status, head.Bytes.Length));
        Assert.All(
            ["ETag", "Content-Type", "Content-Disposition"],
            name => Assert.Equal(get.Headers.GetValueOrDefault(name), head.Headers.GetValueOrDefault(name)));
    }

    /// <summary>A client's library would hide a stray body, so the answers are read as they are on the wire.</summary>
    [Fact]
    public async Task HEAD_ends_even_on_a_feed_and_leaves_the_connection_usable()
    {
        string Request(string path, string then) =>
            $"HEAD {Market.Prefix}{path} HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer {Tenant.Key}\r\nConnection: {then}\r\n\r\n";
        using var client = new TcpClient("127.0.0.1", Server.Url.Port);
        using var reader = new StreamReader(client.GetStream());

        await client.GetStream().WriteAsync(
            Encoding.ASCII.GetBytes(Request("/events", "keep-alive") + Request("/document", "keep-alive") + Request("", "close")));

        var answers = (await reader.ReadToEndAsync().WaitAsync(RankmaxProcess.Patience)).Split("\r\n\r\n");
        Assert.Equal(["HTTP/1.1 200 OK", "HTTP/1.1 200 OK", "HTTP/1.1 200 OK", ""], answers.Select(answer => answer.Split('\r')[0]));
        Assert.Contains("text/event-stream", answers[0]);
    }

    [Theory]
    [InlineData("\"2\"", 304)]
    [InlineData("W/\"2\"", 304)]
    [InlineData("\"x\", W/\"1\", \"2\"", 304)]
    [InlineData("*", 304)]
    [InlineData("\"1\", \"02\", \"3\"", 200)]
    [InlineData("2", 200)]
    public async Task If_None_Match_takes_weak_tags_lists_and_a_star(string tags, int status)
    {
        await Market.Apply();
        var market = Market.With("If-None-Match", tags);

        foreach (var path in new[] { "", "/matching", "/document", "/posts/Robotics", "/applicants/Ada/explanation", "/stages/1" })
        {
            var answer = await market.Get(path);
            Assert.Equal((status, "\"2\"", status == 304), (answer.Status, answer.Headers["ETag"], answer.Bytes.Length == 0));
        }

        Assert.Equal(status, (await market.Send("HEAD", "/matching")).Status);
        Assert.Equal(200, (await market.Get("/history")).Status);
    }

    [Theory]
    [InlineData("/applicants/nobody", 404)]
    [InlineData("/applicants/nobody/explanation", 404)]
    [InlineData("/posts/nothing/explanation", 404)]
    [InlineData("/groups/nothing", 404)]
    [InlineData("/stages/0", 404)]
    [InlineData("/matching?version=9", 404)]
    [InlineData("/matching?format=doc", 400)]
    [InlineData("/applicants?limit=many", 400)]
    public async Task A_tag_hides_no_refusal(string path, int status)
    {
        (await Market.With("If-None-Match", "\"1\"").Get(path)).Expect(status);
        (await Market.With("If-None-Match", "*").Get(path)).Expect(status);
    }

    [Fact]
    public async Task An_earlier_version_has_its_own_tag()
    {
        await Market.Apply();

        Assert.Equal(304, (await Market.With("If-None-Match", "\"1\"").Get("/matching?version=1")).Status);
        Assert.Equal(200, (await Market.With("If-None-Match", "\"2\"").Get("/matching?version=1")).Status);
    }

    [Fact]
    public async Task A_weak_tag_in_If_Match_is_named_as_the_cause()
    {
        var refusal = (await Market.With("If-Match", "W/\"1\"").Put("/posts/Law", "{}")).Expect(412);

        Assert.StartsWith("If-Match: W/\"1\" is a weak tag", (string?)refusal["detail"]);
        (await Market.With("If-Match", "W/\"1\", \"1\"").Put("/posts/Law", "{}")).Expect(200);
    }
}
