using System.Collections.Immutable;
using System.Security.Cryptography;
using Rankmax.Formats;
using Rankmax.Formats.Reading;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// One sending of an organiser's files, and how far it got. The browser keeps the files and sends them again with each correction
/// and with the confirmation, so nothing waits on a server.
/// </summary>
public sealed class Upload
{
    internal const string Replace = "replace", Once = "attempt";

    private readonly Visit visit;
    private ImportDraft? draft;

    private Upload(Visit visit) => (this.visit, Corrections) = (visit, new(visit));

    public Corrections Corrections { get; }

    public string FileName => (Files["ranks"] ?? Files["applicants"])?.FileName ?? "";

    /// <summary>Null if the files could not be read.</summary>
    public MarketFile? File => draft?.File;

    public TypedSeats? Seats { get; private set; }

    public Outline Outline { get; private set; } = new();

    public ImmutableArray<Problem> Problems { get; private set; } = [];

    /// <summary>The market into which the files go, unless they make a new one.</summary>
    public MarketSummary? Live { get; private set; }

    /// <summary>What would change in the live market.</summary>
    public WriteResult? Preview { get; private set; }

    /// <summary>
    /// A hash of what the review shows, which a confirmation must repeat. For a new market it leaves out the typed seats and the
    /// objective, so that they can be given and confirmed in one step.
    /// </summary>
    public string Seen { get; private set; } = "";

    public bool Merges => visit.Text("mode") != Replace;

    /// <summary>Set if a new market's minimums need more seats filled than its applicants may hold posts.</summary>
    public (long Needed, long Possible)? TooFewHolders => Live is null && Seats?.Document is { } market
        && (market.Posts ?? []).Where(post => !post.Closed).Sum(post => (long)post.Minimum) is var needed
        && market.Applicants.Sum(one => (long)one.Capacity) is > 0 and var possible && needed > possible
            ? (needed, possible)
            : null;

    private IFormFileCollection Files => visit.Context.Request.Form.Files;

    /// <summary>The market in the address, or null for a new one. Somebody who can only read is refused a new one at once.</summary>
    internal static async Task<MarketSummary?> FindLive(Visit visit)
    {
        if (visit.Context.Request.RouteValues.ContainsKey("market"))
        {
            return (await visit.Market.GetSummary()).Value;
        }

        _ = visit.Session.WritableTenant;
        return null;
    }

    internal static async Task<IResult> Receive(Visit visit)
    {
        var upload = new Upload(visit);
        string? done = null;
        if (await upload.Try(upload.Read) && visit.Has(Consent.ConfirmField)
            && await upload.Try(async () => done = await upload.Confirm()))
        {
            visit.Context.Response.Headers[PageRoutes.GoHeader] = done;
            return Results.NoContent();
        }

        if (upload is { Live: not null, draft: { } draft })
        {
            await upload.Try(async () => upload.Preview = await visit.Market.Import(draft, new() { DryRun = true, Review = true }));
        }

        return await visit.Show<ImportReview>((nameof(ImportReview.Upload), upload));
    }

    private static byte[] Hash(MarketDocument document) => SHA256.HashData(Codec.Encode(document));

    private async Task<bool> Try(Func<Task> step)
    {
        try
        {
            await step();
            return true;
        }
        catch (Exception failure) when (Refusals.Of(failure) is { } refusal)
        {
            (visit.Refusal, Problems) = (refusal, (failure as InputException)?.Problems ?? []);
            return false;
        }
    }

    private async Task Read()
    {
        Live = await FindLive(visit);
        var file = await ReadFiles();
        var laid = Live is null ? new(file, Merge: false, [], 0, []) : await visit.Market.DraftImport(file, Merges);
        (Seats, Seen) = await visit.Session.Workers.Run(() =>
        {
            var seats = new TypedSeats(visit, laid.File);
            var shown = Live is null ? file.Document with { Objective = default } : seats.Document;
            return (seats, $"{Convert.ToHexString(Hash(shown))} {Merges}");
        });
        draft = laid with { Document = Seats.Document };
    }

    private async Task<MarketFile> ReadFiles()
    {
        var body = new RequestBody(visit.Context.Request);
        async Task<InputFile?> Open(string name) =>
            Files[name] is { } file ? new(await body.ReadPart(file.OpenReadStream()), file.FileName) : null;

        var files = new MarketFiles
        {
            Ranks = await Open("ranks"),
            Posts = await Open("posts"),
            Groups = await Open("groups"),
            Applicants = await Open("applicants"),
            Eligible = await Open("eligible"),
        };
        if (files is { Ranks: null, Applicants: null })
        {
            throw new RefusedException(RefusalKind.Malformed, "now choose the file with the choices, or a list of everybody");
        }

        var options = Corrections.ReadOptions();
        await visit.Context.HoldTurn();
        try
        {
            var file = await visit.Session.Workers.Run(() => MarketReader.Read(files, options));
            Outline = file.Outline;
            return file;
        }
        catch (InputException refused)
        {
            Outline = refused.Outline;
            throw;
        }
    }

    private async Task<string> Confirm()
    {
        if (Live is not null)
        {
            return Consent.Done(visit, await Consent.Write(visit, terms => visit.Market.Import(Consented(), terms)));
        }

        // If the answer is lost, a second try finds its own market, and is not told that the name is taken.
        var files = Consented();
        var once = new Idempotency($"console-{visit.Text(Once)}", await visit.Session.Workers.Run(() => Hash(files.Document)));
        return await visit.Session.Market(visit.Text("name").Trim()).Open(files, once);
    }

    private ImportDraft Consented() => visit.Text("seen") == Seen && Seats!.AreAsShown ? draft! : throw new RefusedException(
        RefusalKind.DoesNotApply, "your corrections changed what is read, so nothing was saved yet. Check it, and confirm again");
}
