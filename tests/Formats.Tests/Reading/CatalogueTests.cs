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
    [InlineData("Post,Capacity\nArt,2E+00\nLaw,1.2e+01", "Art*2 Law*12")]
    [InlineData("Post,Capacity\n,(seats)\nArt,2\nLaw,3", "Art*2 Law*3")]
    [InlineData("Kurs,Plätze\nCourse,Number of students\nArt,2\nLaw,3", "Art*2 Law*3")]
    [InlineData("Post,Size,\n,Min,Max\nArt,1,2\nLaw,0,3", "Art*2>=1 Law*3")]
    [InlineData("Post,Capacity\n,-\nArt,2\nLaw,3", "Art*2 Law*3")]
    [InlineData("Details,Values,\nPost,Minimum,Capacity\nArt,1,2\nLaw,0,3", "Art*2>=1 Law*3")]
    [InlineData("Art 2\nLaw  3", "Art*2 Law*3")]
    [InlineData("post min max\nArt 1 2\nLaw 0 3", "Art*2>=1 Law*3")]
    [InlineData("Professor,Email,Seats\nArt,a@example.org,2\nLaw,l@example.org,3", "Art*2 Law*3")]
    public void Posts_are_read_with_or_without_headings(string posts, string expected) =>
        Assert.Equal(expected, Notation.Sorted(Typed.Read(Choices, posts: posts).Document.Posts!.Value.Select(Notation.Print)));

    [Theory]
    [InlineData("Post,Capacity,Teacher\nArt,2,Lab\nLaw,3,lab", "Teacher,Capacity\nLab,4")]
    [InlineData("Post,Capacity\nArt,2\nLaw,3", "Teacher,Capacity,Projects\nLab,4,Art; Law")]
    [InlineData("Post,Capacity,Teacher,Teacher capacity\nArt,2,Lab,4\nLaw,3,Lab,4", null)]
    [InlineData("Art 2 Lab\nLaw 3 Lab", "Lab 4")]
    public void Either_table_may_put_posts_in_groups(string posts, string? groups) => Assert.Contains(
        "groups Lab*4\nposts Art*2/Lab Law*3/Lab\n", Notation.Print(Typed.Read(Choices, posts: posts, groups: groups).Document));

    [Fact]
    public void A_name_that_ends_in_a_number_is_not_split_if_the_choices_use_it() => Assert.Equal(
        [new Post("Maths 101"), new Post("Law 20")],
        Typed.Read("Name,Choice 1\nAda,Maths 101", posts: "Maths 101\nLaw 20").Document.Posts!.Value.ToArray());

    [Fact]
    public void Options_say_which_column_is_which()
    {
        const string Posts = "Room,Who,Autumn,Spring,Floor\nA1,Art,9,2,Lab\nB2,Law,9,3,Lab";
        const string Options = "--posts-columns name=Who,capacity=D,group=Floor --groups-columns capacity=Now";

        Assert.Contains("--posts-columns", Assert.Throws<InputException>(() => Typed.Read(Choices, posts: Posts)).Message);
        Assert.Contains(
            "give --posts-columns \"name=B\"",
            Assert.Throws<InputException>(() => Typed.Read(Choices, "--posts-columns capacity=D", Posts)).Message);
        Assert.Contains(
            "groups Lab*4\nposts Art*2/Lab Law*3/Lab\n", Notation.Print(Typed.Read(Choices, Options, Posts, "Floor,Then,Now\nLab,7,4").Document));
    }

    [Fact]
    public void Two_supervisors_in_one_cell_are_told_that_a_post_has_one_group()
    {
        const string Posts = "Post,Capacity,Supervisor\nArt,2,Dr Tarn\nLaw,3,Dr Tarn & Dr Usk";

        Assert.Contains(Typed.Read(Choices, posts: Posts).Doubts(), warning => warning.Contains("a post has one group"));
        Assert.Contains(
            "row 3, \"Supervisor\": \"Dr Tarn & Dr Usk\" seems to name several groups, but a post has one group",
            Assert.Throws<InputException>(() => Typed.Read(Choices, posts: Posts, groups: "Dr Tarn,2\nDr Usk,2")).Message);
    }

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
