using System.Text;

namespace Rankmax.Service.Tests;

public sealed class BadInputTests(Server server) : ApiTests(server)
{
    [Theory]
    [InlineData("PUT", "", """{"applicants": [""", 400, "not valid JSON")]
    [InlineData("PUT", "", "", 400, "empty")]
    [InlineData("PUT", "", "[]", 422, "a list")]
    [InlineData("PUT", "", """{"aplicants": []}""", 422, "aplicants")]
    [InlineData("PUT", "", """{"objective": "best"}""", 422, "objective", "best")]
    [InlineData(
        "PUT", "", """{"posts": [], "applicants": [{"id": "a", "ranks": {"Robotcs": 1}}]}""", 422, "applicants[0]", "Robotcs")]
    [InlineData("PUT", "", """{"applicants": [{"id": ".."}]}""", 422, "applicants[0].id", "\"..\"")]
    [InlineData("PUT", "", """{"applicants": [{"id": "a\u0000"}]}""", 422, "applicants[0].id", "control")]
    [InlineData("PUT", "", """{"applicants": [{"id": "\ud800"}]}""", 400, "Unicode")]
    [InlineData("PUT", "", """{"applicants": [{"id": "a"}, {"id": "a"}]}""", 422, "applicants[1].id", "\"a\"")]
    [InlineData("PUT", "", """{"posts": [{"id": "p", "capacity": -1}]}""", 422, "posts[0].capacity", "-1")]
    [InlineData("PUT", "/applicants/Cy", """{"ranks": {"Robotics": 0}}""", 422, "ranks", "rank 0")]
    [InlineData("PUT", "/applicants/Cy", """{"ranks": {"Robotics": 1.5}}""", 422, "ranks", "1.5")]
    [InlineData("PUT", "/applicants/Cy", """{"ranks": {"Robotics": 1, "Robotics": 2}}""", 422, "ranks", "Robotics")]
    [InlineData("PUT", "/applicants/Cy", """{"ranks": {"Robotcs": 1}}""", 422, "ranks", "Robotcs")]
    [InlineData("PUT", "/applicants/Cy", """{"id": "Di"}""", 422, "id", "Di")]
    [InlineData("PUT", "/applicants/a%0Ab", "{}", 422, "control")]
    [InlineData("PUT", "/posts/Chess", """{"minimum": 2}""", 422, "minimum", "2")]
    [InlineData("PUT", "/posts/Chess", """{"group": "Shed"}""", 422, "group", "Shed")]
    [InlineData("PUT", "/posts/Chess", """{"rankedBy": {"Nobody": 1}}""", 422, "rankedBy", "Nobody")]
    [InlineData("PUT", "/groups/Lab", """{"capacity": null}""", 422, "capacity", "null")]
    [InlineData("PUT", "/applicants/Ada/ranks/Robotics", "{}", 422, "rank")]
    [InlineData("PUT", "/applicants/Ada/ranks/Robotcs", """{"rank": 1}""", 404, "Robotcs")]
    [InlineData("PUT", "/applicants/Nobody/ranks/Robotics", """{"rank": 1}""", 404, "Nobody")]
    [InlineData("DELETE", "/applicants/Ben/ranks/Ceramics", "", 404, "Ceramics")]
    [InlineData("DELETE", "/applicants/Nobody", "", 404, "Nobody")]
    [InlineData("DELETE", "/posts/Nowhere", "", 404, "Nowhere")]
    [InlineData("DELETE", "/groups/Shed", "", 404, "Shed")]
    [InlineData("DELETE", "/applicants/..", "", 400, "\"..\"")]
    [InlineData("DELETE", "/applicants/%2e%2E", "", 400, "dot segment")]
    [InlineData("DELETE", "/.", "", 400, "dot segment")]
    [InlineData("DELETE", "/applicants/%FF", "", 400, "UTF-8")]
    [InlineData("DELETE", "/applicants/50%", "", 400, "percent")]
    [InlineData("DELETE", "/applicants/Ada?dryRum=true", "", 400, "dryRum")]
    [InlineData("DELETE", "/applicants/Ada?dryRun=yes", "", 400, "dryRun", "yes")]
    [InlineData("DELETE", "/applicants/Ada?dryRun=true&dryRun=false", "", 400, "dryRun", "twice")]
    [InlineData("POST", "/changes", """{"changes": [{"op": "explode"}]}""", 422, "changes[0]", "explode")]
    [InlineData("POST", "/changes", """{"changes": [null]}""", 422, "changes[0]")]
    [InlineData("POST", "/changes", """{"changes": [{"op": "delete-post", "id": "Nowhere"}]}""", 422, "changes[0].id", "Nowhere")]
    [InlineData("POST", "/draw", """{"seed": -1}""", 422, "seed", "-1")]
    [InlineData("POST", "/draw", """{"seed": 9007199254740992}""", 422, "seed", "9007199254740992")]
    [InlineData("GET", "/applicants/Nobody", "", 404, "Nobody")]
    [InlineData("GET", "/applicants?limit=0", "", 400, "limit")]
    [InlineData("GET", "/history?cursor=soon", "", 400, "cursor", "soon")]
    [InlineData("GET", "/matching?format=pdf", "", 400, "format", "pdf")]
    [InlineData("GET", "/matching?version=x", "", 400, "version", "\"x\"")]
    [InlineData("GET", "/matching?version=2", "", 404, "version", "2")]
    [InlineData("GET", "/stages/0", "", 404, "stage 0")]
    [InlineData("GET", "/nothing", "", 404, "no route")]
    [InlineData("PATCH", "", "{}", 405, "PATCH")]
    public async Task Bad_input_is_refused_by_name_and_changes_nothing(
        string method, string path, string body, int status, params string[] texts)
    {
        var before = await Market.Everything();

        (await Market.Send(method, path, new StringContent(body))).Refuses(status, texts);

        Assert.Equal(before, await Market.Everything());
    }

    [Fact]
    public async Task A_batch_with_one_bad_change_changes_nothing()
    {
        var before = await Market.Everything();
        Change[] changes = [new DeleteApplicant("Ben"), new PutPost(new("Chess")), new PutRank("Ada", "Chess", 0)];

        var answer = await Market.Post("/changes", Wire.Json(new { changes }));

        answer.Refuses(422, "rank 0");
        Assert.Equal("changes[2].rank", (string)answer.Json["field"]!);
        Assert.Equal(before, await Market.Everything());
    }

    [Fact]
    public async Task A_refused_document_makes_no_market()
    {
        (await Tenant.Market("other").Put("", """{"posts": [{"id": "p"}, {"id": "p"}]}""")).Refuses(422, "posts[1].id");
        (await Tenant.Market("other").Put("/applicants/Ada", "{}")).Refuses(404, "other");

        Assert.Single(await Tenant.ListAll("/v1/markets"));
    }

    [Theory]
    [InlineData("PUT", "", Electives)]
    [InlineData("PUT", "/posts/Chess", """{"capacity": 2, "minimum": 1, "group": "Lab", "rankedBy": {"Ada": 1}}""")]
    [InlineData(
        "POST", "/changes", """{"changes": [{"op": "put-applicant", "id": "Cy", "pinned": ["Ceramics"], "ranks": {}}]}""")]
    [InlineData("POST", "/import", "Name,First choice,Second choice\nAda,Robotics,Ceramics\nBen,Robotics,\n")]
    public async Task A_mangled_body_is_never_a_fault_of_the_server(string method, string path, string body)
    {
        string[] pieces = ["", "null", "-", "0", "1e9", "\"", "[", "]", "{", "}", ",", ":", "\\u0000", "\\ud800", "é", "\n"];
        foreach (var seed in Seeds.Take(100))
        {
            var random = new Random(seed);
            var at = random.Next(body.Length - 4);
            var mangled = body.Remove(at, random.Next(5)).Insert(at, pieces[random.Next(pieces.Length)]);

            var answer = await Market.Send(method, path + "?dryRun=true", new ByteArrayContent(Encoding.UTF8.GetBytes(mangled)));

            Assert.True(answer.Status is 200 or 400 or 422, $"Seed {seed}: {mangled}\n{answer.Text}");
        }
    }
}
