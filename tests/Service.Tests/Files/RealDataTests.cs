using Rankmax.Formats;

namespace Rankmax.Service.Tests;

public sealed class RealDataTests(Server server) : ApiTests(server)
{
    [SkippableFact]
    public async Task Every_PrefLib_case_gives_its_published_values_through_the_server()
    {
        foreach (var (index, expected) in SharedCases.Preflib.Index())
        {
            var market = Tenant.Market($"case {index}");

            var made = (await Import(market, SharedCases.PreflibFolder, SharedCases.ArgumentsOf(expected))).Expect(201);

            made["signature"].Is(expected["rank-maximal"]!.ToJsonString());
            Assert.Equal((int)expected["applicants"]!, (int)made["understood"]!["applicants"]!);
            Assert.Equal((int)expected["posts"]!, (int)made["understood"]!["posts"]!);
            foreach (var objective in Enum.GetValues<Objective>().Skip(1).Where(one => expected[one.Name()] is not null))
            {
                SharedCases.AssertOptimum(expected, objective.Name(), (await market.Apply(new PutObjective(objective))).Signature);
            }
        }
    }

    [SkippableFact]
    public async Task Every_sample_export_reads_through_the_server_as_it_must()
    {
        foreach (var (index, expected) in SharedCases.SamplesIn("inputs").Index())
        {
            var market = Tenant.Market($"case {index}");

            var answer = await Import(market, Repository.Shared("inputs"), SharedCases.ArgumentsOf(expected));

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
