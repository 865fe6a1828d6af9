namespace Rankmax.Frontend.WebConsole;

/// <summary>What the form that publishes a result proposes.</summary>
internal static class Publication
{
    public const string Yes = "yes";
    public const string No = "no";

    /// <summary>What the form starts with: the promise of the last publish, or the one that suits most.</summary>
    public static Protect Usual(MarketSummary market) => market.Published is null ? Protect.NoWorse : market.Protect;

    public static string Spell(bool value) => value ? Yes : No;

    public static async Task<Proposal> Propose(ChangeForm form)
    {
        var market = (await form.Market.GetSummary()).Value;
        var protect = form.Option("protect", Usual(market), "what people may count on");
        var (live, decline) = (form.Text("live", Spell(market.Live)) == Yes, form.Text("decline", Spell(market.Decline)) == Yes);
        var untold = market.Published is null ? 0 : await form.Market.CountUntold();
        string?[] sentences =
        [
            Promise(protect),
            live ? "Each later change is published as it is made." : null,
            decline ? "People may give their post up on their own page." : null,
        ];
        var publish = new Publish(protect, live, decline);
        return new(string.Join(' ', sentences.OfType<string>()), terms => form.Market.Write(publish, terms))
        {
            Cautions = untold == 0 ? [] :
            [
                "Some people have moved since you last published. Publishing again takes them off the list of who needs telling, "
                    + "so download that first."
            ],
        };
    }

    /// <summary>How many have moved since the result was last published.</summary>
    public static async Task<int> CountUntold(this MarketClient market) => (await market.History.GetMoves(null, limit: 1)).Value.Total;

    public static string Afterwards(Visit visit, long version) => Links.Market(visit.Market.Id).Then("telling").With("done", version);

    public static string Promise(Protect protect) => protect switch
    {
        Protect.NoWorse => "Everybody with a post is promised that post, or one that they like better.",
        Protect.Keep => "Everybody with a post is promised exactly that post.",
        _ => "Nothing is promised, so a later change may move anybody.",
    };
}
