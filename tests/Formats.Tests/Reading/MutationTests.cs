using System.IO.Compression;
using System.Text;

namespace Rankmax.Formats.Tests.Reading;

/// <summary>Damaged input ends in a market or in a refusal that gives a reason. Any other exception fails the test.</summary>
public sealed class MutationTests
{
    private static readonly string[] Splinters =
    [
        "\"", ",", ";", "\t", "\n", "\r", ":", "(", ")", "{", "}", "[", "]", "#", "-", "0", "-1", "1.5", "1e9",
        "99999999999999999999", "\0",
        " ", "..", "\\", "\uFFFE", "\u0301", "😀", "null", "#REF!", "yes", "1/2/2027", "Name", "Choice 1", "Capacity", "=", ">",
        "''", "٣",
    ];

    [Theory]
    [MemberData(nameof(RoundTripTests.Tables), MemberType = typeof(RoundTripTests))]
    public void A_damaged_table(Layout layout) => Assert.All(Seeds.Take(400), seed =>
    {
        var random = new Random(seed);
        var grids = new Grids(layout, random);
        var (choices, posts) = (Saving.AsText(grids.Choices[..random.Next(1, 6)], random), Saving.AsText(grids.Posts, random));
        var forced = new ReadOptions { Layout = random.Next(3) == 0 ? random.GetItems(Enum.GetValues<Layout>(), 1)[0] : null };

        AssertEndsWell(() => MarketReader.Read(Damage(choices, random), options: forced).Document);
        AssertEndsWell(() => MarketReader.Read(Damage(choices, random), posts).Document);
        AssertEndsWell(
            () => MarketReader.Read(choices, Damage(posts, random), seed % 2 == 0 ? Damage(posts, random) : null).Document);
    });

    [Theory]
    [MemberData(nameof(RoundTripTests.Others), MemberType = typeof(RoundTripTests))]
    public void A_damaged_text(Layout layout) => Assert.All(Seeds.Take(600), seed =>
    {
        var damaged = Damage(Typed.File(Texts.Next(layout, seed).Text), new Random(seed));

        AssertEndsWell(() => MarketReader.Read(damaged, options: new() { Layout = seed % 2 == 0 ? layout : null }).Document);
    });

    [Fact]
    public void Damaged_changes() => Assert.All(Seeds.Take(600), seed => AssertEndsWell(() =>
    {
        var market = new Market(Notation.Market("s1: Robotics Theatre", "s3: Theatre"));
        var changes = new InputFile(File.ReadAllBytes(Path.Combine(Repository.Root, "examples", "changes.jsonl")));
        market.Apply([.. MarketReader.ReadChanges(Damage(changes, new Random(seed))).Select(line => line.Change)]);
        return market.GetDocument();
    }));

    [Fact]
    public Task A_workbook_damaged_in_its_zip_or_in_a_part() => Assert.AllAsync(Seeds.Take(200), async seed =>
    {
        var random = new Random(seed);
        var book = await Saving.AsWorkbook(("Choices", new Grids(Layout.PostColumns, random).Choices[..4]));

        AssertEndsWell(() => MarketReader.Read(seed % 4 == 0 ? Damage(book, random) : DamagePart(book, random)).Document);
    });

    private static void AssertEndsWell(Func<MarketDocument> read)
    {
        try
        {
            Market.Check(read());
        }
        catch (Exception refusal) when (refusal is InputException or MarketException)
        {
            Assert.Matches(@"\p{L}+ \p{L}+", refusal.Message);
            Assert.DoesNotMatch(@"System\.|Exception", refusal.Message);
        }
    }

    private static InputFile DamagePart(InputFile book, Random random)
    {
        using var bytes = new MemoryStream();
        bytes.Write(book.Content.Span);
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var part = zip.Entries[random.Next(zip.Entries.Count)].Open();
            var xml = new byte[part.Length];
            part.ReadExactly(xml);
            part.SetLength(0);
            part.Write(Damage(new InputFile(xml), random).Content.Span);
        }

        return new InputFile(bytes.ToArray());
    }

    private static InputFile Damage(InputFile file, Random random)
    {
        var bytes = file.Content.ToArray();
        for (var blows = random.Next(1, 5); blows > 0; blows--)
        {
            var start = random.Next(bytes.Length + 1);
            var end = Math.Min(bytes.Length, start + random.Next(random.Next(2) == 0 ? 3 : 30));
            bytes = random.Next(10) switch
            {
                0 => bytes[..start],
                1 => [.. bytes[..start], (byte)random.Next(256), .. bytes[end..]],
                2 or 3 => [.. bytes[..start], .. bytes[end..]],
                4 => [.. bytes[..end], .. bytes[start..]],
                _ => [.. bytes[..start], .. Encoding.UTF8.GetBytes(random.GetItems(Splinters, 1)[0]), .. bytes[end..]],
            };
        }

        return new InputFile(bytes);
    }
}
