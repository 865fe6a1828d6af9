using System.Diagnostics;
using System.Text;
using System.Xml.Linq;
using Rankmax.Formats.Writing;

namespace Rankmax.Formats.Tests.Writing;

public sealed class DetailsTests
{
    private static readonly MarketDocument School = new()
    {
        Groups = [new("Lab", 9) { Minimum = 4, Details = Details.Of(("email", "lab@example.org")) }],
        Posts = [new("p", 2) { Group = "Lab", Details = Details.Of(("name", "Pottery")) }, new("q") { Closed = true }],
        Applicants =
        [
            new("1", [("p", 1)]) { Details = Details.Of(("Post", "007"), ("email", "zoe@example.org"), ("name", "Zoë\nWren")) },
            new("2", [("p", 2)]) { Details = Details.Of(("name", "Ada \u001b[2J"), ("Post", "=1+1"), ("Born", "2012-03-04")) },
            new("3", [("q", 1)]) { Minimum = 1, Details = Details.Of(("name", "Cy"), ("Born", "1e3")) },
        ],
    };

    private static readonly Allocation Result = new(1, Objective.RankMaximal, [1, 1], [new("1", "p", 1), new("2", "p", 2)], ["3"], [])
    {
        ApplicantShortfalls = [new("3", 1)],
        GroupShortfalls = [new("Lab", 2)],
    };

    [Fact]
    public async Task A_csv_has_details_after_its_own_columns_under_distinct_headings() => Assert.Equal(
        "\uFEFFapplicant,post,rank,name,email,Post (2),Born,post name,group email\n"
        + "1,p,1,\"Zoë\nWren\",zoe@example.org,007,,Pottery,lab@example.org\n"
        + "2,p,2,Ada \u001b[2J,,'=1+1,2012-03-04,Pottery,lab@example.org\n"
        + "3,,,Cy,,,1e3,,\n",
        Encoding.UTF8.GetString(await Write(new(Result, School), OutputFormat.Csv)));

    [Fact]
    public async Task A_table_shows_names_shortfalls_and_moves_and_no_control_character() => Assert.EndsWith(
        """
        Applicant  Name      Post         Rank
        1          Zoë Wren  Pottery (p)     1
        2          Ada  [2J  Pottery (p)     2

        Left out (1):
          Cy (3)

        Closed (1):
          q

        Below their minimum (2):
          Lab     2 short  group
          Cy (3)  1 short  applicant

        To be told (2):
          Ada  [2J (2)  no post        ->  Pottery (p), 2nd choice
          Cy (3)        q, 1st choice  ->  no post

        """.ReplaceLineEndings("\n"),
        Encoding.UTF8.GetString(await Write(new(Result, School, [new("1", "p", 1), new("3", "q", 1)]), OutputFormat.Table)));

    [Fact]
    public async Task Details_with_too_many_names_share_a_last_column()
    {
        var people = Enumerable.Range(0, 300).Select(i => new Applicant($"a{i}", []) { Details = Details.Of(($"k{i}", $"v{i}")) });
        var market = new MarketDocument { Applicants = [.. people] };

        var lines = Encoding.UTF8.GetString(await Write(new(new Market(market).GetAllocation(), market), OutputFormat.Csv)).Split('\n');

        Assert.EndsWith(",k99,other details", lines[0]);
        Assert.EndsWith(",k299: v299", lines[300]);
    }

    [SkippableFact]
    public async Task LibreOffice_opens_the_workbook_and_finds_every_detail_to_be_text()
    {
        using var folder = new TemporaryFolder();
        await File.WriteAllBytesAsync(Path.Combine(folder.Path, "result.xlsx"), await Write(new(Result, School), OutputFormat.Xlsx));

        var book = await OpenInLibreOffice(folder.Path, "result");

        var sheets = book.Descendants().Where(one => one.Name.LocalName == "table").ToDictionary(one => Attribute(one, "name")!, RowsOf);
        Assert.Equal(["By applicant", "By post", "Left out", "Summary", "Below minimum"], sheets.Keys);
        Assert.Equal(
            [
                "Applicant|Post|Rank|Pinned|name|email|Post (2)|Born|post name|group email",
                "1|p|#1|Zoë/Wren|zoe@example.org|007|Pottery|lab@example.org",
                "2|p|#2|Ada [2J|=1+1|2012-03-04|Pottery|lab@example.org",
                "3|Cy|1e3",
            ],
            sheets["By applicant"]);
        Assert.Equal(
            ["p|2|#2|#2|#2|Lab|Ada [2J", "p|1|#1|#2|#2|Lab|Zoë/Wren"],
            sheets["By post"][1..3].Select(row => string.Join('|', row.Split('|')[..7])));
        Assert.DoesNotContain(book.Descendants(), one => Attribute(one, "formula") is not null);
    }

    private static async Task<XDocument> OpenInLibreOffice(string folder, string name)
    {
        var program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(path => Path.Combine(path, "soffice")).FirstOrDefault(File.Exists);
        Skip.If(program is null, "This test needs soffice, from Debian's package libreoffice-calc.");

        // A profile of its own keeps it from handing the work to a LibreOffice that is already open.
        using var office = Process.Start(new ProcessStartInfo(
            program, [$"-env:UserInstallation={new Uri(Path.Combine(folder, "profile"))}", "--headless", "--convert-to", "fods", $"{name}.xlsx"])
        {
            WorkingDirectory = folder,
        })!;
        try
        {
            await office.WaitForExitAsync().WaitAsync(2 * RankmaxProcess.Patience);
        }
        finally
        {
            office.Kill(entireProcessTree: true);
        }

        return XDocument.Load(Path.Combine(folder, $"{name}.fods"));
    }

    /// <summary>The cells that are not empty. One that is not text starts with #, and a slash parts its lines.</summary>
    private static List<string> RowsOf(XElement sheet) =>
    [
        .. sheet.Descendants().Where(one => one.Name.LocalName == "table-row").Select(row => string.Join('|', row.Elements()
                .Where(cell => Attribute(cell, "value-type") is not null)
                .SelectMany(cell => Enumerable.Repeat(
                    (Attribute(cell, "value-type") == "string" ? "" : "#") + string.Join('/', cell.Elements().Select(line => line.Value)),
                    int.Parse(Attribute(cell, "number-columns-repeated") ?? "1", provider: null)))))
            .Where(row => row.Length > 0),
    ];

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(one => one.Name.LocalName == name)?.Value;

    private static async Task<byte[]> Write(Report report, OutputFormat format)
    {
        using var bytes = new MemoryStream();
        await AllocationWriter.WriteAsync(bytes, report, format);
        return bytes.ToArray();
    }
}
