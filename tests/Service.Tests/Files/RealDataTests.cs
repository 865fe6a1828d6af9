using Rankmax.Formats;

namespace Rankmax.Service.Tests;

public sealed class RealDataTests(Server server) : ApiTests(server)
{
    [SkippableFact]
    public async Task Every_PrefLib_case_gives_its_published_values_through_the_server()
    {
        var folder = Repository.Shared("data/preflib");
        var cases = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(folder, "expected.json")))!.AsArray();
        Assert.NotEmpty(cases);
        foreach (var (index, expected) in cases.Index())
        {
            var market = Tenant.Market($"case {index}");

            var made = (await Import(market, folder, expected!["args"].As<string[]>())).Expect(201);

            made["signature"].Is(expected["rank-maximal"]!.ToJsonString());
            Assert.Equal((int)expected["applicants"]!, (int)made["understood"]!["applicants"]!);
            Assert.Equal((int)expected["posts"]!, (int)made["understood"]!["posts"]!);
            foreach (var objective in Enum.GetValues<Objective>().Skip(1).Where(one => expected[one.Name()] is not null))
            {
                var signature = (await market.Apply(new PutObjective(objective))).Signature;
                expected[objective.Name()].Is(objective == Objective.MinCost
                    ? Wire.Json(new { pairs = signature.Sum(), rankSum = signature.Select((count, i) => count * (i + 1)).Sum() })
                    : Wire.Json(signature));
            }
        }
    }

    [SkippableFact]
    public async Task Every_sample_export_reads_through_the_server_as_it_must()
    {
        var folder = Repository.Shared("inputs");
        var cases = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(folder, "cases.json")))!.AsArray();
        Assert.NotEmpty(cases);
        foreach (var (index, expected) in cases.Index())
        {
            var market = Tenant.Market($"case {index}");

            var answer = await Import(market, folder, expected!["args"].As<string[]>());

            if (expected["refusal"] is { } refusal)
            {
                answer.Refuses(422, refusal.As<string[]>());
                continue;
            }

            answer.Expect(201);
            expected["ranks"].Is(Wire.Json((await market.Document()).Applicants.ToDictionary(
                applicant => applicant.Id,
                applicant => applicant.Ranks.ToDictionary(choice => choice.Post, choice => choice.Rank))));
        }
    }

    /// <summary>Sends what the arguments of a command line say: its files as parts, and its other options as the query.</summary>
    private static Task<Answer> Import(Api market, string folder, string[] arguments)
    {
        var (form, query) = (new MultipartFormDataContent(), new List<string>());
        foreach (var option in string.Join('\t', arguments.Prepend("ranks")).Split("\t--").Select(words => words.Split('\t')))
        {
            if (option is ["ranks" or "posts" or "groups", var file])
            {
                form.Add(new ByteArrayContent(File.ReadAllBytes(Path.Combine(folder, file))), option[0], file);
            }
            else
            {
                query.Add(string.Join('=', option.Select(Uri.EscapeDataString)));
            }
        }

        return market.Send("POST", $"/import?{string.Join('&', query)}", form);
    }
}
