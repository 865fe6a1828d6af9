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
    private readonly Visit visit;
    private MarketDocument? corrected;

    private Upload(Visit visit) => (this.visit, Corrections) = (visit, new(visit));

    public Corrections Corrections { get; }

    public string FileName => Files["ranks"]?.FileName ?? "";

    /// <summary>Null if the files could not be read.</summary>
    public MarketFile? File { get; private set; }

    public ImmutableArray<Problem> Problems { get; private set; } = [];

    /// <summary>The market into which the files go, unless they make a new one.</summary>
    public MarketSummary? Live { get; private set; }

    /// <summary>Who would move in the live market.</summary>
    public WriteResult? Preview { get; private set; }

    /// <summary>
    /// A hash of what the review shows, which a confirmation must share. A new market has no moves for capacities to alter.
    /// </summary>
    public string Seen { get; private set; } = "";

    private IFormFileCollection Files => visit.Context.Request.Form.Files;

    internal static bool IsForNewMarket(Visit visit) => !visit.Context.Request.RouteValues.ContainsKey("market");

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

        if (upload is { Live: not null, corrected: { } document })
        {
            await upload.Try(
                async () => upload.Preview = await visit.Market.Replace(document, new() { DryRun = true, Review = true }));
        }

        return await visit.Show<ImportReview>((nameof(ImportReview.Upload), upload));
    }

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
        var body = new RequestBody(visit.Context.Request);
        async Task<InputFile?> Open(string name) =>
            Files[name] is { } file ? new(await body.ReadPart(file.OpenReadStream()), file.FileName) : null;

        _ = IsForNewMarket(visit) ? visit.Session.WritableTenant : null;
        var ranks = await Open("ranks") ?? throw new RefusedException(RefusalKind.Malformed, "choose the file with the choices");
        var (posts, groups, options) = (await Open("posts"), await Open("groups"), Corrections.ReadOptions());
        await visit.Context.HoldTurn();
        Live = IsForNewMarket(visit) ? null : (await visit.Market.GetSummary()).Value;
        var live = Live is null ? null : (await visit.Market.GetDocument()).Value;
        Seen = await visit.Session.Workers.Run(() =>
        {
            var file = MarketReader.Read(ranks, posts, groups, options);
            File = live is null ? file : file.Into(live);
            corrected = Corrections.ApplyTo(File.Document);
            return Convert.ToHexString(
                SHA256.HashData(Codec.Encode(live is null ? new() { Applicants = corrected.Applicants } : corrected)));
        });
    }

    private Task<string> Confirm() => Live is null
        ? visit.Session.Market(visit.Text("name").Trim()).Open(Consented())
        : Consent.Carry(visit, terms => visit.Market.Replace(Consented(), terms));

    private MarketDocument Consented() => visit.Text("seen") == Seen ? corrected! : throw new RefusedException(
        RefusalKind.DoesNotApply, "your corrections changed what is read, so nothing was saved yet. Check it, and confirm again");
}
