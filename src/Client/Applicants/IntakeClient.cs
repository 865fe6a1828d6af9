namespace Rankmax.Client;

/// <summary>On what terms applicants set their own lists.</summary>
/// <param name="Closes">The deadline, if there is one.</param>
/// <param name="Least">The fewest posts on a list.</param>
/// <param name="Most">The most posts on a list.</param>
/// <param name="Ties">Whether posts may share a rank.</param>
/// <param name="TimeZone">The IANA zone in which people read the deadline.</param>
public sealed record CollectingTerms(
    DateTimeOffset? Closes = null, int? Least = null, int? Most = null, bool Ties = false, string? TimeZone = null);

/// <summary>The address of an applicant's own page. Whoever has it can act as them.</summary>
/// <param name="Applicant">Whose it is.</param>
/// <param name="Url">The page.</param>
/// <param name="Answered">Whether they have a list.</param>
public sealed record Link(string Applicant, Uri Url, bool Answered)
{
    /// <summary>The key with which a <see cref="RankmaxClient"/> acts as this applicant.</summary>
    public string Token => Url.Segments[^1];
}

/// <summary>An organiser's side of collecting lists.</summary>
public sealed class IntakeClient
{
    private readonly Connection connection;
    private readonly string market;

    internal IntakeClient(Connection connection, string market) => (this.connection, this.market) = (connection, market);

    /// <summary>Lets applicants set their own lists.</summary>
    public Task<CollectingTerms> StartAsync(CollectingTerms terms, WriteOptions? options = null, CancellationToken cancellation = default) =>
        connection.Read<CollectingTerms>(Call.Put($"{market}/collecting", terms).On(options), cancellation);

    /// <summary>The terms. It is refused with 404 unless they are set.</summary>
    public Task<CollectingTerms> GetTermsAsync(CancellationToken cancellation = default) =>
        connection.Read<CollectingTerms>(Call.Get($"{market}/collecting"), cancellation);

    /// <summary>Stops collecting lists.</summary>
    public Task StopAsync(WriteOptions? options = null, CancellationToken cancellation = default) =>
        connection.Run(Call.Delete($"{market}/collecting").On(options), cancellation);

    /// <summary>Each applicant's link.</summary>
    public IAsyncEnumerable<Link> ListLinksAsync(CancellationToken cancellation = default) =>
        connection.List<Link>(Call.Get($"{market}/links"), cancellation);

    /// <summary>The links as a spreadsheet, with the applicants' details.</summary>
    public Task<byte[]> DownloadLinksAsync(FileFormat format, CancellationToken cancellation = default) =>
        connection.ReadFile(Call.Get($"{market}/links").Query("format", format), cancellation);

    /// <summary>Replaces one applicant's link. The old one stops working.</summary>
    public Task<Link> RenewLinkAsync(string applicant, CancellationToken cancellation = default) =>
        connection.Read<Link>(Call.Post($"{market}/applicants/{Call.Segment(applicant)}/link"), cancellation);

    /// <summary>Replaces every link. The old ones stop working.</summary>
    public Task RenewLinksAsync(CancellationToken cancellation = default) => connection.Run(Call.Post($"{market}/links"), cancellation);

    /// <summary>Shows a sample and the count. To send, call it again with the plan's <see cref="MailPlan.Confirm"/>.</summary>
    public Task<MailPlan> SendMailAsync(MailRequest mail, CancellationToken cancellation = default) =>
        connection.Read<MailPlan>(Call.Post($"{market}/mail", mail), cancellation);

    /// <summary>Each person's mail, and where it stands.</summary>
    public IAsyncEnumerable<Letter> ListMailAsync(CancellationToken cancellation = default) =>
        connection.List<Letter>(Call.Get($"{market}/mail"), cancellation);

    /// <summary>Cancels the mail that still waits.</summary>
    public Task CancelMailAsync(CancellationToken cancellation = default) => connection.Run(Call.Delete($"{market}/mail"), cancellation);
}
