namespace Rankmax.Service.Tests;

/// <summary>A link belongs to one person, and lasts as long as they do.</summary>
public sealed class LinkLifeTests(Server server) : ApiTests(server)
{
    [Fact]
    public async Task Replacing_a_link_ends_the_old_one_at_once()
    {
        var (ada, ben) = (await Market.As("Ada"), await Market.As("Ben"));
        Assert.Equal((200, ada.Key), ((await ada.Get()).Status, (await Market.As("Ada")).Key));

        var renewed = Market.Holding((await Market.Post("/applicants/Ada/link", "")).Expect(200));
        Assert.Equal([401, 200, 200], await Statuses(ada, renewed, ben));
        Assert.Equal(404, (await ada.Page()).Status);

        (await Market.Post("/links?dryRun=true", "")).Refuses(400);
        (await Market.Post("/applicants/Cy/link", "")).Refuses(404);
        var all = (await Market.Post("/links", "")).Expect(200)["items"]!.AsArray();
        Assert.Equal([401, 401, 200, 200], await Statuses([renewed, ben, .. all.Select(link => Market.Holding(link!))]));
    }

    [Fact]
    public async Task Neither_a_link_nor_a_result_passes_to_a_later_applicant_of_the_same_id()
    {
        var first = await Market.As("Ada");
        await Market.Announce("""{"decline": true}""");

        await Market.Apply(new DeleteApplicant("Ada"), new PutApplicant(new("Ada", [])));

        var second = await Market.As("Ada");
        Assert.Equal([401, 200], await Statuses(first, second));
        var result = (await second.Get()).Json["result"]!;
        Assert.Equal("[][]", $"{result["pairs"]!.ToJsonString()}{result["choices"]!.ToJsonString()}");
        (await second.Decline("Ceramics")).Refuses(422);
    }

    [Fact]
    public async Task Erasure_and_deleting_the_market_or_the_tenant_end_links_for_good()
    {
        var (ada, ben) = (await Market.As("Ada"), await Market.As("Ben"));
        await Market.Collect();

        (await Market.Post("/applicants/Ada/erase", "")).Expect(200);
        (await Market.Put("/applicants/Ada", """{"ranks": {}}""")).Expect(200);
        Assert.Equal([401, 200], await Statuses(ada, ben));

        (await Market.Delete()).Expect(204);
        Assert.Equal([401], await Statuses(ben));
        (await Market.Put("", Electives)).Expect(201);
        var later = await Market.As("Ben");
        Assert.Equal([401, 200], await Statuses(ben, later));
        (await Market.Get("/collecting")).Refuses(404);

        (await Server.Admin.Delete($"/v1/tenants/{TenantId}")).Expect(204);
        Assert.Equal([401], await Statuses(later));
    }

    /// <summary>The model numbers each person who joins, and remembers who had each id in each version.</summary>
    [Fact]
    public async Task Through_any_deletes_and_reverts_a_link_works_just_while_its_person_is_there()
    {
        var (random, people) = (new Random(20), 2);
        List<Dictionary<string, int>> versions = [new() { ["Ada"] = 0, ["Ben"] = 1 }];
        var links = new Dictionary<int, Api>();
        for (var step = 0; step < 80; step++)
        {
            var (now, id, act) = (new Dictionary<string, int>(versions[^1]), random.Next(2) == 0 ? "Ada" : "Ben", random.Next(4));
            Change put = new PutApplicant(new(id, [("Ceramics", 1)])), delete = new DeleteApplicant(id);
            if (act == 0)
            {
                var version = random.Next(versions.Count);
                (await Market.Post("/revert", $$"""{"version": {{version + 1}}}""")).Expect(200);
                now = versions[version];
            }
            else
            {
                var deletes = act > 1 && now.Remove(id);
                var puts = !deletes || act == 3;
                await Market.Apply([.. deletes ? [delete] : Array.Empty<Change>(), .. puts ? [put] : Array.Empty<Change>()]);
                _ = puts && now.TryAdd(id, people++);
            }

            versions.Add(now);
            foreach (var link in random.Next(2) == 0 ? await Market.ListAll("/links") : [])
            {
                var (person, holder) = (now[(string)link["applicant"]!], Market.Holding(link));
                Assert.True(links.TryAdd(person, holder) || links[person].Key == holder.Key, $"Step {step} changed a link.");
            }

            Assert.Equal(links.Keys.Select(person => now.ContainsValue(person) ? 200 : 401), await Statuses([.. links.Values]));
        }

        Assert.True(links.Count > 10);
    }

    [Fact]
    public async Task The_sheet_has_every_link_with_its_details_as_text()
    {
        await Market.Apply([.. Enumerable.Range(0, 1100).Select(number =>
            new PutApplicant(new($"s{number}", []) { Details = Details.Of(("name", "=1+1")) }))]);

        var lines = (await Market.Get("/links?format=csv")).Text.ReplaceLineEndings("\n").TrimEnd().Split('\n');

        var links = await Market.ListAll("/links");
        Assert.Equal(1102, links.Select(link => (string?)link["url"]).Distinct().Count());
        Assert.Equal(
            ["applicant,url,answered,name", .. links.Select((link, index) => $"{link["applicant"]},{link["url"]},{link["answered"]},{(index < 2 ? "" : "'=1+1")}")],
            lines);
        Assert.StartsWith("PK", (await Market.Get("/links?format=xlsx")).Text);
    }

    private static async Task<List<int>> Statuses(params Api[] holders) =>
        [.. (await Task.WhenAll(holders.Select(holder => holder.Get()))).Select(answer => answer.Status)];
}
