using System.Text.RegularExpressions;

namespace Rankmax.Formats.Tests.Reading;

/// <summary>Files that invite a wrong reading. Each is read rightly, or gets a message whose advice leads to that.</summary>
public sealed partial class JudgingTests
{
    private const string Lists = "Ada: Art@1 Law@2 Gym@3 | Ben: Law@1 Gym@2 Art@3";

    [Theory]
    [InlineData("Ada Art Law Gym\nBen Law Gym Art")]
    [InlineData("student first second third\nAda  Art Law Gym\nBen  Law Gym Art")]
    [InlineData("Name,Answer\nAda,Art Law Gym\nBen,Law Gym Art")]
    [InlineData("Name,Answer\nAda,{Art}; {Law}; {Gym}\nBen,{Law}; {Gym}; {Art}")]
    [InlineData("Name,0,1,2\nAda,Art,Law,Gym\nBen,Law,Gym,Art")]
    [InlineData("Ada,4,Art,Law,Gym\nBen,3,Law,Gym,Art")]
    [InlineData("Name,slots,Art,Law,Gym\nAda,2,1,2,3\nBen,1,3,1,2")]
    [InlineData("Name,Art,Law,Gym,Priority\nAda,1,2,3,2\nBen,3,1,2,1")]
    [InlineData("Name,Art,Law,Gym\n,(rank),(rank),(rank)\nAda,1,2,3\nBen,3,1,2")]
    [InlineData("Name,Rank A [Art],Rank A [Law],Rank A [Gym],Rank B [Art],Rank B [Law],Rank B [Gym]\nAda,1,2,3,,,\nBen,,,,3,1,2")]
    [InlineData("faculty_id,course_id,preference_rank\nAda,Art,1\nAda,Law,2\nAda,Gym,3\nBen,Law,1\nBen,Gym,2\nBen,Art,3")]
    [InlineData("Name,Priority,Project,Rank\nAda,2,Art,1\nAda,2,Law,2\nAda,2,Gym,3\nBen,1,Law,1\nBen,1,Gym,2\nBen,1,Art,3")]
    [InlineData("""
        Username,Groups,Art,Art- Text,Art- Verteilung,Law,Law- Text,Law- Verteilung,Gym,Gym- Text,Gym- Verteilung
        ,,9a,9a,9a,,,,,,
        Ada,9a,5,Sehr gern,Nein,3,Gern,Nein,1,Ungern,Ja
        Ben,9a,1,Ungern,Nein,5,Sehr gern,Ja,3,Gern,Nein
        """)]
    [InlineData("""
        id,submitdate,lastpage,seed,Name,Q1[1],Q1[2],Q1[3]
        1,2027-01-11 09:02:10,1,11,Ada,Art,Law,Gym
        2,2027-01-11 09:03:10,1,12,Ben,Law,Gym,Art
        3,,0,13,Ada,Gym,,
        4,,0,14,,Law,,
        """, "--columns Q1[1],Q1[2],Q1[3] --id-column Name")]
    [InlineData("Date,Name,Choice 1,Choice 2,Choice 3\n2027-01-11,Ada,Art,Law,Gym\n2027-01-11,Ben,Law,Gym,Art\n2027-01-12,Ada,,,")]
    [InlineData("Name,Choice 1,Choice 2,Choice 3\nAda,Art,Lwa,Gym\nBen,Law,gim,Art", "--rename Lwa=Law,Gim=Gym")]
    public void The_lists_are_found(string text, string options = "") => Assert.Equal(Lists, Typed.Read(text, options).Document.Lists());

    [Theory]
    [InlineData("Name,Space,Art,Law\nAda,1,2,3\nBen,3,1,2", "Space")]
    [InlineData("Name,Art,Film score,Law\nAda,1,1,3\nBen,3,1,2", "Film score")]
    [InlineData("Name,Art,Conflict,Law\nAda,1,2,3\nBen,3,1,2", "Conflict")]
    [InlineData("Name,Choice 1,Choice 2\nAda,1,0\nBen,2,1\nCy,1,2", "0")]
    [InlineData("Name,Choice 1,Choice 2,Choice 3\nAda,Art,Law,Law\nBen,Art,Law,", "Law")]
    [InlineData("Name,Choice 1,Choice 2\nAda,1: High jump,2: Nothingness\nBen,3: Chess,4: Judo\nCy,4: Judo,3: Chess", "2: Nothingness")]
    public void A_post_that_looks_like_something_else_stays_a_post(string text, string post) =>
        Assert.Contains(Typed.Read(text).Document.Posts!.Value, each => each.Id == post);

    [Fact]
    public void A_filler_in_any_language_is_known_by_how_it_pads()
    {
        var read = Typed.Read("Name,1st,2nd,3rd\na,Art,Ei,Ei\nb,Law,Art,Ei\nc,Gym,Ei,Ei\nd,Art,Gym,Law\ne,Law,Gym,Art");

        Assert.Equal(["Art", "Law", "Gym"], read.Document.Posts!.Value.Select(post => post.Id));
        Assert.Contains("\"Ei\" only pads the ends of lists", Assert.Single(read.Doubts()));
    }

    [Fact]
    public void The_reading_whose_names_the_posts_file_holds_goes_first() => Assert.Equal(
        "Ada: Go@1 Polo@2",
        Typed.Read("Name,AM - 1st choice,AM - 2nd choice,PM - 1st choice,PM - 2nd choice\nAda,Art,Law,Go,Polo", posts: "Go\nPolo")
            .Document.Lists());

    [Theory]
    [InlineData("Name,Mon,Tue\nAda,yes,maybe\nBen,maybe,yes", "--layout choice-columns", "posts called \"yes\", \"maybe\"")]
    [InlineData("Name,Project\nAda,Art/Law/Gym\nBen,Law/Gym/Art", "", "each whole list")]
    [InlineData("Name,A,B,C\nAda,Keen,Keen,Meh\nBen,Meh,Keen,Meh", "--layout choice-columns", "would name a post twice")]
    [InlineData("Name,Project,Then,Else\nAda,Art,Law,Gym\nBen,Law,Gym,Art\nCy,Gym,Art,Law", "", "would stay unread, in \"Then\", \"Else\"")]
    public void A_reading_with_a_flawed_market_is_refused(string text, string options, string flaw) =>
        Assert.Contains(flaw, Assert.Throws<InputException>(() => Typed.Read(text, options)).Message);

    [Theory]
    [InlineData("Name,Art,Law,Gym\nAda,1,3,oops", "Gym")]
    [InlineData("Name,Art,Law,Gym\nAda,oops,2,3\nBen,,1,2", "Art")]
    [InlineData("Name,Art,Law,Gym\nAda,1,oops,3\nBen,2,,1", "Law")]
    [InlineData("Name,Art,Law,Gym\nAda,1,2,oops\nBen,2,1,3", "Gym")]
    [InlineData("Name,Art,Law,Gym,Polo\nAda,1,2,,oops\nBen,2,1,3,\nCy,3,2,1,", "Polo")]
    [InlineData("Name,Rank them [Art],Rank them [Law]\nAda,1,oops", "Rank them [Law]")]
    [InlineData("Name,Project,Rank\nAda,Art,1\nAda,Law,oops", "Rank")]
    public void A_stray_word_among_ranks_is_refused_in_the_smallest_table(string text, string column) =>
        Assert.Contains($"\"{column}\": \"oops\" is not a rank", Assert.Throws<InputException>(() => Typed.Read(text)).Message);

    [Theory]
    [InlineData("Name,Art,Law,Gym\nAda,1,2,3\nBen,3,1,2", true)]
    [InlineData("Name,Art,Law,Gym\nAda,1,2,\nBen,,1,2", true)]
    [InlineData("Name,Paper,Preference\nAda,A,1\nAda,B,2\nBen,A,2\nBen,B,1", true)]
    [InlineData("Project,Ada,Ben\nArt,1,2\nLaw,2,1", true, "--layout applicant-columns")]
    [InlineData("Name,Art,Law,Gym\nAda,1,2,3\nBen,3,1,2", false, "--scores false")]
    [InlineData("Name,Art,Law,Gym\nAda,1,2,3\nBen,,1,2", false)]
    [InlineData("Name,Art,Law\nAda,1st,2nd\nBen,2nd,1st", false)]
    [InlineData("Name,Rank them [Art],Rank them [Law]\nAda,1,2\nBen,2,1", false)]
    [InlineData("Put 1 for your favourite\nName,Art,Law\nAda,1,2\nBen,2,1", false)]
    [InlineData("Name,Paper,Rank\nAda,A,1\nAda,B,2\nBen,A,2\nBen,B,1", false)]
    public void Numbers_get_a_warning_unless_something_shows_which_end_is_best(string text, bool warns, string options = "") =>
        Assert.Equal(warns, Typed.Read(text, options).Warnings.Any(warning => warning.Reason.Contains("whether 1 is best or worst")));

    [Theory]
    [InlineData("Which do you not want?", "Law", "--excluded-column")]
    [InlineData("Conflicts with staff", "Dr Usk", "--excluded-column")]
    [InlineData("Eligible for", "all", "--eligible")]
    [InlineData("Seats wanted", "2", "\"Capacity\"")]
    [InlineData("Class rank", "17", "--priority-column")]
    [InlineData("Otherwise", "Law", "--columns")]
    public void An_unread_column_that_looks_important_is_named(string heading, string cell, string advice)
    {
        var text = $"Name,Choice 1,Choice 2,{heading}\nAda,Art,Gym,{cell}\nBen,Law,Art,";

        Assert.All(["", "--details all"], options =>
            Assert.Matches($"{Regex.Escape(heading)}\": this column is not read.*{advice}", Assert.Single(Typed.Read(text, options).Doubts())));
        Assert.Empty(Typed.Read(text, $"--ignore-columns {heading}").Doubts());
    }

    [Theory]
    [InlineData("Date,Name,Class,Choice 1\n2027-01-11,Ada,9a,Art\n2027-01-12,Ada,9b,Law", "Ada 9a: Art@1 | Ada 9b: Law@1")]
    [InlineData("Name,Class,Project,Rank\nAda,9a,Art,1\nAda,9b,Law,1\nBen,9a,Art,1\nBen,9a,Law,2", "Ada 9a: Art@1 | Ada 9b: Law@1 | Ben 9a: Art@1 Law@2")]
    [InlineData("Student ID,Day,Choice 1,Choice 2\nS1,mon,Art,Law\nS1,tue,Law,Art", "S1 mon: Art@1 Law@2 | S1 tue: Law@1 Art@2")]
    public void Namesakes_are_refused_and_the_advice_tells_them_apart(string text, string lists)
    {
        var advice = Advice.In(Assert.Throws<InputException>(() => Typed.Read(text)).Message).First(each => each.Option == "id-column");

        Assert.Equal(lists, Typed.Read(text, $"--id-column {advice.Value}").Document.Lists());
    }

    [Theory]
    [InlineData("Email,Name,Choice 1\na@x.org,Ada Orrel,Art\nada@y.org,ada orrel,Law", "is read as two people")]
    [InlineData("Date,Name,House,Choice 1\n2027-01-11,Ada,Red,Art\n2027-01-12,Ada,Blue,Law", "They are read as one")]
    [InlineData("Name,Finished,Choice 1,Choice 2\nAda,True,Art,Law\nBen,False,Law,", "\"Ben\" did not finish")]
    [InlineData("# ALTERNATIVE NAME 1: A\n# ALTERNATIVE NAME 2: B\n# CATEGORY NAME 1: Yes\n# CATEGORY NAME 2: No\n1: 1,2", "\"No\" keeps rank 2")]
    [InlineData("Name,Choice 1\nAda,Art", "--rename changes nothing for \"Lwa\"", "--rename Lwa=Law")]
    public void What_may_not_be_meant_gets_a_warning(string text, string warning, string options = "") =>
        Assert.Contains(Typed.Read(text, options).Doubts(), each => each.Contains(warning));

    [Theory]
    [InlineData("Theater", "Theatre")]
    [InlineData("Café science", "Cafe science")]
    [InlineData("Water colour", "Water color")]
    public void Near_twins_get_a_warning_however_often_they_are_used_and_its_advice_merges_them(string one, string other)
    {
        var text = "Name,Choice 1\n" + string.Concat(Enumerable.Range(0, 9).Select(i => $"s{i},{(i % 2 == 0 ? one : other)}\n"));
        var advice = Assert.Single(Advice.In(Assert.Single(Typed.Read(text).Doubts())));

        Assert.Equal(one, Assert.Single(Typed.Read(text, $"--{advice.Option} {advice.Value}").Document.Posts!.Value).Id);
    }

    [Fact]
    public void A_screen_can_word_each_option_and_leave_the_users_text_alone() => Assert.Equal(
        "\"--scores\" is odd. Give [scores] if so, [layout=people], [no-choice=-5] or [rename=a b=c].",
        Advice.Reword(
            "\"--scores\" is odd. Give --scores if so, --layout people, --no-choice -5 or --rename \"a b=c\".",
            advice => advice.Value is null ? $"[{advice.Option}]" : $"[{advice.Option}={advice.Value}]"));

    [Fact]
    public void Every_option_that_the_reader_names_exists() => Assert.All(
        Directory.EnumerateFiles(Path.Combine(Repository.Root, "src", "Formats"), "*.cs", SearchOption.AllDirectories)
            .Where(path => !path.Contains("Told") && Path.GetFileName(Path.GetDirectoryName(path)) is not ("Json" or "Writing"))
            .SelectMany(path => Flag().Matches(File.ReadAllText(path)))
            .Select(flag => flag.Value)
            .Distinct(),
        flag => Assert.Single(Advice.In(flag)));

    [GeneratedRegex("(?<=[\" ])--[a-z]+(-[a-z]+)*(?=[\" .,:;])")]
    private static partial Regex Flag();
}
