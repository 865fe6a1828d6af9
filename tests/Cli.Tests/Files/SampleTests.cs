using System.Text.Json.Nodes;

namespace Rankmax.Cli.Tests.Files;

/// <summary>The sample files in ../shared, against what cases.json says of each.</summary>
public sealed class SampleTests : Desk
{
    [SkippableTheory]
    [InlineData("inputs")]
    [InlineData("pitfalls")]
    public async Task Every_sample_is_read_or_refused_as_its_case_says(string name)
    {
        var folder = Repository.Shared(name);

        await Assert.AllAsync(SharedCases.SamplesIn(name), async sample =>
        {
            var refusal = sample["refusal"];
            var (output, errors) =
                await Run(refusal is null ? 0 : 2, ["convert", "--quiet", .. Within(folder, SharedCases.ArgumentsOf(sample))]);

            Assert.All(Words(refusal ?? sample["warns"]), word => Assert.Contains(word, errors.Replace(folder, "")));
            if (refusal is null)
            {
                AssertMarket(sample, JsonNode.Parse(output)!);
            }
            else
            {
                Assert.Empty(output);
            }
        });
    }

    private static IEnumerable<string> Words(JsonNode? list) => list?.AsArray().GetValues<string>() ?? [];

    private static void AssertMarket(JsonNode sample, JsonNode market)
    {
        Assert.Equal(sample["ranks"], ById(market["applicants"], "ranks", usual: null), JsonNode.DeepEquals);
        if (sample["posts"] is { } posts)
        {
            Assert.Equal(Words(posts).Order(), market["posts"]!.AsArray().Select(post => (string)post!["id"]!).Order());
        }

        foreach (var (id, terms) in sample["applicants"]?.AsObject() ?? [])
        {
            var applicant = market["applicants"]!.AsArray().Single(each => (string?)each!["id"] == id)!;
            Assert.All(terms!.AsObject(), term => Assert.Equal(term.Value, applicant[term.Key], JsonNode.DeepEquals));
        }

        foreach (var (field, usual) in new (string, int?)[] { ("capacity", null), ("minimum", 0), ("group", null) })
        {
            if (sample[field] is { } expected)
            {
                var found = ById(market["posts"], field, usual);
                Assert.All(expected.AsObject(), post => Assert.Equal(post.Value, found[post.Key], JsonNode.DeepEquals));
            }
        }
    }

    private static JsonObject ById(JsonNode? items, string field, int? usual) => new(
        from item in items!.AsArray()
        where !JsonNode.DeepEquals(item[field], usual) && item[field] is not null
        select KeyValuePair.Create((string)item["id"]!, (JsonNode?)item[field]!.DeepClone()));
}
