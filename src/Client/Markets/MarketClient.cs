using System.Runtime.CompilerServices;

namespace Rankmax.Client;

/// <summary>One market on the server. Each write has an idempotency key, so however often it is retried it is made once.</summary>
public sealed class MarketClient
{
    private readonly Connection connection;
    private readonly string path;

    internal MarketClient(Connection connection, string id) => (this.connection, Id, path) = (connection, id, $"markets/{Call.Segment(id)}");

    /// <summary>The market's id.</summary>
    public string Id { get; }

    /// <summary>Its applicants, one at a time.</summary>
    public ApplicantsClient Applicants => new(connection, $"{path}/applicants");

    /// <summary>Its posts, one at a time.</summary>
    public PostsClient Posts => new(connection, $"{path}/posts");

    /// <summary>Its groups, one at a time.</summary>
    public ItemsClient<Group> Groups => new(connection, $"{path}/groups", group => group.Id);

    /// <summary>Collecting lists from the applicants themselves: the terms, their links, and mail to them.</summary>
    public IntakeClient Intake => new(connection, path);

    /// <summary>Its version, signature and counts.</summary>
    public Task<MarketSummary> GetAsync(CancellationToken cancellation = default) =>
        connection.Read<MarketSummary>(Call.Get(path), cancellation);

    /// <summary>Makes the market, or changes it into the document with fewest moves.</summary>
    public Task<Outcome> PutAsync(MarketDocument document, WriteOptions? options = null, CancellationToken cancellation = default) =>
        connection.Read<Outcome>(Call.Put(path, document).On(options), cancellation);

    /// <summary>Erases the market with its history.</summary>
    public Task DeleteAsync(WriteOptions? options = null, CancellationToken cancellation = default) =>
        connection.Run(Call.Delete(path).On(options), cancellation);

    /// <summary>Applies changes in order, all or nothing, as one version.</summary>
    public Task<Outcome> ApplyAsync(IEnumerable<Change> changes, WriteOptions? options = null, CancellationToken cancellation = default) =>
        connection.Read<Outcome>(Call.Post($"{path}/changes", new { changes }).On(options), cancellation);

    /// <summary>A dry run of changes that also says what they would mean for each person.</summary>
    public Task<Review> ReviewAsync(IEnumerable<Change> changes, CancellationToken cancellation = default) => connection.Read<Review>(
        Call.Post($"{path}/changes", new { changes }).Query("review", true).On(new() { DryRun = true }), cancellation);

    /// <summary>Reads spreadsheets or other files into the market, and makes it if it is absent.</summary>
    public Task<ImportOutcome> ImportAsync(Import import, WriteOptions? options = null, CancellationToken cancellation = default) =>
        connection.Read<ImportOutcome>(import.Into(Call.Post($"{path}/import")).On(options), cancellation);

    /// <summary>Picks among the best matchings by lottery.</summary>
    public Task<Outcome> DrawAsync(long seed, WriteOptions? options = null, CancellationToken cancellation = default) =>
        connection.Read<Outcome>(Call.Post($"{path}/draw", new { seed }).On(options), cancellation);

    /// <summary>Promises people the pairs that they hold.</summary>
    public Task<Outcome> PublishAsync(PublishTerms? terms = null, WriteOptions? options = null, CancellationToken cancellation = default) =>
        connection.Read<Outcome>(Call.Post($"{path}/publish", terms ?? new()).On(options), cancellation);

    /// <summary>Makes a new version with the document, promises and pairs of an earlier one.</summary>
    public Task<RevertOutcome> RevertAsync(long version, WriteOptions? options = null, CancellationToken cancellation = default) =>
        connection.Read<RevertOutcome>(Call.Post($"{path}/revert", new { version }).On(options), cancellation);

    /// <summary>Closes posts that cannot reach their minimum.</summary>
    public Task<ClosureOutcome> RunOrCloseAsync(WriteOptions? options = null, CancellationToken cancellation = default) =>
        connection.Read<ClosureOutcome>(Call.Post($"{path}/run-or-close").On(options), cancellation);

    /// <summary>The whole market, as it is or as it was at a version.</summary>
    public Task<MarketDocument> GetDocumentAsync(long? version = null, CancellationToken cancellation = default) =>
        connection.Read<MarketDocument>(Call.Get($"{path}/document").Query("version", version), cancellation);

    /// <summary>The whole allocation, as it is or as it was at a version.</summary>
    public Task<Allocation> GetAllocationAsync(long? version = null, CancellationToken cancellation = default) =>
        connection.Read<Allocation>(Call.Get($"{path}/matching").Query("version", version), cancellation);

    /// <summary>The allocation as a spreadsheet.</summary>
    public Task<byte[]> DownloadAllocationAsync(FileFormat format, long? version = null, CancellationToken cancellation = default) =>
        connection.ReadFile(Call.Get($"{path}/matching").Query("format", format).Query("version", version), cancellation);

    /// <summary>Everyone whose posts differ from those of a version, which is that of the last publish unless given.</summary>
    public IAsyncEnumerable<Move> ListMovesAsync(long? since = null, CancellationToken cancellation = default) =>
        connection.List<Move>(Call.Get($"{path}/moves").Query("since", since), cancellation);

    /// <summary>The moves as a spreadsheet.</summary>
    public Task<byte[]> DownloadMovesAsync(FileFormat format, long? since = null, CancellationToken cancellation = default) =>
        connection.ReadFile(Call.Get($"{path}/moves").Query("format", format).Query("since", since), cancellation);

    /// <summary>What each objective would give.</summary>
    public Task<Comparison> CompareAsync(CancellationToken cancellation = default) =>
        connection.Read<Comparison>(Call.Get($"{path}/comparison"), cancellation);

    /// <summary>A stage's labels and reduced graph, counted from 1. The ranks of its edges are null.</summary>
    public Task<Stage> GetStageAsync(int stage, CancellationToken cancellation = default) =>
        connection.Read<Stage>(Call.Get(FormattableString.Invariant($"{path}/stages/{stage}")), cancellation);

    /// <summary>Which pairs a draw would decide: of everybody, or of one applicant.</summary>
    public Task<Standings> GetStandingsAsync(string? applicant = null, long? version = null, CancellationToken cancellation = default) =>
        connection.Read<Standings>(Call.Get($"{path}/standings").Query("applicant", applicant).Query("version", version), cancellation);

    /// <summary>Where one more seat would help, best first.</summary>
    public IAsyncEnumerable<ExtraSeat> ListExtraSeatsAsync(CancellationToken cancellation = default) =>
        connection.List<ExtraSeat>(Call.Get($"{path}/extra-seats"), cancellation);

    /// <summary>The pairs with a proof that they are best, which <see cref="CertificateChecker"/> checks without the server.</summary>
    public Task<Certificate> GetCertificateAsync(long? version = null, CancellationToken cancellation = default) =>
        connection.Read<Certificate>(Call.Get($"{path}/certificate").Query("version", version), cancellation);

    /// <summary>The writes, oldest first: all, or those that concern one applicant.</summary>
    public IAsyncEnumerable<HistoryEntry> ListHistoryAsync(string? applicant = null, CancellationToken cancellation = default) =>
        connection.List<HistoryEntry>(Call.Get($"{path}/history").Query("applicant", applicant), cancellation);

    /// <summary>
    /// Each write after a version, or from now, once and in order. It connects again for as long as the server is away, and ends
    /// only by cancellation or by a refusal, as when the market is deleted or the key is revoked.
    /// </summary>
    public async IAsyncEnumerable<HistoryEntry> FollowAsync(
        long? afterVersion = null, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        // "Now" is fixed first, so that a connection that breaks before its first event leaves no gap.
        var after = afterVersion ?? (await GetAsync(cancellation).ConfigureAwait(false)).Version;
        using var feed = new Feed(connection, Call.Get($"{path}/events"), after);
        while (true)
        {
            yield return await feed.Next(cancellation).ConfigureAwait(false);
        }
    }
}
