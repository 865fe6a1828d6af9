namespace Rankmax.Formats.Tests.Reading;

/// <summary>Invented answers, in the shapes that survey tools export.</summary>
public sealed class ExportTests
{
    private const string Lists = "Ada: Art@1 Law@2 Chess@3 | Ben: Law@1 Chess@2 Art@3";

    [Theory]
    [InlineData("""
        "Timestamp","Full name","Year group","Choose [1st choice]","Choose [2nd choice]","Choose [3rd choice]","Dietary needs"
        "2027/01/11 9:02:10 AM GMT+1","Ada","9","Art","Law","Chess",""
        "2027/01/11 9:05:10 AM GMT+1","Ben","10","Law","Chess","Art","vegan"
        """)]
    [InlineData("""
        Timestamp,Score,Name,Top choice,Second choice,Backup choice
        1/11/2027 9:02:10,0 / 0,Ada,Art,Law,Chess
        1/11/2027 9:03:10,0 / 0,Ben,Law,Chess,Art
        """)]
    [InlineData("""
        ID,Start time,Completion time,Email,Name,Last modified time,Your name,Please rank the projects,Any comments?
        1,1/11/27 9:02:10,1/11/27 9:03:10,anonymous,,,Ada,Art;Law;Chess;,
        2,1/11/27 9:04:10,1/11/27 9:05:10,anonymous,,,Ben,Law;Chess;Art;,none
        """)]
    [InlineData("""
        Id,Completion time,Name,Total points,First choice,Points - First choice,Second choice,Feedback - Second choice,Third choice
        1,1/11/27 9:03:10,Ada,,Art,,Law,,Chess
        2,1/11/27 9:05:10,Ben,,Law,,Chess,,Art
        """)]
    [InlineData("""
        ResponseId,Q1,Q2_1,Q2_2,Q2_3,Q2_3_TEXT,Q2_DO_1,Q2_DO_2
        Response ID,Name,Rank them - Art,Rank them - Law,Rank them - Chess,Rank them - Chess - Text,Rank them - Display Order - Art,Rank them - Display Order - Law
        R_1,Ada,1,2,3,,2,1
        R_2,Ben,3,1,2,blitz,1,2
        """)]
    [InlineData("""
        ResponseId,Q1,Q2_1,Q2_2,Q2_3
        Response ID,Name,Which do you prefer? - Art,Which do you prefer? - Law,Which do you prefer? - Chess
        R_1,Ada,1,2,3
        R_2,Ben,3,1,2
        """)]
    [InlineData("""
        Name,Projects: rank them (1 is best) - Art,Projects: rank them (1 is best) - Law,Projects: rank them (1 is best) - Chess
        Ada,1,2,3
        Ben,3,1,2
        """)]
    [InlineData("""
        Respondent ID,Collector ID,Start Date,End Date,Email Address,First Name,Last Name,Your name,Rank the clubs,,
        ,,,,,,,Open-Ended Response,Art,Law,Chess
        118001,55,01/11/2027 09:02:10 AM,01/11/2027 09:03:10 AM,,,,Ada,1,2,3
        118002,55,01/11/2027 09:04:10 AM,01/11/2027 09:05:10 AM,,,,Ben,3,1,2
        """)]
    [InlineData("""
        Response ID,Date submitted,Last page,Start language,Seed,Name,Topics [Rank 1],Topics [Rank 2],Topics [Rank 3]
        1,2027-01-11 09:02:10,1,en,123456,Ada,Art,Law,Chess
        2,2027-01-11 09:03:10,1,en,654321,Ben,Law,Chess,Art
        """)]
    [InlineData(
        "Zeitstempel;Name;Klasse;Erstwunsch;Zweitwunsch;Ersatzwunsch\n11.01.2027 09:02;Ada;7a;Art;Law;Chess\n11.01.2027 09:03;Ben;7b;Law;Chess;Art")]
    [InlineData("""
        ResponseId,Q1,Q2_1,Q2_2,Q2_3,Remarks
        Response ID,Name,Rank them - Art,Rank them - Law,Rank them - Chess,Remarks
        "{""ImportId"":""_recordId""}","{""ImportId"":""QID1""}","{""ImportId"":""QID2_1""}","{""ImportId"":""QID2_2""}","{""ImportId"":""QID2_3""}",seen
        R_1,Ada,1,2,3,
        R_2,Ben,3,1,2,seen
        """)]
    [InlineData("Name,Choice 1,Reserve 1,Reserve 2\nAda,Art,Law,Chess\nBen,Law,Chess,Art")]
    [InlineData("Name,Choice A,Choice B,Choice C\nAda,Art,Law,Chess\nBen,Law,Chess,Art")]
    [InlineData("Name,Preference III,Preference II,Preference I\nAda,Chess,Law,Art\nBen,Art,Chess,Law")]
    [InlineData("Name,Choice 1,Supervisor 1,Choice 2,Supervisor 2,Choice 3\nAda,Art,X,Law,Y,Chess\nBen,Law,Y,Chess,X,Art")]
    [InlineData("Name,Art,Law,Chess,Any comments?\nAda,1,2,3,no\nBen,3,1,2,No")]
    [InlineData("Name,Art,Law,Chess\nAda,1.000e+00,2.000e+00,3.000e+00\nBen,3E+00,1E+00,2E+00")]
    [InlineData("Spring clubs,,,\n,,,\nName,Rank the clubs,,\n,Art,Law,Chess\nAda,1,2,3\nBen,3,1,2")]
    [InlineData("Name,Year,Art,Law,Chess\nAda,2,1,2,3\nBen,1,3,1,2")]
    public void An_export_is_read_as_it_is(string text)
    {
        var read = Typed.Read(text);

        Assert.Equal(Lists, read.Document.Lists());
        Assert.Empty(read.Doubts());
    }

    [Theory]
    [InlineData(
        "member #,member name,submission #,title,bid\n11,Ada,3,\"Graphs, fast\",yes\n11,Ada,4,Trees,maybe\n12,Ben,3,\"Graphs, fast\",conflict\n12,Ben,5,Flows,yes")]
    [InlineData("11,3,yes\n11,4,maybe\n12,3,conflict\n12,5,yes")]
    public void Bids_are_read_with_or_without_headings(string text) =>
        Assert.Equal("11: 3@1 4@2 | 12: 5@1 excluded 3", Typed.Read(text).Document.Lists());

    [Theory]
    [InlineData("paper,title,given_name,email,preference")]
    [InlineData("PAPER,TITLE,GIVEN_NAME,EMAIL,PREFERENCE")]
    [InlineData("Paper,Title,Given Name,Email,Preference")]
    public void HotCrps_scores_are_known_under_restyled_headings(string headings) => Assert.Equal(
        "a@x.org: 2@1 1@2", Typed.Read($"{headings}\n1,Trees,Ada,a@x.org,1\n2,Flows,Ada,a@x.org,2").Document.Lists());

    [Theory]
    [InlineData("{0} - {1}")]
    [InlineData("{0}   {1}")]
    [InlineData("{0}_{1}")]
    [InlineData("{0}...{1}")]
    public void Moodles_scores_are_known_under_restyled_headings(string style)
    {
        var headings = "Art Law".Split(' ').Select(post => $"{post},{Echo(post, "Text")},{Echo(post, "ALLOCATION")}");
        var read = Typed.Read($"Username,{string.Join(',', headings)}\nada,1,2. Choice,No,2,1. Choice,Yes");

        Assert.Equal("ada: Law@1 Art@2", read.Document.Lists());
        Assert.Empty(read.Warnings);

        string Echo(string post, string word) => style.Replace("{0}", post).Replace("{1}", word);
    }

    [Theory]
    [InlineData("Paper,Title,Email,Preference\n1,Trees,a@x.org,1\n2,Flows,a@x.org,2", "a@x.org: 1@1 2@2")]
    [InlineData("Name,Art,Art text,Room allocation\nAda,1,2,3", "Ada: Art@1 Art text@2 Room allocation@3")]
    public void A_typed_table_that_resembles_an_export_keeps_its_ranks(string text, string lists) =>
        Assert.Equal(lists, Typed.Read(text).Document.Lists());

    [Fact]
    public void Colons_in_the_first_column_do_not_make_a_table_a_text_of_lists() => Assert.Equal(
        "Ada: 1:Art@1 2:Law@2 | Ben: 2:Law@1 1:Art@2",
        Typed.Read("First choice,Second choice,Name\n1:Art,2:Law,Ada\n2:Law,1:Art,Ben").Document.Lists());

    [Fact]
    public void A_post_may_have_the_name_of_a_detail() => Assert.Equal(
        "Ada: Language@1 Art@2 Quiz@3 Law@4 | Ben: Quiz@1 Law@2 Language@3 Art@4",
        Typed.Read("Name,Language,Art,Quiz,Law\nAda,1,2,3,4\nBen,3,4,1,2").Document.Lists());

    [Theory]
    [InlineData(
        "Name,Choice 1,Choice 2,Choice 3\nAda,Art,Law,Chess\nNAME,1st choice,2nd choice,3rd choice\nBen,Law,Chess,Art",
        "row 3: \"NAME\" is taken for a heading")]
    [InlineData("Name,Art,Law,Chess\nAda,1,2,3\nBen,3,1,2\nTotal,4,3,5", "row 4: \"Total\" is taken for a total")]
    [InlineData(
        "Status,Name,Art,Law,Chess\nSurvey Preview,test,1,2,3\nIP Address,Ada,1,2,3\nIP Address,Ben,3,1,2",
        "row 2: \"Survey Preview\"")]
    [InlineData(
        "Date,Name,Art,Law,Chess\n13/1/2027,Ada,1,2,3\n2/1/2027,Ben,3,1,2\n12/1/2027,Ada,3,2,1", "the latest, row 2, counts")]
    public void A_row_that_does_not_count_is_named(string text, string warning)
    {
        var read = Typed.Read(text);

        Assert.Equal(Lists, read.Document.Lists());
        Assert.Contains(warning, Assert.Single(read.Doubts()));
    }

    [Theory]
    [InlineData(
        "Name,Choose up to three\nAda,\"Art, Law, Chess\"\nBen,\"Art, Chess\"\nCy,\"Law, Chess\"", "Ticked boxes have no order")]
    [InlineData(
        "Name,Choice 1,Choice 2\nAda,Art,Law\nBen,same as above,", "row 3, \"Choice 1\": \"same as above\" is read as a post")]
    [InlineData("Name,Choice 1,Choice 2\nAda,Art,Don’t mind\nBen,Law,Art", "\"Don’t mind\" is read as a post")]
    [InlineData("Name,Choice 1,Choice 2\nAda,Robotics,Law\nBen,Law,Robotcs", "are read as two posts")]
    [InlineData(
        "Name,Art,Law,Chess,Siblings\nAda,1,2,3,2\nBen,2,1,3,1\nCy,3,1,2,1", "every row is a whole order without \"Siblings\"")]
    [InlineData("Name,Art,Law,Chess,Music,Drama\nAda,5,1,2,5,4\nBen,1,5,5,3,4\nCy,5,5,1,4,4", "as scores do")]
    [InlineData(
        "Name,Choice 1,Choice 2,Last choice\nAda,Art,Law,Music\nBen,Law,Art,Drama", "\"Last choice\": this column is not read")]
    public void A_doubtful_reading_has_a_warning(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(Typed.Read(text).Doubts()));

    [Fact]
    public void Ties_as_people_write_them_are_not_doubtful() =>
        Assert.Empty(Typed.Read("Name,Art,Law,Chess,Music\nAda,1,2,2,3\nBen,4,2,2,1\nCy,1,1,1,4\nDee,1,2.5,2.5,4").Warnings);

    [Theory]
    [InlineData("Name,How keen are you? [Art],How keen are you? [Law]\nAda,2,1", "--scores", "--scores", "Ada: Art@1 Law@2")]
    [InlineData("Name,Rate these [Art],Rate these [Law]\nAda,2,1", "--scores false", "--scores false", "Ada: Law@1 Art@2")]
    [InlineData("Name,Art,Law\nAda,1,-99\nBen,2,1", "--no-choice -99", "--no-choice -99", "Ada: Art@1 | Ben: Law@1 Art@2")]
    [InlineData("Name,Art,Law\nAda,x,\nBen,X,x", "--tiers", "--tiers x", "Ada: Art@1 | Ben: Art@1 Law@1")]
    [InlineData(
        "Name,AM - 1st choice,AM - 2nd choice,PM - 1st choice,PM - 2nd choice\nAda,Art,Law,Go,Polo",
        "--columns",
        "--columns PM -",
        "Ada: Go@1 Polo@2")]
    [InlineData("Date,Name,Choice 1\n1/2/2027,Ada,Art\n2/1/2027,Ada,Law", "--dates", "--dates day-first", "Ada: Art@1")]
    [InlineData(
        "Email,Name,Choice 1\nhome@example.org,Ada,Art\nhome@example.org,Ben,Law\nc@example.org,Cy,Go",
        "--id-column",
        "--id-column Name",
        "Ada: Art@1 | Ben: Law@1 | Cy: Go@1")]
    [InlineData(
        "Project,Ada,Ben\nArt,1,2\nLaw,2,1",
        "--layout applicant-columns",
        "--layout applicant-columns",
        "Ada: Art@1 Law@2 | Ben: Law@1 Art@2")]
    public void What_is_ambiguous_is_refused_with_the_option_that_settles_it(
        string text, string advice, string options, string lists)
    {
        Assert.Contains(advice, Assert.Throws<InputException>(() => Typed.Read(text)).Message);
        Assert.Equal(lists, Typed.Read(text, options).Document.Lists());
    }
}
