namespace Rankmax.Service.Tests;

public sealed class DetailTests(Server server) : ApiTests(server)
{
    private const string Ada = """{"name": "Ada Orrel", "email": "ada@example.org", "Class": "9b"}""";

    [Fact]
    public async Task Details_are_read_back_but_never_reach_the_history_or_the_feed()
    {
        await Name();
        (await Market.Patch("/groups/Lab", """{"details": {"name": "Dr Vale's lab"}}""")).Expect(200);

        (await DetailsOf("/applicants/Ada")).Is(Ada);
        (await DetailsOf("/groups/Lab")).Is("""{"name": "Dr Vale's lab"}""");
        (await Market.ListAll("/applicants"))[0]["details"].Is(Ada);
        Assert.Equal("Ada Orrel", (await Market.Document()).Applicants[0].Details?.Name);
        Assert.Contains("Ada,Ceramics,2,Ada Orrel,ada@example.org,9b", (await Market.Get("/matching?format=csv")).Text);
        Assert.Contains("Ada Orrel", (await Market.Get("/document?version=1")).Text);
        Assert.DoesNotMatch("Orrel|Vale|follower|details", (await Market.Get("/history")).Text);
    }

    [Fact]
    public async Task Omitted_details_stay_and_empty_ones_clear()
    {
        await Name();

        (await Market.Put("/applicants/Ada", """{"ranks": {"Ceramics": 1}}""")).Expect(200);
        (await Market.Put("", Electives)).Expect(200);
        (await DetailsOf("/applicants/Ada")).Is(Ada);

        (await Market.Put("/applicants/Ada", """{"ranks": {}, "details": {}}""")).Expect(200);
        Assert.Null(await DetailsOf("/applicants/Ada"));
        Assert.NotNull(await DetailsOf("/posts/Robotics"));
    }

    [Fact]
    public async Task Details_outlive_a_delete_for_a_revert_but_not_for_another_person_of_that_id()
    {
        await Name();
        await Market.Apply(new DeleteApplicant("Ada"), new PutApplicant(new("Ada", [])));
        (await DetailsOf("/applicants/Ada")).Is(Ada);

        await Market.Apply(new DeleteApplicant("Ada"));
        (await Market.Post("/revert", """{"version": 1}""")).Expect(200);
        (await DetailsOf("/applicants/Ada")).Is(Ada);

        await Market.Apply(new DeleteApplicant("Ada"));
        await Market.Apply(new PutApplicant(new("Ada", [])));
        Assert.Null(await DetailsOf("/applicants/Ada"));
    }

    /// <summary>Each person has an address of their own, and the model remembers who had the id in each version.</summary>
    [Fact]
    public async Task Through_any_deletes_and_reverts_nobody_has_the_address_of_another_holder_of_their_id()
    {
        var (random, people, cleared) = (new Random(20), 0, 0);
        await Market.Apply(new DeleteApplicant("Ada"));
        List<string?> holders = ["the first", null];
        string? last = null;
        Change Join() => new PutApplicant(new("Ada", []) { Details = Details.Of(("email", last = $"{++people}@example.org")) });
        for (var step = 0; step < 120; step++)
        {
            var (holder, stored, act) = (holders[^1], last, random.Next(6));
            if (act < 3)
            {
                var version = act == 0 ? holders.Count - 1 : random.Next(holders.Count) + 1;
                holder = holders[version - 1];
                var loses = holder is not null && last is not null && last != holder;
                (last, cleared) = (loses ? null : last, cleared + (loses ? 1 : 0));
                var warnings = (await Market.Post("/revert", $$"""{"version": {{version}}}""")).Warnings();
                Assert.Equal(loses, warnings.Any(warning => warning.Contains("1 applicant without details", StringComparison.Ordinal)));
            }
            else
            {
                Change delete = new DeleteApplicant("Ada");
                await Market.Apply(holder is null ? [Join()] : act == 3 ? [delete] : act == 4 ? [delete, Join()] : [delete, Join(), delete]);
                (holder, last) = holder is null || act == 4 ? (last, last) : (null, stored);
            }

            holders.Add(holder);
            Assert.Equal((step, holder is null ? null : last), (step, (string?)(await Market.Get("/applicants/Ada")).Json["details"]?["email"]));
        }

        Assert.True(cleared > 5);
    }

    [Fact]
    public async Task A_market_that_is_made_again_has_none_of_the_old_details()
    {
        await Name();
        Assert.Contains("Orrel", (await Market.Get("/document?version=1")).Text);

        (await Market.Delete()).Expect(204);
        (await Market.Put("", Electives)).Expect(201);
        (await Market.Patch("/applicants/Ben", """{"details": {"name": "Ben Ash"}}""")).Expect(200);

        Assert.DoesNotContain("Orrel", (await Market.Get("/document")).Text + (await Market.Get("/document?version=4")).Text);
    }

    [Fact]
    public async Task A_read_only_key_sees_applicants_details_only_if_it_was_made_to()
    {
        await Name();
        await Market.Apply(new DeleteApplicant("Ben"));
        var blind = await Market.WithNewKey("""{"name": "screen", "access": "read-only"}""");
        var trusted = await Market.WithNewKey("""{"name": "office", "access": "read-only", "details": true}""");
        string[] paths =
        [
            "/document", "/document?version=1", "/applicants", "/applicants/Ada", "/matching?format=csv",
            "/matching?format=csv&version=1", "/moves?since=1&format=csv",
        ];

        foreach (var path in paths)
        {
            var (shown, hidden) = (await trusted.Get(path), await blind.Get(path));
            Assert.Equal((path, true, 200, false), (path, shown.Text.Contains("Orrel"), hidden.Status, hidden.Text.Contains("Orrel")));
        }

        Assert.Contains("follower", (await blind.Get("/document")).Text);
        (await blind.Patch("/applicants/Ada?dryRun=true", """{"capacity": 2}""")).Expect(200);
    }

    [Fact]
    public async Task A_patch_changes_what_it_names_and_null_removes()
    {
        await Name();

        var outcome = await Market.Patch(
            "/applicants/Ada", """{"ranks": {"Robotics": null, "Ceramics": 1}, "details": {"Class": null, "Diet": "none"}}""");

        outcome.Expect(200).Is("""{"version": 4, "signature": [2], "added": [], "removed": []}""");
        var ada = (await Market.Get("/applicants/Ada")).Expect(200);
        ada["ranks"].Is("""{"Ceramics": 1}""");
        ada["details"].Is("""{"name": "Ada Orrel", "email": "ada@example.org", "Diet": "none"}""");
        Assert.Equal("Lab", (string?)(await Market.Get("/posts/Robotics")).Expect(200)["group"]);
    }

    [Fact]
    public async Task A_bad_patch_or_too_many_details_change_nothing()
    {
        var before = await Market.Everything();
        var many = Wire.Json(Enumerable.Range(0, 51).ToDictionary(number => $"d{number}", _ => "x"));

        (await Market.Patch("/applicants/Cy", "{}")).Refuses(404, "Cy");
        (await Market.Patch("/applicants/Ada", """{"ranks": {"Robotcs": 1}}""")).Refuses(422, "Robotcs");
        (await Market.Patch("/applicants/Ada", "{")).Refuses(400);
        (await Market.With("If-Match", "\"9\"").Patch("/posts/Ceramics", """{"capacity": 2}""")).Refuses(412);
        (await Market.Patch("/applicants/Ada", $$"""{"details": {{many}}}""")).Refuses(422, "details", "50");
        (await Market.Put("", $$$"""{"posts": [{"id": "p"}, {"id": "q", "details": {"a": "{{{new string('x', 2001)}}}"}}]}"""))
            .Refuses(422, "posts[1].details", "2,000");

        Assert.Equal(before, await Market.Everything());
    }

    [Fact]
    public async Task A_patch_is_retried_by_its_key_even_once_its_item_is_gone()
    {
        var keyed = Market.With("Idempotency-Key", "grow");
        var first = await keyed.Patch("/posts/Ceramics", """{"capacity": 2}""");
        await Market.Apply(new DeletePost("Ceramics"));

        Assert.Equal(first.Text, (await keyed.Patch("/posts/Ceramics", """{"capacity": 2}""")).Text);
    }

    [Fact]
    public async Task Details_and_applicants_without_a_list_count_toward_the_quota()
    {
        async Task<long> Used() => (long)(await Server.Admin.Get($"/v1/tenants/{TenantId}")).Expect(200)["usage"]!["rankedPairs"]!;
        (await Server.Admin.Put($"/v1/tenants/{TenantId}/quotas", """{"rankedPairs": 7}""")).Expect(200);

        (await Market.Put("/applicants/Cy", "{}")).Expect(200);
        (await Market.Patch("/applicants/Ada", $$"""{"details": {{Ada}}}""")).Expect(200);
        Assert.Equal(3 + 1 + 3, await Used());

        (await Market.Put("/applicants/Di", "{}")).Refuses(413, "quota");
        (await Market.Patch("/applicants/Ada", $$$"""{"details": {"Class": "{{{new string('x', 100)}}}"}}""")).Refuses(413, "quota");
        (await Market.Put("/applicants/Cy", """{"ranks": {"Robotics": 1}}""")).Expect(200);

        // Ben and Cy are left without a list, and Ada with one entry.
        await Market.Apply(new DeletePost("Robotics"));
        Assert.Equal(1 + 2 + 3, await Used());
    }

    [Fact]
    public async Task Unranked_pairs_count_toward_the_quota()
    {
        (await Server.Admin.Put($"/v1/tenants/{TenantId}/quotas", """{"rankedPairs": 5}""")).Expect(200);

        await Market.Apply(new PutRules(Unranked.Last));

        (await Market.Put("/posts/Drama", "{}")).Refuses(413, "6");
    }

    private async Task Name()
    {
        (await Market.Patch("/applicants/Ada", $$"""{"details": {{Ada}}}""")).Expect(200);
        (await Market.Patch("/posts/Robotics", """{"details": {"description": "Build a line follower."}}""")).Expect(200);
    }

    private async Task<JsonNode?> DetailsOf(string path) => (await Market.Get(path)).Expect(200)["details"];
}
