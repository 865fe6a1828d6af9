using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using ExcelDataReader;
using Rankmax.Formats.Writing;

namespace Rankmax.Formats.Tests.Writing;

public sealed class AllocationWriterTests
{
    private static readonly MarketDocument Awkward = new()
    {
        Groups = [new Group("Lab", 9)],
        Posts = [new Post("Café, \"late\"", 2) { Group = "Lab" }, new Post("=SUM(A1)"), new Post("Chess", 3) { Minimum = 2 }],
        Applicants =
        [
            new Applicant("007", [("Café, \"late\"", 2)]),
            new Applicant("Zoë <&>", [("=SUM(A1)", 1)]),
            new Applicant("_x0041_", []) { Pinned = ["Café, \"late\""] },
            new Applicant("@Cy", [("=SUM(A1)", 3)]),
        ],
    };

    [Fact]
    public async Task A_csv_quotes_names_disarms_formulas_and_marks_its_encoding() => Assert.Equal(
        "\uFEFFapplicant,post,rank\n007,\"Café, \"\"late\"\"\",2\nZoë <&>,'=SUM(A1),1\n_x0041_,\"Café, \"\"late\"\"\",\n'@Cy,,\n",
        Encoding.UTF8.GetString(await Write(Awkward, OutputFormat.Csv)));

    [Fact]
    public async Task A_csv_in_ascii_has_no_mark() =>
        Assert.Equal("applicant,post,rank\na,p,1\n"u8.ToArray(), await Write(Notation.Market("a: p"), OutputFormat.Csv));

    [Fact]
    public async Task A_workbook_has_four_sheets_with_names_as_text_and_counts_as_numbers()
    {
        var sheets = ReadBack(await Write(Awkward, OutputFormat.Xlsx));

        Assert.Equal(["By applicant", "By post", "Left out", "Summary"], sheets.Keys);
        Assert.Equal(
            [
                ["007", "Café, \"late\"", 2.0, null],
                ["Zoë <&>", "=SUM(A1)", 1.0, null],
                ["_x0041_", "Café, \"late\"", null, "yes"],
                ["@Cy", null, null, null]
            ],
            sheets["By applicant"][1..]);
        Assert.Equal(["Café, \"late\"", "007", 2.0, 2.0, 2.0, null, null, "Lab"], sheets["By post"][2]);
        Assert.Equal(["Chess", null, null, 0.0, 3.0, 2.0, 2.0, null], sheets["By post"][^1]);
        Assert.Equal([["Applicant", "Their choices"], ["@Cy", "3. =SUM(A1)"]], sheets["Left out"]);
        Assert.Equal(
            [
                ["Objective", "rank-maximal"],
                ["Applicants", 4.0],
                ["Placed", 3.0],
                ["Left out", 1.0],
                ["Pairs", 3.0],
                ["1st choice", 1.0]
            ],
            sheets["Summary"][1..7]);
    }

    [Fact]
    public async Task A_workbook_holds_no_formula()
    {
        await using var zip = new ZipArchive(new MemoryStream(await Write(Awkward, OutputFormat.Xlsx)));

        var elements = zip.Entries.SelectMany(part => XDocument.Load(part.Open()).Descendants()).ToList();

        Assert.Contains(elements, element => element is { Name.LocalName: "t", Value: "=SUM(A1)" });
        Assert.DoesNotContain(elements, element => element.Name.LocalName == "f");
    }

    [Fact]
    public async Task A_table_lines_up_wide_letters() => Assert.Contains(
        "Applicant  Post  Rank\nAda        書道     1\n山田       Art      1\n",
        Encoding.UTF8.GetString(await Write(Notation.Market("Ada: 書道", "山田: Art"), OutputFormat.Table)));

    [Fact]
    public async Task An_empty_market_has_headings_and_no_rows()
    {
        Assert.Equal(
            "Placed 0 of 0 applicants (rank-maximal).\n"u8.ToArray(), await Write(new MarketDocument(), OutputFormat.Table));
        Assert.Single(ReadBack(await Write(new MarketDocument(), OutputFormat.Xlsx))["By applicant"]);
    }

    private static async Task<byte[]> Write(MarketDocument market, OutputFormat format)
    {
        using var bytes = new MemoryStream();
        await AllocationWriter.WriteAsync(bytes, new Market(market).GetAllocation(), format, market);
        return bytes.ToArray();
    }

    // The library that reads here is not the one that wrote.
    private static OrderedDictionary<string, List<object?[]>> ReadBack(byte[] workbook)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(workbook));
        var sheets = new OrderedDictionary<string, List<object?[]>>();
        do
        {
            sheets[reader.Name] = [];
            while (reader.Read())
            {
                sheets[reader.Name].Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
            }
        }
        while (reader.NextResult());
        return sheets;
    }
}
