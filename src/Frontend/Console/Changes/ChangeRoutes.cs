namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// A change is shown as a dry run. It is confirmed on condition that the market still has the version that was shown, and that
/// the form still proposes what was shown. If not, the refusal brings the page back, which shows the change afresh.
/// </summary>
internal static class ChangeRoutes
{
    public const string SeenField = "seen";

    private const int Suggestions = 12;

    public static void MapChanges(this RouteGroupBuilder market)
    {
        market.Page<ChangesPage>("/changes");
        market.MapEditor<ChangePage>("/changes/{kind}", visit => visit.Id("kind"));
        market.MapEditor<RulesPage>("/rules", _ => "rules");
        market.MapSuggestions("applicant", async (visit, search) =>
            (await visit.Market.Read(new FindApplicants(search))).Items.Select(one => visit.People.Meet(one.Item)));
        market.MapSuggestions("post", async (visit, search) =>
            (await visit.Market.Read(new FindPosts(search))).Items.Select(one => one.Post.Id));
        market.MapSuggestions("group", async (visit, search) =>
            (await visit.Market.Read(new FindGroups(search))).Items.Select(one => one.Group.Id));
    }

    private static void MapEditor<TPage>(this RouteGroupBuilder market, string pattern, Func<Visit, string> kindOf)
        where TPage : ConsolePart
    {
        market.Page<TPage>(pattern);
        market.Form<TPage>(pattern, visit =>
            visit.Has(Consent.ConfirmField) ? Confirm(visit, ChangeKind.Named(kindOf(visit))) : visit.Show<TPage>());
    }

    private static void MapSuggestions(this RouteGroupBuilder market, string noun, Func<Visit, Search, Task<IEnumerable<string>>> find) =>
        market.Read($"/suggest/{noun}", async visit =>
            Results.Json(await find(visit, new() { Text = visit.Text("q").Trim(), Take = Suggestions })));

    private static async Task<IResult> Confirm(Visit visit, ChangeKind kind)
    {
        var version = await Consent.Write(visit, async terms =>
            await kind.Propose(new(visit)) is var proposal && proposal.Digest == visit.Text(SeenField)
                ? await proposal.Write(terms)
                : throw new RefusedException(
                    RefusalKind.DoesNotApply, "the form was edited after its preview, so nothing was saved. Here is what it does now"));
        return PageRoutes.GoTo(kind.Then(visit, version));
    }
}
