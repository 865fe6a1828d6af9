namespace Rankmax.Frontend;

internal static class MailRoutes
{
    public static void MapMail(this RouteGroupBuilder market)
    {
        var send = new RouteDoc("sendMail", "See a sample and the count, or confirm them and send", typeof(MailPlan));
        market.Post("/mail", send with { Body = typeof(MailRequest), IsVersioned = false }, async request =>
        {
            request.Market.CheckMayWrite(new());
            return Answers.Json(await Mail(request).Send(await request.ReadSmallJson<MailRequest>()));
        });

        var list = new RouteDoc("listMail", "List each person's mail with its state, for a read-write key", typeof(Listing<Letter>));
        market.Get("/mail", list with { Query = RouteDoc.Paged, IsVersioned = false }, async request =>
            Answers.Json(await Mail(request).ListLetters(request.Paging)));

        market.Delete("/mail", new("cancelMail", "Cancel the mail that still waits", null), async request =>
        {
            await Mail(request).Cancel();
            return Results.NoContent();
        });
    }

    private static MarketMail Mail(ApiRequest request) => new(request.Market, new(request.Market, request.Context.Request));
}
