using System.Text;
using System.Text.Json;
using Rankmax.Formats.Json;

namespace Rankmax.Formats.Tests;

public sealed class CertificateJsonTests
{
    private const string Text = """
        {"objective":"min-cost",
        "pairs":[{"applicant":"Zoë","post":"Art","rank":2},{"applicant":"Ben","post":"Law","rank":null}],
        "prices":{"applicants":{"Zoë":[[1,2],[2,-9223372036854775808]]},
        "posts":{"Art":[[0,9223372036854775807]]},"groups":{}}}
        """;

    private static readonly Certificate Value = new(
        Objective.MinCost,
        [new("Zoë", "Art", 2), new("Ben", "Law", null)],
        [new("Zoë", [new(1, 2), new(2, long.MinValue)])],
        [new("Art", [new(0, long.MaxValue)])],
        []);

    private static string OneLine => Text.ReplaceLineEndings("");

    [Fact]
    public async Task A_certificate_is_written_in_the_documented_shape()
    {
        using var stream = new MemoryStream();

        await CertificateJson.WriteAsync(stream, Value);

        Assert.Equal(OneLine, Encoding.UTF8.GetString(stream.ToArray()));
        Assert.Equal(OneLine, Print(Value));
        Assert.Equal(OneLine, Print(JsonSerializer.Deserialize<Certificate>(Text, MarketJson.Options)!));
    }

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", true)]
    public void It_is_read_from_any_unicode_file(string name, bool hasMark)
    {
        var bytes = Encoding.GetEncoding(name).GetBytes((hasMark ? "\uFEFF" : "") + Text.ReplaceLineEndings("\r\n"));

        Assert.Equal(OneLine, Print(CertificateJson.Read(new InputFile(bytes))));
    }

    [Fact]
    public void Properties_may_come_in_any_order() => Assert.Equal(OneLine, Print(CertificateJson.Read("""
        {"prices": {"groups": {}, "posts": {"Art": [[0, 9223372036854775807]]}, "applicants": {"Zo\u00eb": [[1.0, 2], [2, -9223372036854775808]]}},
         "pairs": [{"rank": 2, "post": "Art", "applicant": "Zoë"}, {"post": "Law", "rank": null, "applicant": "Ben"}], "objective": "min-cost"}
        """u8)));

    [Theory]
    [InlineData("\"min-cost\"", "\"best\"", "line 1, objective: \"best\" is not one of rank-maximal, greedy")]
    [InlineData("\"objective\":\"min-cost\",", "", "line 4, objective: this property is missing")]
    [InlineData(
        "\"objective\"", "\"goal\"", "line 1: unknown property \"goal\"; the properties here are objective, pairs, prices")]
    [InlineData("\"pairs\"", "\"pairs\":[],\"pairs\"", "line 2, pairs: this property is given twice")]
    [InlineData("\"pairs\":[", "\"pairs\":[7,", "line 2, pairs[0]: expected an object, but found 7")]
    [InlineData(",\"rank\":null", "", "line 2, pairs[1].rank: this property is missing")]
    [InlineData("\"rank\":2", "\"rank\":\"2\"", "line 2, pairs[0].rank: expected a whole number, but found \"2\"")]
    [InlineData("\"Law\"", "null", "line 2, pairs[1].post: expected a text in quotes, but found null")]
    [InlineData(",\"groups\":{}", "", "line 4, prices.groups: this property is missing")]
    [InlineData("\"groups\"", "\"teams\"", "line 4, prices: unknown property \"teams\"")]
    [InlineData("\"groups\":{}", "\"groups\":[]", "line 4, prices.groups: expected an object that gives each id its prices")]
    [InlineData("{\"Art\":", "{\"Art\":[],\"Art\":", "line 4, prices.posts[\"Art\"]: this key is given twice")]
    [InlineData("{\"Art\":", "{\"Law\":3,\"Art\":", "line 4, prices.posts[\"Law\"]: expected a list such as")]
    [InlineData("[1,2]", "1", "line 3, prices.applicants[\"Zoë\"]: expected [level, price], but found 1")]
    [InlineData("[1,2]", "[]", "line 3, prices.applicants[\"Zoë\"]: [level, price] has no level")]
    [InlineData("[1,2]", "[1]", "line 3, prices.applicants[\"Zoë\"]: [level, price] has no price")]
    [InlineData("[1,2]", "[1,2,3]", "line 3, prices.applicants[\"Zoë\"]: expected the end of [level, price], but found 3")]
    [InlineData("[1,2]", "[-1,2]", "line 3, prices.applicants[\"Zoë\"]: expected a level, which is a whole number from 0 to")]
    [InlineData("[1,2]", "[2147483648,2]", "line 3, prices.applicants[\"Zoë\"]: expected a level")]
    [InlineData("[1,2]", "[1,0.5]", "line 3, prices.applicants[\"Zoë\"]: expected a price")]
    [InlineData("775807", "775808", "line 4, prices.posts[\"Art\"]: expected a price")]
    [InlineData("{}}}", "{}}} {}", "line 4: this is not valid JSON")]
    public void What_is_wrong_is_named_with_its_place(string sound, string wrong, string message)
    {
        var file = new InputFile(Encoding.UTF8.GetBytes(Text.Replace(sound, wrong, StringComparison.Ordinal)), "proof.json");

        Assert.StartsWith($"proof.json, {message}", Assert.Throws<InputException>(() => CertificateJson.Read(file)).Message);
    }

    [Fact]
    public void A_certificate_that_is_cut_short_anywhere_is_malformed()
    {
        var bytes = Encoding.UTF8.GetBytes(Text);

        Assert.All(Enumerable.Range(0, bytes.Length), length =>
            Assert.Equal(
                InputError.Malformed, Assert.Throws<InputException>(() => CertificateJson.Read(bytes.AsSpan(0, length))).Error));
    }

    private static string Print(Certificate certificate) => JsonSerializer.Serialize(certificate, MarketJson.Options);
}
