namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// A change is shown as a dry run, and then confirmed on condition that the market still has the version that was shown. If it
/// has another, the refusal brings the page back, which shows the change afresh.
/// </summary>
internal static class ChangeRoutes
{
    private const int Suggestions = 12;

    public static void MapChanges(this RouteGroupBuilder market)
    {
        market.Page<ChangesPage>("/changes");
        market.Page<ChangePage>("/changes/{kind}");
        market.Form<ChangePage>(
            "/changes/{kind}", visit => visit.Has(Consent.VersionField) ? Confirm(visit) : visit.Show<ChangePage>());
        market.Read("/suggest/applicant", async visit =>
            Results.Json((await visit.Market.Read(new FindApplicants(Typed(visit)))).Items.Select(one => one.Item.Id)));
        market.Read("/suggest/post", async visit =>
            Results.Json((await visit.Market.Read(new FindPosts(Typed(visit)))).Items.Select(one => one.Post.Id)));
    }

    private static Search Typed(Visit visit) => new() { Text = visit.Text("q").Trim(), Take = Suggestions };

    private static async Task<IResult> Confirm(Visit visit) => PageRoutes.GoTo(await Consent.Carry(visit, async terms =>
        await (await ChangeKind.Of(visit).Propose(new(visit))).Write(visit.Market, terms)));
}
