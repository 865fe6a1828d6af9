using Rankmax.Support;

namespace Rankmax.Formats.Tests.Reading;

/// <summary>Posts and groups from tables of their own.</summary>
public sealed class CatalogueTests
{
    private const string Choices = "Name,Choice 1,Choice 2\nAda,Art,Law";

    [Theory]
    [InlineData("Art\nLaw", "Art Law")]
    [InlineData("Art,12\nLaw,0", "Art*12 Law*0")]
    [InlineData("Art,2,12\nLaw,0,3", "Art*12>=2 Law*3")]
    [InlineData("Max places;Room;Course\n12,0;A1;Art\n3 seats;B2;Law", "Art*12 Law*3")]
    [InlineData("Course,Size\nArt,4-12\nLaw,unlimited", "Art*12>=4 Law*1000000")]
    [InlineData("Code,Title,Capacity\nP1,Art,2\nP2,Law,3", "Art*2 Law*3")]
    public void Posts_are_read_with_or_without_headings(string posts, string expected) =>
        Assert.Equal(expected, Notation.Sorted(Typed.Read(Choices, posts: posts).Document.Posts!.Value.Select(Notation.Print)));

    [Theory]
    [InlineData("Post,Capacity,Teacher\nArt,2,Lab\nLaw,3,lab", "Teacher,Capacity\nLab,4")]
    [InlineData("Post,Capacity\nArt,2\nLaw,3", "Teacher,Capacity,Projects\nLab,4,Art; Law")]
    [InlineData("Post,Capacity,Teacher,Teacher capacity\nArt,2,Lab,4\nLaw,3,Lab,4", null)]
    public void Either_table_may_put_posts_in_groups(string posts, string? groups) => Assert.Contains(
        "groups Lab*4\nposts Art*2/Lab Law*3/Lab\n", Notation.Print(Typed.Read(Choices, posts: posts, groups: groups).Document));

    [Theory]
    [InlineData("")]
    [InlineData("n/a")]
    public void A_missing_capacity_has_a_warning_unless_an_option_fills_it(string cell)
    {
        var posts = $"Post,Capacity\nArt,{cell}\nLaw,3";
        var filled = Typed.Read(Choices, "--capacity 9", posts);

        Assert.StartsWith("no capacity is given for \"Art\".", Assert.Single(Typed.Read(Choices, posts: posts).Warnings).Reason);
        Assert.Equal([9, 3], filled.Document.Posts!.Value.Select(post => post.Capacity));
        Assert.Empty(filled.Warnings);
    }

    [Theory]
    [InlineData("Post,Capacity\nArt,\"1,000\"\nLaw,3", "row 2, \"Capacity\": \"1,000\" is not a whole number")]
    [InlineData("Post,Capacity\nArt,1\nLaw,3\nART,2", "row 4, \"Post\": the post \"ART\" is already in row 2")]
    [InlineData("Post,Min,Max\nArt,3,2\nLaw,0,3", "\"Art\" has a minimum of 3, above its capacity of 2")]
    public void A_faulty_table_of_posts_is_refused(string posts, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Typed.Read(Choices, posts: posts)).Message);
}
