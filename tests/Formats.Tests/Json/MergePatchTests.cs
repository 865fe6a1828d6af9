using System.Text;
using Rankmax.Formats.Json;

namespace Rankmax.Formats.Tests.Json;

public sealed class MergePatchTests
{
    private static readonly Applicant Ada = new("Ada", [("Art", 1), ("Law", 2)])
    {
        Capacity = 2,
        Pinned = ["Art"],
        Priority = 3,
        Details = Details.Of(("name", "Ada Orrel"), ("Class", "9b")),
    };

    [Fact]
    public void What_is_left_out_stays() => Assert.Equal(Ada with { Minimum = 1 }, Patch("""{"minimum": 1}"""));

    [Fact]
    public void An_object_is_merged_key_by_key_and_a_list_is_replaced() => Assert.Equal(
        Ada with { Ranks = [("Law", 2), ("Music", 1)], Pinned = ["Law"], Details = Details.Of(("name", "Ada Orrel"), ("email", "a@b.c")) },
        Patch("""{"ranks": {"Art": null, "Music": 1}, "pinned": ["Law"], "details": {"Class": null, "email": "a@b.c", "none": null}}"""));

    [Fact]
    public void Null_resets_a_term_and_clears_the_details() => Assert.Equal(
        new Applicant("Ada", []) { Details = Details.Empty },
        Patch("""{"capacity": null, "ranks": null, "pinned": null, "priority": null, "details": null}"""));

    [Fact]
    public void A_post_leaves_its_group_and_a_group_gains_a_minimum()
    {
        Assert.Equal(
            new Post("Art", 4) { Closed = true },
            MarketJson.Patch(new Post("Art", 4) { Group = "Lab" }, """{"group": null, "closed": true}"""u8));
        Assert.Equal(new Group("Lab", 4) { Minimum = 2 }, MarketJson.Patch(new Group("Lab", 4), """{"minimum": 2}"""u8));
    }

    [Theory]
    [InlineData("""{"capacty": null}""", "unknown property \"capacty\"")]
    [InlineData("""{"id": "Ben"}""", "id: \"Ben\" differs from the id in the path")]
    [InlineData("""{"ranks": {"Art": "first"}}""", "ranks[\"Art\"]: expected a whole number")]
    [InlineData("""{"details": {"Class": 9}}""", "details[\"Class\"]: expected a text")]
    [InlineData("""{"details": {"a": "1", "a": "2"}}""", "given twice")]
    [InlineData("""{"details": {"a": "\ud800"}}""", "not valid Unicode")]
    [InlineData("""[]""", "expected an object")]
    [InlineData("""{"minimum": """, "not valid JSON")]
    public void A_bad_patch_is_refused_with_its_place(string json, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Patch(json)).Message);

    private static Applicant Patch(string json) => MarketJson.Patch(Ada, Encoding.UTF8.GetBytes(json));
}
