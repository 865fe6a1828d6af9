namespace Rankmax.Formats.Tests.Reading;

/// <summary>Which column names the applicants, and under which spelling.</summary>
public sealed class IdentityTests
{
    [Theory]
    [InlineData("Name,Email,Student number,Choice 1\nAda,a@example.org,007,Art\nBen,b@example.org,7,Art", "007", "7")]
    [InlineData(
        "Name,Email,Student number,Choice 1\nAda,a@example.org,,Art\nBen,b@example.org,7,Art", "a@example.org", "b@example.org")]
    [InlineData("Name,Student number,Choice 1\nAda,N/A,Art\nBen,2701,Art\nNa,2702,Art", "Ada", "Ben", "Na")]
    [InlineData("Email,Name,Choice 1\nanonymous,Ada,Art\nb@example.org,Ben,Art", "Ada", "Ben")]
    [InlineData("Surname,First name,Choice 1\nByron,Ada,Art\nByron,Ben,Art", "Ada Byron", "Ben Byron")]
    [InlineData("Response ID,Choice 1,Checked\nR_1,Art,ok\nR_2,Art,ok\nR_3,Art,ok", "R_1", "R_2", "R_3")]
    [InlineData("Respondent ID,Date,Choice 1\n1.18E+11,2027-01-11,Art\n1.18E+11,2027-01-12,Law", "row 2", "row 3")]
    [InlineData("Name,Choice 1\n-,-\nAda,Art", "Ada")]
    public void The_best_column_that_everyone_has_names_them(string text, params string[] ids) =>
        Assert.Equal(ids, Typed.Read(text).Document.Applicants.Select(applicant => applicant.Id));

    [Fact]
    public void Choices_beside_a_dash_are_not_given_to_an_applicant_called_dash() => Assert.Contains(
        "row 3, \"Name\": the cell has no name, so \"Law\"",
        Assert.Throws<InputException>(() => Typed.Read("Name,Choice 1\nAda,Art\n-,Law")).Message);

    [Theory]
    [InlineData("ada,art,1\nAda,Law,2\nBen,Art,1")]
    [InlineData("Ben,Art,1\nAda,Law,2\nada,art,1")]
    public void The_order_of_the_rows_does_not_decide_a_spelling(string rows) =>
        Assert.Equal("Ada: Art@1 Law@2 | Ben: Art@1", Typed.Read("Name,Project,Rank\n" + rows).Document.Lists());
}
