namespace Rankmax.Service.Tests;

public sealed class MergeTests(Server server) : ApiTests(server)
{
    private const string Merge = "?merge=true", Lists = "Ada: p q\nBen: q p\nCy: r\n";
    private const string AllDetails = "?idColumn=Id&details=all", AdasRow = "Id,Email,First choice,Second choice\ns1,ada@example.org,p,q\n";

    private Api Imported => Tenant.Market("imported");

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Rows_that_are_as_they_were_undo_nothing(int imports)
    {
        await Import(imports);
        await EditByHand();
        var before = await Imported.Document();

        var answer = await Imported.Import(Lists, Merge);

        Assert.Equal(before, await Imported.Document());
        Assert.Equal(["the import leaves out 1 applicant that it lists, as deleted by hand: \"Ben\""], answer.Warnings());
    }

    [Fact]
    public async Task Rows_that_differ_are_applied_term_by_term()
    {
        await Import();
        await EditByHand();

        var answer = await Imported.Import("Ada: r p\nBen: q p\nEd: q\n", Merge);

        Assert.Equal("Ada*2: r@1 p@2 pinned p|Di: r@1|Ed: q@1", await Applicants());
        Assert.Contains("the import undoes an edit to the applicant \"Ada\"", answer.Warnings());
        Assert.Contains("the import deletes 1 applicant that it no longer lists: \"Cy\"", answer.Warnings());
        Assert.DoesNotContain(answer.Warnings(), warning => warning.Contains("Di"));
        Assert.Equal(3, (int)(await Imported.Get("/posts/q")).Expect(200)["capacity"]!);
    }

    [Fact]
    public async Task A_withdrawal_lasts_through_many_merges_until_the_row_changes()
    {
        await Import();
        await Imported.Apply(new DeleteApplicant("Ben"));

        (await Imported.Import(Lists + "Di: p\n", Merge)).Expect(200);
        (await Imported.Import(Lists + "Di: q\n", Merge)).Expect(200);
        Assert.DoesNotContain("Ben", await Applicants());

        var answer = await Imported.Import(Lists.Replace("Ben: q p", "Ben: r"), Merge);
        Assert.Contains("Ben: r@1", await Applicants());
        Assert.Contains(answer.Warnings(), warning => warning.Contains("brings back the applicant \"Ben\""));
    }

    [Fact]
    public async Task A_post_that_was_deleted_by_hand_stays_deleted_when_a_new_row_ranks_it()
    {
        await Import();
        await Imported.Apply(new DeletePost("q"));

        var answer = await Imported.Import(Lists + "Di: q r\n", Merge);

        Assert.Equal("Ada: p@1|Ben: p@2|Cy: r@1|Di: r@2", await Applicants());
        Assert.Contains("1 post", Assert.Single(answer.Warnings()));
    }

    [Fact]
    public async Task Without_a_merge_a_warning_names_each_edit_that_is_undone_also_on_a_retry()
    {
        await Import();
        await EditByHand();
        await Imported.Apply(new PutApplicant(new("Di", []) { Pinned = ["r"] }));
        var keyed = Imported.With("Idempotency-Key", "again");

        var answer = await keyed.Import(Lists);

        Assert.Equal(
            [
                "the import deletes 1 applicant that it does not list: \"Di\"",
                "the import undoes the pin of the applicant \"Di\" to \"r\"",
                "the import undoes an edit to the applicant \"Ada\"",
                "the import deletes the applicant \"Di\", which undoes an addition by hand",
                "the import brings back the applicant \"Ben\", which undoes a deletion by hand",
            ],
            answer.Warnings());
        Assert.Equal(answer.Text, (await keyed.Import(Lists)).Text);
        Assert.Empty((await Imported.Import(Lists)).Warnings());
    }

    [Fact]
    public async Task After_an_import_is_undone_the_next_is_compared_with_the_one_before_it()
    {
        await Import();
        await Imported.Apply(new DeleteApplicant("Ben"));
        (await Imported.Import("Xia: p\n", Merge)).Expect(200);
        (await Imported.Post("/revert", """{"version": 2}""")).Expect(200);

        (await Imported.Import("Ada: p q\nBen: q p\nXia: p\n", Merge)).Expect(200);

        Assert.Equal("Ada: p@1 q@2|Xia: p@1", await Applicants());
    }

    [Fact]
    public async Task Undoing_the_only_import_leaves_none_on_record()
    {
        (await Market.Import("Cy: Robotics\n", Merge)).Expect(200);
        (await Market.Post("/revert", """{"version": 1}""")).Expect(200);

        (await Market.Import("Cy: Robotics\n", Merge)).Expect(200);

        (await Market.Get("/applicants/Cy")).Expect(200);
    }

    [Fact]
    public async Task The_first_merge_into_a_market_that_was_made_by_hand_deletes_nobody()
    {
        var answer = await Market.Import("ada: Ceramics\nCy: Robotics\n", Merge);

        Assert.Contains(answer.Warnings(), warning => warning.StartsWith("no earlier import", StringComparison.Ordinal));
        Assert.Equal(
            ["Ada: Ceramics@1", "Ben: Robotics@1", "Cy: Robotics@1"], (await Market.Document()).Applicants.Select(Notation.Print).Order());
    }

    [Theory]
    [InlineData("")]
    [InlineData(Merge)]
    public async Task An_import_keeps_every_term_that_its_files_do_not_state(string query)
    {
        await Import();
        await Imported.Apply(
            new PutRules(Unranked.Last, Balance.Posts),
            new PutGroup(new("g", 5) { Minimum = 1, Details = Details.Of(("name", "Gee")) }),
            new PutPost(new("q", 2) { Closed = true, Minimum = 1, Group = "g", Details = Details.Of(("description", "Cue")) }),
            new PutApplicant(new("Ada", [("p", 1), ("q", 2)])
            {
                Priority = 3,
                Minimum = 1,
                Excluded = ["r"],
                Details = Details.Of(("name", "A")),
            }));
        (await Imported.Post("/publish", "{}")).Expect(200);
        var before = await Imported.Document();

        (await Imported.Import(Lists.Replace("p q", "q p"), query)).Expect(200);

        Assert.Equal(
            before with { Applicants = before.Applicants.SetItem(0, before.Applicants[0] with { Ranks = [("q", 1), ("p", 2)] }) },
            await Imported.Document());
    }

    [Fact]
    public async Task A_merge_takes_the_details_that_changed_in_the_files_and_keeps_those_edited_by_hand()
    {
        const string Export = "Id,Name,Class,First choice,Second choice\ns1,Ada Orel,9a,p,q\ns2,Ben Ash,9b,q,p\n";
        (await Imported.Import(Export, AllDetails)).Expect(201);
        (await Imported.Patch("/applicants/s1", """{"details": {"name": "Ada Orrel", "Diet": "none"}}""")).Expect(200);

        (await Imported.Import(Export, "?idColumn=Id&merge=true")).Expect(200);
        (await Imported.Import(Export.Replace("9a", "9c"), AllDetails + "&merge=true")).Expect(200);
        (await DetailsOfS1()).Is("""{"name": "Ada Orrel", "Class": "9c", "Diet": "none"}""");

        var replaced = await Imported.Import(Export.Replace("9a", ""), AllDetails);
        (await DetailsOfS1()).Is("""{"name": "Ada Orel", "Diet": "none"}""");
        Assert.Contains("the import undoes an edit to the applicant \"s1\"", replaced.Warnings());

        (await Imported.Import("""{"applicants": [{"id": "s1", "details": {}}]}""")).Expect(200);
        Assert.Null(await DetailsOfS1());
    }

    [Theory]
    [InlineData("")]
    [InlineData("&merge=true")]
    public async Task An_import_keeps_the_details_that_it_does_not_name(string query)
    {
        (await Imported.Import("Id,Name,Class,First choice,Second choice\ns1,Ada Orrel,9a,p,q\n", AllDetails)).Expect(201);
        (await Imported.Patch("/applicants/s1", """{"details": {"Diet": "none"}}""")).Expect(200);

        (await Imported.Import("Id,Class,Room,First choice,Second choice\ns1,9b,12,q,p\n", AllDetails + query)).Expect(200);

        (await DetailsOfS1()).Is("""{"name": "Ada Orrel", "Class": "9b", "Diet": "none", "Room": "12"}""");
    }

    [Fact]
    public async Task An_import_gives_an_id_back_to_its_own_person_with_nothing_of_the_one_who_had_it_meanwhile()
    {
        await GiveAdasIdToBen();
        var ben = await Imported.As("s1");

        (await Imported.Import(AdasRow, AllDetails + "&merge=true")).Expect(200);
        (await ben.Get()).Expect(200);
        (await Imported.Import(AdasRow, AllDetails)).Expect(200);

        (await ben.Get()).Refuses(401);
        (await DetailsOfS1()).Is("""{"email": "ada@example.org"}""");
    }

    [Fact]
    public async Task An_import_that_corrects_an_address_keeps_the_link()
    {
        (await Imported.Import(AdasRow, AllDetails)).Expect(201);
        var ada = await Imported.As("s1");
        (await Imported.Patch("/applicants/s1", """{"details": {"email": "orrel@example.org"}}""")).Expect(200);

        (await Imported.Import(AdasRow, AllDetails)).Expect(200);

        (await ada.Get()).Expect(200);
    }

    [Fact]
    public async Task A_merge_gives_back_the_details_that_going_back_cleared()
    {
        await GiveAdasIdToBen();
        (await Imported.Post("/revert", """{"version": 1}""")).Expect(200);
        Assert.Null(await DetailsOfS1());

        (await Imported.Import(AdasRow, AllDetails + "&merge=true")).Expect(200);

        (await DetailsOfS1()).Is("""{"email": "ada@example.org"}""");
    }

    [Fact]
    public async Task A_warning_says_when_a_minimum_takes_people_who_did_not_rank_its_post()
    {
        await Market.Apply(new PutPost(new("Drama") { Minimum = 1 }));

        var answer = await Market.Import("Ada: Ceramics\nBen: Robotics\n", "?unranked=last");

        Assert.Matches("Drama.*run-or-close", Assert.Single(answer.Warnings()));
    }

    private async Task Import(int times = 1)
    {
        for (var time = 0; time < times; time++)
        {
            (await Imported.Import(Lists)).Expect(time == 0 ? 201 : 200);
        }
    }

    private async Task GiveAdasIdToBen()
    {
        (await Imported.Import(AdasRow, AllDetails)).Expect(201);
        await Imported.Apply(new DeleteApplicant("s1"));
        await Imported.Apply(new PutApplicant(new("s1", []) { Details = Details.Of(("email", "ben@example.org"), ("Diet", "none")) }));
    }

    private async Task<JsonNode?> DetailsOfS1() => (await Imported.Get("/applicants/s1")).Expect(200)["details"];

    private Task<Outcome> EditByHand() => Imported.Apply(
        new PutApplicant(new("Ada", [("q", 1)]) { Capacity = 2, Pinned = ["p"] }),
        new DeleteApplicant("Ben"),
        new PutApplicant(new("Di", [("r", 1)])),
        new PutPost(new("q", 3)));

    private async Task<string> Applicants() =>
        string.Join('|', (await Imported.Document()).Applicants.Select(Notation.Print).Order(StringComparer.Ordinal));
}
