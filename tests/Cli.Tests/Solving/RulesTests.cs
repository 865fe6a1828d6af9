using System.Text.Json.Nodes;

namespace Rankmax.Cli.Tests.Solving;

public sealed class RulesTests : Desk
{
    [Fact]
    public async Task An_export_goes_in_and_a_sheet_for_a_mail_merge_comes_out()
    {
        Write("form.csv", """
            Student number,Full name,E-mail,Class,First choice,Second choice
            0412,"Orrel, Ada",ada@example.org,9b,Art,Law
            0977,Ben Pask,ben@example.org,10a,Art,
            0031,Cy Okafor,cy@example.org,9b,,Art
            """);
        const string Files = "form.csv --id-column \"Student number\" --details all";

        await Type(0, $"solve {Files} --out letters.csv");

        Assert.Equal(
            [
                "applicant,post,rank,name,email,Class",
                "0412,Law,2,\"Orrel, Ada\",ada@example.org,9b",
                "0977,Art,1,Ben Pask,ben@example.org,10a",
                "0031,,,Cy Okafor,cy@example.org,9b",
            ],
            await File.ReadAllLinesAsync(PathOf("letters.csv")));
        Assert.StartsWith("Cy Okafor (0031) has no post.", (await Type(0, $"explain {Files} \"cy okafor\"")).Output);
    }

    [Fact]
    public async Task A_short_post_brings_the_offer_of_run_or_close_which_does_what_it_offered()
    {
        Write("wishes.csv", "Name,First choice,Second choice\nAda,Art,Law\nBen,Art,Law\nCy,Art,\n");
        Write("sizes.csv", "Post,Minimum,Capacity\nArt,0,3\nLaw,3,5\n");

        var (_, offer) = await Type(0, "solve wishes.csv --posts sizes.csv");
        var (output, _) = await Type(0, "solve wishes.csv --posts sizes.csv --run-or-close --format json --certificate proof.json");

        Assert.Contains(
            "note: --run-or-close would close \"Law\" and move 2 applicants: first choices 1 -> 3, left out 0 -> 0, seats below a minimum 1 -> 0.",
            offer);
        var result = JsonNode.Parse(output)!;
        Assert.Equal(("Ada-Art Ben-Art Cy-Art", "[\"Law\"]", true), (PairsOf(result), result["closed"]!.ToJsonString(), (bool)result["proved"]!));
        await Type(0, "verify wishes.csv proof.json --posts sizes.csv --run-or-close");
        Assert.Contains("closed", (await Type(0, "explain wishes.csv --post Law --posts sizes.csv --run-or-close")).Output);
    }

    [Fact]
    public async Task A_minimum_that_takes_people_to_a_post_that_they_did_not_rank_brings_a_warning()
    {
        Write("wishes.csv", "Name,First choice,Second choice\nAda,Art,\nBen,Art,\n");
        Write("sizes.csv", "Post,Minimum,Capacity\nArt,0,3\nLaw,2,5\n");

        var (output, errors) = await Type(0, "solve wishes.csv --posts sizes.csv --unranked last");

        Assert.Matches("Ada +Law +not ranked", output);
        Assert.Matches("warning: a minimum is a firm demand.*\"Law\".*--run-or-close", errors);
        Assert.Contains("note: --run-or-close would close \"Law\" and move 2 applicants", errors);
        Assert.DoesNotContain("warning", (await Type(0, "solve wishes.csv --posts sizes.csv --unranked last --run-or-close")).Errors);
    }

    [SkippableFact]
    public async Task Each_column_of_compare_is_what_solve_gives_with_the_same_seed()
    {
        var files = Within(SharedCases.PreflibFolder, ["00038-00000007.soi", "--groups", "00038-00000007.dat", "--seed", "5"]);

        var compared = JsonNode.Parse((await Run(0, ["compare", .. files, "--format", "json"])).Output)!["objectives"]!.AsArray();

        await Assert.AllAsync(compared, async column => Assert.Equal(
            column!["signature"]!.ToJsonString(),
            (await Solve([.. files, "--objective", (string)column["objective"]!]))["signature"]!.ToJsonString()));
    }

    [SkippableFact]
    public async Task Real_bids_give_each_paper_three_reviewers_with_no_conflict_and_even_loads()
    {
        var file = Path.Combine(SharedCases.PreflibFolder, "00037-00000003.csv");
        var bids = File.ReadLines(file).Skip(1).Select(line => line.Split(',')).ToList();

        var result = await Solve(file, "--capacity", "3", "--applicant-capacity", "3", "--applicant-minimum", "2", "--unranked", "last",
            "--balance", "applicants");

        var pairs = Reviews(result);
        Assert.Equal(
            bids.Select(bid => (bid[1], 3)).Distinct().Order(),
            pairs.CountBy(pair => pair.Paper).Select(one => (one.Key, one.Value)).Order());
        Assert.Empty(pairs.Intersect(bids.Where(bid => bid[2] == "conflict").Select(bid => (bid[0], bid[1]))));

        // 526 papers need 1,578 reviews, so 667 reviewers cannot be more even than two or three each.
        var loads = pairs.CountBy(pair => pair.Reviewer).ToDictionary();
        Assert.All(bids.Select(bid => bid[0]).Distinct(), reviewer => Assert.InRange(loads.GetValueOrDefault(reviewer), 2, 3));
    }

    [SkippableFact]
    public async Task So_do_the_bids_of_a_smaller_conference_where_a_conflict_is_a_paper_left_out()
    {
        var file = Path.Combine(SharedCases.PreflibFolder, "00039-00000001.cat");
        var bids = File.ReadLines(file).Where(line => line.StartsWith("1:", StringComparison.Ordinal))
            .SelectMany((line, voter) => line[2..].Split([' ', ',', '{', '}'], StringSplitOptions.RemoveEmptyEntries)
                .Select(number => ($"v{voter + 1}", $"Paper {int.Parse(number, provider: null) - 1}")));

        var result = await Solve(
            file, "--capacity", "3", "--minimum", "3", "--applicant-capacity", "6", "--applicant-minimum", "5", "--balance", "applicants");

        var pairs = Reviews(result);
        Assert.Empty(pairs.Except(bids));
        Assert.Equal(Enumerable.Repeat(3, 54), pairs.CountBy(pair => pair.Paper).Select(one => one.Value));
        Assert.Equal(
            [.. Enumerable.Repeat(5, 24), .. Enumerable.Repeat(6, 7)],
            pairs.CountBy(pair => pair.Reviewer).Select(one => one.Value).Order());
    }

    private static List<(string Reviewer, string Paper)> Reviews(JsonNode result) =>
        [.. result["pairs"]!.AsArray().Select(pair => ((string)pair!["applicant"]!, (string)pair["post"]!))];
}
