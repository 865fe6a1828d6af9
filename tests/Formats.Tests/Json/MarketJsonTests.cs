using System.Text;
using System.Text.Json;
using Rankmax.Formats.Json;

namespace Rankmax.Formats.Tests.Json;

public sealed class MarketJsonTests
{
    [Fact]
    public void Names_of_any_length_and_script_stay_apart() => Assert.All(Seeds.Take(5), seed =>
    {
        var random = new Random(seed);
        var names = Enumerable.Range(0, 20_000)
            .Select(_ => random.GetString(seed % 2 == 0 ? "ab é書" : "ab\0é書\"", random.Next(12)))
            .Distinct()
            .ToList();
        var ranks = names.Index().ToDictionary(name => name.Item, name => 1 + (name.Index % 1000));

        var read = MarketJson.ReadDocument(JsonSerializer.SerializeToUtf8Bytes(
            new { applicants = new[] { new { id = "a", ranks }, new { id = "b", ranks } } }, MarketJson.Options));

        Assert.Equal(names.Select((name, i) => new Choice(name, 1 + (i % 1000))), read.Applicants[1].Ranks);
        Assert.All(
            read.Applicants[0].Ranks.Zip(read.Applicants[1].Ranks), pair => Assert.Same(pair.First.Post, pair.Second.Post));
    });

    [Theory]
    [InlineData("Art", "Art")]
    [InlineData("Art", @"\u0041rt")]
    [InlineData("Café science", @"Caf\u00e9 science")]
    public void A_repeated_key_is_refused_however_it_is_escaped(string key, string again) => Assert.EndsWith(
        $"applicants[0].ranks[\"{key}\"]: this key is given twice",
        Refusal(
            Encoding.UTF8.GetBytes($$$"""{"applicants": [{"id": "a", "ranks": {"{{{key}}}": 1, "{{{again}}}": 2}}]}""")).Message);

    [Theory]
    [InlineData("Café")]
    [InlineData("Café science")]
    [InlineData(@"\ud800")]
    public void A_key_that_is_not_unicode_is_malformed(string key) => Assert.Equal(
        InputError.Malformed,
        Refusal(Encoding.Latin1.GetBytes($$$"""{"applicants": [{"id": "a", "ranks": {"{{{key}}}": 1}}]}""")).Error);

    [Fact]
    public void A_damaged_list_is_read_or_placed_as_the_general_parser_does_it() => Assert.All(Seeds.Take(3_000), seed =>
    {
        const string Sound = "\"Art\": 1,\n\"Law\" :20 , \"Go\":1000";
        var random = new Random(seed);
        var at = random.Next(Sound.Length);
        var ranks = Sound.Remove(at, random.Next(2)).Insert(at, random.GetString("\",: \n\t\\019-x", random.Next(3)));
        var json = Encoding.UTF8.GetBytes(
            $$$"""{"applicants": [{"id": "a", "ranks": {{{{Sound}}}}}, {"id": "b", "ranks": {{{{ranks}}}}}]}""");

        if (Record.Exception(() => JsonDocument.Parse(json).Dispose()) is JsonException fault)
        {
            Assert.StartsWith(
                $"line {fault.LineNumber + 1}: this is not valid JSON at byte {fault.BytePositionInLine + 1} ",
                Refusal(json).Message);
            return;
        }

        using var expected = JsonDocument.Parse(json);
        var entries = expected.RootElement.GetProperty("applicants")[1].GetProperty("ranks").EnumerateObject().ToList();
        if (entries.Exists(entry => entry.Value.ValueKind != JsonValueKind.Number))
        {
            Assert.Contains("expected a whole number", Refusal(json).Message);
            return;
        }

        Assert.Equal(
            entries.Select(entry => new Choice(entry.Name, entry.Value.GetInt32())),
            MarketJson.ReadDocument(json).Applicants[1].Ranks);
    });

    [Fact]
    public void A_refusal_counts_the_lines_inside_the_lists_before_it() => Assert.StartsWith(
        "line 4, applicants[0].capacity",
        Refusal(
            "{\"applicants\": [{\"id\": \"a\", \"ranks\": {\n\"Art\": 1,\n\"Law\": 2},\n\"capacity\": \"two\"}]}"u8.ToArray()).Message);

    private static InputException Refusal(byte[] json) => Assert.Throws<InputException>(() => MarketJson.ReadDocument(json));
}
