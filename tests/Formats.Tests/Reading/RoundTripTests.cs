using System.Text;

namespace Rankmax.Formats.Tests.Reading;

/// <summary>A random market, written in any layout and dialect, is read back the same without an option.</summary>
public sealed class RoundTripTests
{
    public static TheoryData<Layout> Tables =>
        [Layout.ChoiceColumns, Layout.PostColumns, Layout.ApplicantColumns, Layout.ChoiceRows, Layout.OrderCell];

    public static TheoryData<Layout> Others => [Layout.Document, Layout.Lists, Layout.Glasgow, Layout.Preflib];

    [Theory]
    [MemberData(nameof(Tables))]
    public void A_table_in_any_dialect(Layout layout) => Assert.All(Seeds.Take(150), seed =>
    {
        var random = new Random(seed);
        var grids = new Grids(layout, random);
        var (choices, posts) =
            (Saving.AsText(
                Saving.Untidy(grids.Choices, random), random), Saving.AsText(Saving.Untidy(grids.Posts, random), random));

        Assert.Equal(Notation.Print(grids.Market), Notation.Print(Read(layout, choices, posts)));

        // Only the list of posts tells which way round a matrix is.
        var options = new ReadOptions { Layout = layout == Layout.ApplicantColumns ? layout : null };
        Assert.Equal(grids.Market.Lists(), Read(layout, choices, options: options).Lists());
    });

    [Theory]
    [MemberData(nameof(Tables))]
    public Task A_workbook_with_its_sheets_in_any_order(Layout layout) => Assert.AllAsync(Seeds.Take(30), async seed =>
    {
        var random = new Random(seed);
        var grids = new Grids(layout, random);
        (string, string[][])[] sheets =
        [
            ("Sheet1", Saving.Untidy(grids.Choices, random)),
            ("Workshops", Saving.Untidy(grids.Posts, random))
        ];
        random.Shuffle(sheets);

        Assert.Equal(Notation.Print(grids.Market), Notation.Print(Read(layout, await Saving.AsWorkbook(sheets))));
    });

    [Theory]
    [MemberData(nameof(Tables))]
    public async Task Decoys_give_the_same_market_or_a_refusal_that_names_one(Layout layout)
    {
        var (seeds, refused) = (Seeds.Take(80).ToList(), 0);
        await Assert.AllAsync(seeds, async seed =>
        {
            var random = new Random(seed);
            var decoys = new Decoys(layout, random);
            var posts = layout == Layout.ApplicantColumns || seed % 2 == 0 ? Saving.AsText(decoys.Grids.Posts, random) : null;
            var choices = decoys.Sheets is [var only] ? Saving.AsText(only.Rows, random) : await Saving.AsWorkbook(decoys.Sheets);
            try
            {
                var market = Read(layout, choices, posts);
                Assert.Equal(decoys.Grids.Market.Lists(), market.Lists());
                Assert.Equal(Notation.Sorted(decoys.Grids.Market.Posts!.Value.Select(post => post.Id)), Notation.Sorted(market.Posts!.Value.Select(post => post.Id)));
            }
            catch (InputException refusal)
            {
                refused++;
                Assert.True(decoys.Names.Exists(refusal.Message.Contains), $"{string.Join(" | ", decoys.Names)}: {refusal.Message}");
            }
        });

        Assert.InRange(refused, 0, seeds.Count / 2);
    }

    [Theory]
    [MemberData(nameof(Others))]
    public void A_text_in_any_encoding(Layout layout) => Assert.All(Seeds.Take(100), seed =>
    {
        var (market, text) = Texts.Next(layout, seed);
        var encoding = seed % 5 == 0 ? Encoding.Unicode : new UTF8Encoding(seed % 5 == 1);
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(text.ReplaceLineEndings(seed % 3 == 0 ? "\r\n" : "\n"))];

        Assert.Equal(Notation.Print(market), Notation.Print(Read(layout, new InputFile(bytes))));
    });

    private static MarketDocument Read(Layout layout, InputFile choices, InputFile? posts = null, ReadOptions? options = null)
    {
        var read = MarketReader.Read(choices, posts, options: options);
        Assert.Equal(layout, read.Understanding.Layout);
        return read.Document;
    }
}
