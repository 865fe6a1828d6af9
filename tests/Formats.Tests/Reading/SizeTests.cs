using System.IO.Compression;

namespace Rankmax.Formats.Tests.Reading;

/// <summary>Work is counted in bytes allocated, which does not depend on the machine's load.</summary>
public sealed class SizeTests
{
    private const int Megabyte = 1 << 20;

    [Theory]
    [InlineData(Layout.ChoiceColumns, false)]
    [InlineData(Layout.ChoiceColumns, true)]
    [InlineData(Layout.PostColumns, false)]
    [InlineData(Layout.ChoiceRows, false)]
    [InlineData(Layout.OrderCell, false)]
    public async Task Ten_times_the_rows_take_ten_times_the_memory(Layout layout, bool isWorkbook)
    {
        await Cost(100);
        var (small, large) = (await Cost(10_000), await Cost(100_000));

        Assert.InRange(large, small, 12 * small);
        Assert.InRange(large / 100_000, 0, 10_000);

        async Task<long> Cost(int count)
        {
            var rows = Rows(layout, count);
            var file = isWorkbook
                ? await Saving.AsWorkbook(("Sheet1", rows))
                : Typed.File(string.Join('\n', rows.Select(row => string.Join(',', row))));
            return Allocated(() =>
                Assert.Equal(count * (layout == Layout.ChoiceRows ? 1 : 3), MarketReader.Read(file).Understanding.RankedPairs));
        }
    }

    [Theory]
    [InlineData("# NUMBER ALTERNATIVES: 1\n1000000000: 1", "1,000,000 applicants")]
    [InlineData("# NUMBER ALTERNATIVES: 1\n# NUMBER VOTERS: 1000000000\n1: 1", "1,000,000 applicants")]
    [InlineData("# NUMBER ALTERNATIVES: 1\n600000: 1\n600000: 1", "1,000,000 applicants")]
    [InlineData("# NUMBER ALTERNATIVES: 11\n1000000: 1,2,3,4,5,6,7,8,9,10,11", "10,000,000 ranked pairs")]
    [InlineData("# NUMBER ALTERNATIVES: 99999999999999999999\n1: 1", "1,000,000 posts")]
    [InlineData("1\n1,Art\n1000000000,1000000000,1\n1000000000,1", "1,000,000 applicants")]
    [InlineData("1000000000 1 1\n1: 1", "1,000,000 applicants")]
    public void A_tiny_file_with_a_huge_count_is_refused_before_anything_is_made(string text, string limit) =>
        AssertTooLarge(Typed.File(text), limit);

    [Fact]
    public void A_zip_bomb_is_refused_unopened() => AssertTooLarge(new InputFile(Bomb()), "256 MB");

    [Fact]
    public void A_zip_bomb_that_understates_its_size_is_not_unpacked_past_it()
    {
        const int SizeInDirectory = 24;
        var bomb = Bomb();
        BitConverter.TryWriteBytes(bomb.AsSpan(bomb.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + SizeInDirectory), 1_000);

        Assert.InRange(
            Allocated(() => Assert.Throws<InputException>(() => MarketReader.Read(new InputFile(bomb)))), 0, 20 * Megabyte);
    }

    private static void AssertTooLarge(InputFile file, string limit) => Assert.InRange(
        Allocated(() =>
        {
            var refusal = Assert.Throws<InputException>(() => MarketReader.Read(file));
            Assert.Equal(InputError.TooLarge, refusal.Error);
            Assert.Contains($"the limit is {limit}", refusal.Message);
        }),
        0,
        20 * Megabyte);

    private static byte[] Bomb()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            using var sheet = zip.CreateEntry("xl/worksheets/sheet1.xml", CompressionLevel.Fastest).Open();
            var zeros = new byte[Megabyte];
            for (var i = 0; i < 257; i++)
            {
                sheet.Write(zeros);
            }
        }

        return bytes.ToArray();
    }

    private static long Allocated(Action work)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static string[][] Rows(Layout layout, int count)
    {
        var numbers = Enumerable.Range(0, count);
        return layout switch
        {
            Layout.ChoiceColumns =>
            [
                ["Name", "Choice 1", "Choice 2", "Choice 3"],
                .. numbers.Select(i => new[] { $"s{i}", Post(i), Post(i + 1), Post(i + 2) })
            ],
            Layout.PostColumns => [["Name", "Art", "Law", "Music"], .. numbers.Select(i => new[] { $"s{i}", "2", "1", "3" })],
            Layout.ChoiceRows =>
                [["Name", "Project", "Rank"], .. numbers.Select(i => new[] { $"s{i / 4}", Post(i), $"{(i % 4) + 1}" })],
            _ => [["Name", "Ranking"], .. numbers.Select(i => new[] { $"s{i}", $"{Post(i)};{Post(i + 1)};{Post(i + 2)}" })],
        };

        string Post(int i) => $"Topic {i % (count / 2)}";
    }
}
