namespace Rankmax.Frontend.WebConsole;

internal static class MarketPageRoutes
{
    public static void MapMarketPages(this RouteGroupBuilder console)
    {
        console.Read(
            "/", visit => Task.FromResult(PageRoutes.GoTo(visit.Caller!.Access == Access.Admin ? Links.Tenants : Links.Markets)));
        console.Page<MarketsPage>(Links.Markets);
        console.Form<MarketsPage>("/example", Example.Open);
        console.MapImport(Links.NewMarket);
        console.MapStart();

        var market = console.MapGroup(Links.Markets + "/{market}");
        market.Page<ResultPage>("");
        market.Page<DrawNote>("/draw");
        market.Page<ExtraSeats>("/extra-seats");
        market.Page<ObjectivesPage>("/objectives");
        market.Page<ObjectiveCards>("/objectives/cards");
        market.Page<ApplicantsPage>("/applicants");
        market.Page<ApplicantPage>("/applicants/{applicant}");
        market.Page<Reasons>("/applicants/{applicant}/reasons");
        market.Page<PostsPage>("/posts");
        market.Page<PostPage>("/posts/{post}");
        market.Page<GroupsPage>("/groups");
        market.Page<GroupPage>("/groups/{group}");
        market.Page<PeopleRules>("/rules/people");
        market.Page<TellingPage>("/telling");
        market.Page<StagesPage>("/stages");
        market.Page<HistoryPage>("/history");
        market.Page<VersionPage>("/history/{version}");
        market.MapImport("/import");
        market.MapChanges();
        market.MapCollecting();
        market.MapNews();
        market.MapDownloads();
        market.Form<ChangesPage>("/delete", async visit =>
        {
            DeleteForm.CheckTyped(visit, visit.Market.Id);
            await visit.Market.Delete(new());
            return await visit.GoTo(Links.Markets, $"The market “{visit.Market.Id}” is deleted.");
        });
    }
}
