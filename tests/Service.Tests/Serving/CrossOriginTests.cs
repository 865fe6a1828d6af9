namespace Rankmax.Service.Tests;

public sealed class CrossOriginTests(Server server) : ApiTests(server)
{
    private const string Allowed = "Access-Control-Allow-Origin";

    [Fact]
    public async Task A_named_origin_may_write_and_read_the_version_or_the_refusal_but_never_sends_cookies()
    {
        var question = await (Market with { Key = null }).With("Origin", Server.CorsOrigin).With("Access-Control-Request-Method", "PUT")
            .With("Access-Control-Request-Headers", "authorization,if-match").Send("OPTIONS", "/applicants/Cy");
        var page = Market.With("Origin", Server.CorsOrigin);
        Answer[] answers = [await page.Get(), await page.Get("/applicants/Cy"), await (page with { Key = null }).Get()];

        Assert.Equal((204, "PUT"), (question.Status, question.Headers["Access-Control-Allow-Methods"]));
        Assert.Equal("authorization,if-match", question.Headers["Access-Control-Allow-Headers"]);
        Assert.Equal([200, 404, 401], answers.Select(answer => answer.Status));
        Assert.Contains("ETag", answers[0].Headers["Access-Control-Expose-Headers"]);
        Assert.All([question, .. answers], answer => Assert.Equal(
            (Server.CorsOrigin, false), (answer.Headers[Allowed], answer.Headers.ContainsKey("Access-Control-Allow-Credentials"))));
    }

    [Theory]
    [InlineData(Server.CorsOrigin + ".test", "/v1/markets")]
    [InlineData("null", "/v1/markets")]
    [InlineData(Server.CorsOrigin, "/sign-in")]
    public async Task Other_origins_and_the_console_stay_closed(string origin, string path)
    {
        var answer = await Tenant.With("Origin", origin).Get(path);

        Assert.Equal((200, false), (answer.Status, answer.Headers.ContainsKey(Allowed)));
    }
}
