namespace Rankmax.Service.Tests;

/// <summary>The reads that an appeal needs.</summary>
public sealed class AppealTests(Server server) : ApiTests(server)
{
    [Theory]
    [InlineData("/document")]
    [InlineData("/matching")]
    [InlineData("/certificate")]
    [InlineData("/applicants/Ben/explanation")]
    [InlineData("/posts/Robotics/explanation")]
    public async Task An_earlier_version_reads_as_it_did_then(string path)
    {
        var then = await Market.Get(path);
        await Market.Apply(new DeleteApplicant("Ben"), new DeletePost("Robotics"));

        var now = await Market.Get($"{path}?version=1");

        Assert.Equal((200, then.Text, "\"1\""), (now.Status, now.Text, now.Headers["ETag"]));
        (await Market.With("If-None-Match", "\"1\"").Get($"{path}?version=1")).Expect(304);
        (await Market.Get($"{path}?version=3")).Refuses(404, "versions 1 to 2");
    }

    [Fact]
    public async Task The_history_of_one_applicant_has_the_writes_that_named_or_moved_them()
    {
        await Market.Apply(new PutPost(new("Ada")));
        await Market.Apply(new PutApplicant(new("Adam", [("Ada", 1)])));
        await Market.Apply(new DeleteApplicant("Ben"));
        await Market.Apply(new PutPost(new("Drama"), [("Ada", 4)]));
        await Market.Apply(new DeleteApplicant("Adam"));

        var versions = new List<int>();
        for (var cursor = ""; cursor is not null;)
        {
            var page = (await Market.Get($"/history?applicant=Ada&limit=1&cursor={cursor}")).Expect(200);
            versions.Add((int)Assert.Single(page["items"]!.AsArray())!["version"]!);
            cursor = (string?)page["next"];
        }

        Assert.Equal([1, 4, 5], versions);
        (await Market.Get("/history?applicant=Zed")).Expect(200).Is("""{"items": [], "next": null}""");
    }
}
