using System.IO.Compression;
using System.Text;

namespace Rankmax.Formats.Tests.Reading;

/// <summary>Workbooks as other programs than Excel write them, and those with several sheets.</summary>
public sealed class WorkbookTests
{
    private const string Ada = """<c t="inlineStr"><is><t>Ada</t></is></c>""";

    private static readonly string[][] Matrix = [["Name", "Art", "Law"], ["Ada", "1", "2"], ["Ben", "2", "1"]];

    [Theory]
    [InlineData("xl/workbook.xml", false)]
    [InlineData("xl/workbook2.xml", false)]
    [InlineData("Parts/My Book.xml", true)]
    public void The_workbook_may_have_any_name_and_be_strict(string part, bool isStrict) => Assert.Equal(
        "Ada: Art@1", MarketReader.Read(Book($"""{Ada}<c t="s"><v>0</v></c>""", part: part, isStrict: isStrict)).Document.Lists());

    [Theory]
    [InlineData("000", "007")]
    [InlineData("&quot;P&quot;000", "P007")]
    [InlineData(@"\P\-000", "P-007")]
    [InlineData("&quot;$&quot;0", "7")]
    [InlineData("0.00", "7")]
    public void A_number_is_the_name_that_its_format_shows(string format, string post) =>
        Assert.Equal($"Ada: {post}@1", MarketReader.Read(Book($"""{Ada}<c s="1"><v>7</v></c>""", format)).Document.Lists());

    [Theory]
    [InlineData("<c><f>Z9</f></c>")]
    [InlineData("""<c r="B2" t="str"><f>Z9</f></c>""")]
    [InlineData("""<c r="B2" t="n"><f t="shared" si="0" /><v></v></c>""")]
    public void A_formula_without_a_value_is_refused(string cell) => Assert.Contains(
        "row 2, \"Choice 1\": the cell has a formula without a value",
        Assert.Throws<InputException>(() => MarketReader.Read(Book(Ada + cell))).Message);

    [Fact]
    public void A_formula_whose_value_is_empty_is_no_choice() =>
        Assert.Equal("Ada:", MarketReader.Read(Book($"""{Ada}<c t="str"><f>""</f><v></v></c>""")).Document.Lists());

    [Fact]
    public void An_old_workbook_is_read_with_its_posts()
    {
        var read = MarketReader.Read(OldWorkbook());

        Assert.Equal("Ada: Art@1 Law@2 | Zoë: Law@1 Art@2", read.Document.Lists());
        Assert.Equal([new Post("Art", 2), new Post("Law", 3)], read.Document.Posts!.Value.ToArray());
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void An_old_workbook_whose_index_runs_in_a_circle_is_refused()
    {
        var bytes = OldWorkbook().Content.ToArray();
        foreach (var (offset, number) in new[] { (68, 0), (72, int.MaxValue), (1020, 0) })
        {
            BitConverter.TryWriteBytes(bytes.AsSpan(offset), number);
        }

        Assert.Equal(InputError.Malformed, Assert.Throws<InputException>(() => MarketReader.Read(new InputFile(bytes))).Error);
    }

    [Fact]
    public void A_zip_is_its_one_file_and_several_are_refused()
    {
        (string, string) choices = ("answers/choices.csv", "Name,Choice 1\nAda,Art");

        Assert.Equal("Ada: Art@1", MarketReader.Read(Zip(choices, ("__MACOSX/._choices.csv", "x"))).Document.Lists());
        Assert.Contains(
            "\"choices.csv\", \"posts.csv\"", Assert.Throws<InputException>(() => MarketReader.Read(Zip(choices, ("posts.csv", "Art")))).Message);
    }

    [Fact]
    public async Task Options_say_which_sheet_is_which()
    {
        var book = await Saving.AsWorkbook(
            ("A", [["Art", "4", "Lab"], ["Law", "5", "Lab"]]),
            ("B", [["Lab", "6"]]),
            ("C", Matrix),
            ("D", [["Name", "Art", "Law"], ["Ada", "0", "1"], ["Ben", "1", "1"], ["Cy", "1", "1"]]),
            ("E", [["Name"], ["Ada"], ["Ben"], ["Cy"]]));

        var read = MarketReader.Read(book, options: Typed.Options("--posts-sheet a --groups-sheet B --eligible-sheet D --applicants-sheet E"));

        Assert.Equal([new Post("Art", 4) { Group = "Lab" }, new Post("Law", 5) { Group = "Lab" }], read.Document.Posts!.Value.ToArray());
        Assert.Equal(new Group("Lab", 6), Assert.Single(read.Document.Groups));
        Assert.Equal(["Ada Art", "Ben ", "Cy "], read.Document.Applicants.Select(one => $"{one.Id} {string.Concat(one.Excluded)}"));
        Assert.Empty(read.Understanding.IgnoredSheets);
    }

    [Theory]
    [InlineData("Name,Art,Law|Ada,no,yes|Ben,yes,yes", "--eligible-sheet")]
    [InlineData("Art,4|Law,5", "--posts-sheet")]
    [InlineData("Name,Class|Ada,9a|Cy,9b", "--applicants-sheet")]
    [InlineData("Answers close on Friday", null)]
    public async Task An_unread_sheet_is_in_the_summary_and_gets_a_warning_if_it_looks_important(string rows, string? advice)
    {
        var book = await Saving.AsWorkbook(("Answers", Matrix), ("Other", [.. rows.Split('|').Select(row => row.Split(','))]));

        var read = MarketReader.Read(book, options: new() { Sheet = "Answers" });

        Assert.Equal("Other", Assert.Single(read.Understanding.IgnoredSheets));
        Assert.Equal(advice, read.Doubts().SelectMany(Advice.In).Select(each => $"--{each.Option}").FirstOrDefault());
    }

    private static InputFile OldWorkbook() =>
        new(File.ReadAllBytes(Path.Combine(Repository.Root, "tests", "Formats.Tests", "Reading", "clubs.xls")));

    /// <summary>A sheet with the headings "Name" and "Choice 1", and one row. Style 1 has the format, and shared text 0 is "Art".</summary>
    private static InputFile Book(string cells, string format = "0", string part = "xl/workbook.xml", bool isStrict = false)
    {
        var main = isStrict ? "http://purl.oclc.org/ooxml/spreadsheetml/main" : "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        var kinds = isStrict
            ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
            : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var (folder, name) = (part.Split('/')[0], part.Split('/')[1]);
        return Zip(
            ("_rels/.rels", Links(("officeDocument", Uri.EscapeDataString(folder) + "/" + Uri.EscapeDataString(name)))),
            (part, $"""<workbook xmlns="{main}" xmlns:r="{kinds}"><sheets><sheet name="S" sheetId="1" r:id="r0"/></sheets></workbook>"""),
            ($"{folder}/_rels/{name}.rels", Links(("worksheet", "../data/one.xml"), ("sharedStrings", "texts.xml"), ("styles", "/looks.xml"))),
            ($"{folder}/texts.xml", $"""<sst xmlns="{main}"><si><t>Art</t></si></sst>"""),
            ("looks.xml", $"""
                <styleSheet xmlns="{main}"><numFmts><numFmt numFmtId="164" formatCode="{format}"/></numFmts>
                <cellXfs><xf numFmtId="0"/><xf numFmtId="164" applyNumberFormat="1"/></cellXfs></styleSheet>
                """),
            ("data/one.xml", $"""
                <worksheet xmlns="{main}"><sheetData><row r="1"><c t="inlineStr"><is><t>Name</t></is></c>
                <c t="inlineStr"><is><t>Choice 1</t></is></c></row><row r="2">{cells}</row></sheetData></worksheet>
                """));

        string Links(params (string Kind, string Target)[] links) =>
            """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">"""
            + string.Concat(links.Select((link, i) => $"""<Relationship Id="r{i}" Type="{kinds}/{link.Kind}" Target="{link.Target}"/>"""))
            + "</Relationships>";
    }

    private static InputFile Zip(params (string Name, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return new InputFile(bytes.ToArray());
    }
}
