namespace Rankmax.Formats.Tests.Reading;

/// <summary>Details, priorities, minimums and exclusions, from columns and from tables of their own.</summary>
public sealed class TermTests
{
    private const string Choices = "Name,Choice 1,Choice 2\nAda,Art,Law\nBen,Law,Gym\n";

    private const string Form = """
        Student number,Surname,First name,E-mail,Class,Why?,Choice 1
        007,Orrel,Ada,ada@example.org,9b,=1+1,Art
        008,Pask,Ben,ben@example.org,,,Law
        """;

    [Theory]
    [InlineData("", " | ")]
    [InlineData("--details all", "name=Ada Orrel; email=ada@example.org; Class=9b; Why?==1+1 | name=Ben Pask; email=ben@example.org")]
    [InlineData("--details Class,E-mail", "email=ada@example.org; Class=9b | email=ben@example.org")]
    [InlineData("--details name", "name=Ada Orrel | name=Ben Pask")]
    [InlineData("--details Surname", "Surname=Orrel | Surname=Pask")]
    [InlineData("--details all --ignore-columns E-mail,Why?,Class", "name=Ada Orrel | name=Ben Pask")]
    public void Columns_are_kept_as_details_on_request(string options, string details) =>
        Assert.Equal(details, Each(Typed.Read(Form, options), applicant => Print(applicant.Details)));

    [Fact]
    public void A_reading_says_which_columns_could_be_kept_and_a_screen_can_ask_for_the_usual_ones()
    {
        var read = MarketReader.Read(Typed.File(Form), options: new() { UsualDetails = true });

        Assert.Equal(
            [("name", true), ("name", true), ("email", true), ("Class", false), ("Why?", false), (null, false)],
            read.Understanding.Columns.Skip(1).Select(column => (column.Detail, column.IsKept)));
        Assert.EndsWith(
            "Ignored columns: \"Class\" (about the applicant); \"Why?\" (remarks). --details keeps a column.", read.Understanding.Text);
    }

    [Fact]
    public void Bids_give_details_to_reviewers_and_titles_to_papers()
    {
        var read = Typed.Read(
            "member #,member name,submission #,title,bid\n1,Ada,3,Trees,yes\n1,Ada,4,Flows,maybe\n2,Ben,3,Trees,yes", "--details all");

        Assert.Equal("name=Ada | name=Ben", Each(read, applicant => Print(applicant.Details)));
        Assert.Equal(["Trees", "Flows"], read.Document.Posts!.Value.Select(post => post.Details?.Name));
    }

    [Theory]
    [InlineData("2|1|5|", "", "2 | 1 | 5 | ")]
    [InlineData("11|13|12|13", "--priority-order high-first", "3 | 1 | 2 | 1")]
    [InlineData("2.3|1.0|1.7|n/a", "", "3 | 1 | 2 | ")]
    [InlineData("yes|no||Y", "", "1 |  |  | 1")]
    [InlineData("1|0|0|1", "", "1 |  |  | 1")]
    [InlineData("senior||Senior|", "", "1 |  | 1 | ")]
    [InlineData("low|High|medium|", "", "3 | 1 | 2 | ")]
    [InlineData("0|2|1|0", "--priority-order low-first", "1 | 3 | 2 | 1")]
    public void Priorities_come_from_numbers_or_marks(string cells, string options, string priorities) =>
        Assert.Equal(priorities, Each(WithColumn("Year", cells, $"--priority-column Year {options}"), a => $"{a.Priority}"));

    [Theory]
    [InlineData("senior|junior", "row 2, \"Year\": \"senior\" is not a priority")]
    [InlineData("2|soon|1", "row 3, \"Year\": \"soon\" is not a priority")]
    [InlineData("0|1|2", "whether \"0\" comes before 1")]
    public void Unclear_priorities_are_refused(string cells, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => WithColumn("Year", cells, "--priority-column Year")).Message);

    [Theory]
    [InlineData("Name,Conflicts,Choice 1,Choice 2\nAda,Law; Gym,Art,Law\nBen,,Law,Gym", "", "Law Gym | ")]
    [InlineData("Name,Choice 1,Choice 2,Excluded\nAda,11,12,13\nBen,13,12,11 12", "", "13 | 11 12")]
    [InlineData("Name,Choice 1,Never again\nAda,Art,Polo\nBen,Law,", "--excluded-column Never again", "Polo | ")]
    [InlineData("Name,Art,Law\nAda,1,conflict\nBen,COI,1", "", "Law | Art")]
    [InlineData("Reviewer,Paper,Bid\nAda,P1,yes\nAda,P2,Conflict\nBen,P2,no", "", "P2 | ")]
    [InlineData("Reviewer,Paper,Bid\nAda,P1,keen\nAda,P2,conflict\nBen,P2,meh", "--tiers keen", "P2 | ")]
    [InlineData("Reviewer,Paper,Bid,Conflict\nAda,P1,yes,0\nAda,P2,yes,1\nBen,P2,yes,0", "", "P2 | ")]
    [InlineData("paper,title,first,last,email,preference\n1,T,A,B,a@x.org,3X\n2,U,A,B,a@x.org,-100\n2,U,C,D,c@x.org,-5", "", "2 | ")]
    [InlineData("# ALTERNATIVE NAME 1: A\n# ALTERNATIVE NAME 2: B\n# CATEGORY NAME 1: Yes\n# CATEGORY NAME 2: Conflict\n1: 1,2\n1: {1,2},{}", "", "B | ")]
    public void Conflicts_are_excluded(string text, string options, string excluded) =>
        Assert.Equal(excluded, Each(Typed.Read(text, options), applicant => string.Join(' ', applicant.Excluded)));

    [Theory]
    [InlineData("Name,Minimum,Choice 1\nAda,1,Art\nBen,some,Law", "row 3, \"Minimum\": \"some\" is not a whole number")]
    [InlineData("Name,Minimum,Choice 1\nAda,1,Art\nBen,2,Law", "2 is above the capacity of \"Ben\"")]
    [InlineData("Name,Excluded,Choice 1\nAda,Law,Art\nBen,Dr Usk,Law", "no post is called \"Dr Usk\"")]
    [InlineData("Name,Excluded,Pinned,Choice 1\nAda,Law,,Art\nBen,Art,Art,Law", "\"Ben\" is pinned to \"Art\"")]
    public void A_column_with_an_invalid_cell_stays_unread_with_a_warning(string text, string warning)
    {
        var read = Typed.Read(text);

        Assert.Contains(warning, Assert.Single(read.Warnings).ToString());
        Assert.Equal(Terms.None, read.Stated & (Terms.ApplicantMinimum | Terms.Excluded));
        Assert.Single(read.Understanding.IgnoredColumns);
    }

    [Theory]
    [InlineData("Post,Capacity,Teacher\nArt,2,Lab\nLaw,2,Lab\nGym,2,", "Teacher,Min,Max\nLab,1,3", 1)]
    [InlineData("Post,Capacity,Teacher\nArt,2,Lab\nLaw,2,Lab\nGym,2,", "Teacher,Min,Max\nLab,4,3", 0)]
    [InlineData("Post,Capacity,Teacher,Teacher minimum,Teacher capacity\nArt,2,Lab,2,3\nLaw,2,Lab,2,3\nGym,2,,,", null, 2)]
    public void A_group_has_a_minimum_if_it_is_valid(string posts, string? groups, int minimum)
    {
        var read = Typed.Read(Choices, posts: posts, groups: groups);

        Assert.Equal(new Group("Lab", 3) { Minimum = minimum }, Assert.Single(read.Document.Groups));
        Assert.All(read.Document.Posts!.Value, post => Assert.Equal(0, post.Minimum));
        Assert.Equal(minimum == 0 ? 1 : 0, read.Warnings.Length);
    }

    [Fact]
    public void Glasgows_lecturers_have_their_minimums() => Assert.Equal(
        new Group("1", 2) { Minimum = 1 }, Assert.Single(Typed.Read("1 1 1\n1: 1\n1: 0: 1: 1\n1: 1: 2: 2").Document.Groups));

    [Fact]
    public void A_list_of_everybody_adds_those_who_never_answered()
    {
        var read = Read(Choices, "--priority-column Year", applicants: "ID,Name,Email,Year\n1,ada,a@x.org,2\n2,Benn,b@x.org,1\n3,Cy,,");

        Assert.Equal("Ada priority 2: Art@1 Law@2 | Ben: Law@1 Gym@2 | Benn priority 1: | Cy:", read.Document.Lists());
        Assert.Equal("2 a@x.org |   | 1 b@x.org |  ", Each(read, applicant => $"{applicant.Priority} {applicant.Details?.Email}"));
        Assert.Contains(read.Doubts(), warning => warning.EndsWith("takes part all the same. Did you mean \"Benn\"?", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Email\na@x.org\nb@x.org", "no column has the applicants of the choices")]
    [InlineData("Name,Class\nAda,9a\nBen,9b\nada,9c", "row 4, \"Name\": \"ada\" is already in row 2")]
    public void A_list_that_cannot_be_joined_is_refused(string applicants, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(Choices, applicants: applicants)).Message);

    [Theory]
    [InlineData("Name,Email\nAda Orrel,a@x.org\nBen Pask,b@x.org", "a@x.org Ada Orrel | b@x.org Ben Pask")]
    [InlineData("Ada Orrel\nBen Orrel", "Ada Orrel Ada Orrel | Ben Orrel Ben Orrel")]
    [InlineData("Ada Orrel,a@x.org\nBen Pask,b@x.org", "Ada Orrel Ada Orrel | Ben Pask Ben Pask")]
    public void Posts_and_people_with_no_choices_yet_make_a_market(string people, string expected)
    {
        var read = Read(null, applicants: people, posts: "Club,Seats,Description\nArt,4,Paint and clay\nLaw,2,");

        Assert.Equal(expected, Each(read, applicant => $"{applicant.Id} {applicant.Details?.Name}"));
        Assert.Equal([new Post("Art", 4) { Details = Details.Of(("description", "Paint and clay")) }, new Post("Law", 2)], read.Document.Posts!.Value.ToArray());
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData("Name,Class,Art,Law,Gym\nAda,9a,1,0,yes\nBen,9b,,x,x")]
    [InlineData("Post,Ada,Ben\nArt,TRUE,FALSE\nLaw,FALSE,TRUE\nGym,TRUE,TRUE")]
    [InlineData("Name,Art,Law,Gym\nAda,1.00,0.00,1E+00\nBen,0E+00,1,1")]
    [InlineData("Ben,Ada,Post,Remarks\nno,yes,Art,seen\nyes,no,Law,\nyes,yes,Gym,seen")]
    [InlineData("Ada,Art\nAda,Gym\nBen,Law\nBen,Gym")]
    [InlineData("Student,Courses\nAda,Art; Gym\nBen,Law\nBen,Gym")]
    [InlineData("Student,Course,Eligible\nAda,Art,yes\nAda,Gym,yes\nAda,Law,no\nBen,Law,yes\nBen,Gym,yes")]
    public void What_a_table_does_not_allow_is_excluded(string eligible) =>
        Assert.Equal("Law | Art", Each(Read(Choices, eligible: eligible), applicant => string.Join(' ', applicant.Excluded)));

    [Theory]
    [InlineData(
        "Student,Course\nAda,Art\nAda,Gymm\nBen,Law\nBen,Gym",
        "row 3, \"Course\": the choices have no post \"Gymm\", so who may hold it is not read. Did you mean \"Gym\"?")]
    [InlineData("Post,Ada,Ben,Cy\nArt,1,0,1\nLaw,0,1,1\nGym,1,1,0", "not read, since no applicant is called so: \"Cy\"")]
    [InlineData(
        "Student,Course,Eligible\nAda,Art,yes\nBen,Law,yes\nBen,Gym,yes\nAda,Art,no",
        "row 5, \"Eligible\": \"Ada\" has both yes and no for \"Art\", and may hold it. Keep one.")]
    public void A_doubtful_entry_of_eligibility_is_named_and_adds_no_post(string eligible, string warning)
    {
        var read = Read(Choices, eligible: eligible);

        Assert.Equal(warning, Assert.Single(read.Doubts()).Replace("choices.csv", "")[2..]);
        Assert.Equal(["Art", "Law", "Gym"], read.Document.Posts!.Value.Select(post => post.Id));
    }

    [Fact]
    public void A_text_that_means_none_does_so_in_the_list_of_everybody_too() => Assert.Equal(
        " | 1",
        Each(Read(Choices, "--priority-column Year --no-choice -1", applicants: "Name,Year\nAda,-1\nBen,1"), one => $"{one.Priority}"));

    [Fact]
    public void Whoever_the_table_lacks_may_hold_nothing_and_is_named()
    {
        var read = Read(Choices, eligible: "Name,Art,Law\nAda,1,1");

        Assert.Equal("Gym | Art Law Gym", Each(read, applicant => string.Join(' ', applicant.Excluded)));
        Assert.Collection(read.Doubts(), one => Assert.EndsWith("nothing: \"Ben\"", one), other => Assert.EndsWith("them: \"Gym\"", other));
    }

    [Theory]
    [InlineData("Name,Art,Law,Gym\nAda,1,2,1\nBen,1,1,1", "row 2, \"Law\": \"2\" is neither yes nor no")]
    [InlineData("Name,Art,Law,Gym\nAda,no,,\nBen,,no,", "no cell allows a pair")]
    public void An_unclear_table_of_eligibility_is_refused(string eligible, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(Choices, eligible: eligible)).Message);

    [Fact]
    public void An_import_keeps_every_term_that_its_files_do_not_state()
    {
        var ada = Notation.Applicant("Ada: Art Law") with { Minimum = 1, Priority = 2, Excluded = ["Gym"], Details = Details.Of(("Class", "9a"), ("Room", "4")) };
        var live = new MarketDocument
        {
            Unranked = Unranked.Last,
            Balance = Balance.Posts,
            Groups = [new Group("Lab", 3) { Minimum = 1 }],
            Posts = [new Post("Art") { Group = "Lab" }, new Post("Law") { Closed = true }, new Post("Gym")],
            Applicants = [ada],
        };

        Assert.Equal(live.WithoutDetails(), Typed.Read("Name,Choice 1,Choice 2\nAda,Art,Law").Into(live).Document);
        Assert.Equal(live.WithoutDetails(), Typed.Read("""{"applicants": [{"id": "Ada", "ranks": {"Art": 1, "Law": 2}}]}""").Into(live).Document);
        Assert.Equal(ada with { Details = null }, Assert.Single(Typed.Read("Name\nAda", "--layout people --details Name").Into(live).Document.WithoutDetails().Applicants));

        var stating = Typed.Read("Name,Class,Year,Excluded,Choice 1,Choice 2\nAda,9b,,Law,Art,Law", "--details Class --priority-column Year");
        Assert.Equal(Terms.Ranks | Terms.Priority | Terms.Excluded | Terms.ApplicantDetails, stating.Stated);
        Assert.Equal(
            ada with { Priority = null, Excluded = ["Law"], Details = Details.Of(("Class", "9b"), ("Room", "4")) },
            Assert.Single(stating.Into(live).Document.Applicants));
    }

    [Fact]
    public void A_document_keeps_its_terms_when_tables_are_laid_over_it()
    {
        const string Json = """
            {"unranked": "last", "protect": "keep", "promised": [{"applicant": "Ada", "post": "Art"}],
             "groups": [{"id": "Lab", "capacity": 2, "minimum": 1, "details": {"name": "Dr Usk"}}],
             "posts": [{"id": "Art", "group": "Lab", "details": {"description": "Clay"}}, {"id": "Law", "closed": true}],
             "applicants": [{"id": "Ada", "ranks": {"Art": 1}, "minimum": 1, "priority": 3, "excluded": ["Law"], "details": {"a": ""}}]}
            """;
        var document = Formats.Json.MarketJson.ReadDocument(Typed.File(Json).Content.Span);

        Assert.Equal(document, Typed.Read(Json).Document);
        Assert.Equal(document, Typed.Read(Json, posts: "Art\nLaw").Document);
    }

    private static MarketFile Read(string? ranks, string options = "", string? applicants = null, string? eligible = null, string? posts = null)
    {
        return MarketReader.Read(
            new MarketFiles { Ranks = File(ranks), Posts = File(posts), Applicants = File(applicants), Eligible = File(eligible) },
            Typed.Options(options));

        static InputFile? File(string? text) => text is null ? null : Typed.File(text);
    }

    private static MarketFile WithColumn(string heading, string cells, string options) =>
        Typed.Read($"Name,{heading},Choice 1\n" + string.Concat(cells.Split('|').Select((cell, i) => $"s{i},{cell},Art\n")), options);

    private static string Each(MarketFile read, Func<Applicant, string> print) => string.Join(" | ", read.Document.Applicants.Select(print));

    private static string Print(Details? details) => string.Join("; ", (details ?? Details.Empty).Select(pair => $"{pair.Key}={pair.Value}"));
}
