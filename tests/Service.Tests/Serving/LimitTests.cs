using System.IO.Compression;
using System.Text;

namespace Rankmax.Service.Tests;

/// <summary>
/// The server's heap is smaller than the largest upload, so a refusal that came only after reading it all would fail.
/// </summary>
public sealed class LimitTests(LimitTests.SmallServer small) : IClassFixture<LimitTests.SmallServer>
{
    private const int Upload = 256 << 20;

    private Api Market => small.Tenant.Market("never");

    [Theory]
    [InlineData("applicants")]
    [InlineData("posts")]
    public async Task One_entry_too_many_is_refused(string list)
    {
        var entries = string.Join(',', Enumerable.Range(0, 1_000_001).Select(number => $$"""{"id":"{{number}}"}"""));

        await AssertRefused(Market.Put("", $$"""{"{{list}}":[{{entries}}]}"""), 413, list, "1,000,000");
    }

    [Theory]
    [InlineData("""{"applicants": [{"id": "a", "ranks": {"p": 1001}}]}""", "1,000")]
    [InlineData("""{"applicants": [{"id": "a", "capacity": 1000001}]}""", "1,000,000")]
    [InlineData("""{"posts": [{"id": "p", "capacity": 99999999999999999999}]}""", "1,000,000")]
    public Task A_number_past_its_limit_is_refused(string document, string limit) =>
        AssertRefused(Market.Put("", document), 422, limit);

    [Fact]
    public async Task The_worst_rank_and_the_largest_capacity_work()
    {
        var made = await small.Tenant.Market("edge").Put("", """
            {"posts": [{"id": "p", "capacity": 1000000}], "applicants": [{"id": "a", "capacity": 1000000, "ranks": {"p": 1000}}]}
            """);

        Assert.Equal(new Pair("a", "p", 1000), Assert.Single(made.Expect(201).As<Outcome>().Added));
    }

    [Theory]
    [InlineData(1_000_000_000, 1, "1,000,000")]
    [InlineData(1_000_000, 11, "10,000,000")]
    public Task A_tiny_file_that_claims_a_huge_count_is_refused(int voters, int listLength, string limit)
    {
        var posts = Enumerable.Range(1, listLength).ToList();
        var names = string.Concat(posts.Select(post => $"# ALTERNATIVE NAME {post}: p{post}\n"));
        var file = $"# DATA TYPE: soi\n# NUMBER ALTERNATIVES: {listLength}\n{names}{voters}: {string.Join(',', posts)}\n";

        return AssertRefused(Market.Import(file), 413, limit);
    }

    [Fact]
    public Task Deep_nesting_is_refused() =>
        AssertRefused(Market.Put("", "{\"applicants\":" + new string('[', 1_000_000)), 400, "depth");

    [Theory]
    [InlineData("PUT", "", false)]
    [InlineData("PUT", "", true)]
    [InlineData("POST", "/import", true)]
    public Task A_body_past_the_limit_is_refused_whether_or_not_it_says_its_length(string method, string path, bool chunked)
    {
        var sender = chunked ? Market.With("Transfer-Encoding", "chunked") : Market;

        return AssertRefused(sender.Send(method, path, new ByteArrayContent(new byte[Upload + 1])), 413, "256 MB");
    }

    [Fact]
    public async Task The_limit_holds_for_a_zipped_body_once_it_is_unzipped()
    {
        (await small.Tenant.Market("zipped").Send("PUT", "", Gzip(Encoding.UTF8.GetBytes(ApiTests.Electives)))).Expect(201);

        await AssertRefused(Market.Send("PUT", "", Gzip(new byte[Upload + 1])), 413, "256 MB");
        await AssertRefused(
            Market.Send("PUT", "", new StringContent("{ plain }") { Headers = { ContentEncoding = { "gzip" } } }), 400, "gzip");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3000)]
    public async Task A_zipped_body_that_is_cut_short_is_refused(int missingBytes)
    {
        var lists = string.Concat(Enumerable.Range(0, 3000).Select(number => $"a{number}: p{number}\n"));

        await AssertRefused(Market.Send("POST", "/import", Gzip(Encoding.UTF8.GetBytes(lists), missingBytes)), 400, "gzip");
    }

    [Fact]
    public async Task The_limit_holds_for_a_workbook_inside_a_form()
    {
        using var workbook = new MemoryStream();
        using (var zip = new ZipArchive(workbook, ZipArchiveMode.Create, leaveOpen: true))
        {
            zip.CreateEntry("xl/workbook.xml");
            using var sheet = zip.CreateEntry("xl/worksheets/sheet1.xml", CompressionLevel.Fastest).Open();
            sheet.Write(new byte[Upload + 1]);
        }

        var form = new MultipartFormDataContent { { new ByteArrayContent(workbook.ToArray()), "ranks", "choices.xlsx" } };
        await AssertRefused(Market.Send("POST", "/import", form), 413, "choices.xlsx", "256 MB");
    }

    private static ByteArrayContent Gzip(byte[] bytes, int missingBytes = 0)
    {
        using var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return new(zipped.ToArray()[..^missingBytes]) { Headers = { ContentEncoding = { "gzip" } } };
    }

    private async Task AssertRefused(Task<Answer> answer, int status, params string[] texts)
    {
        (await answer).Refuses(status, texts);
        (await Market.Get()).Refuses(404);
    }

    public sealed class SmallServer : IAsyncLifetime
    {
        private Server server = null!;

        public Api Tenant { get; private set; } = null!;

        public async Task InitializeAsync()
        {
            server = await Server.Start(capped => capped.Environment["DOTNET_GCHeapHardLimit"] = "0xF000000");
            Tenant = await server.Admin.NewTenant();
        }

        public async Task DisposeAsync() => await server.DisposeAsync();
    }
}
