namespace Rankmax.Frontend.WebConsole;

internal static class MarketPageRoutes
{
    public static void MapMarketPages(this RouteGroupBuilder console)
    {
        console.Read("/", visit => Task.FromResult(PageRoutes.GoTo(visit.Caller!.Access == Access.Admin ? Links.Tenants : Links.Markets)));
        console.Page<MarketsPage>(Links.Markets);
    }
}
