namespace Rankmax.Frontend.WebConsole;

/// <summary>What the forms about a whole market propose.</summary>
internal static class RuleChanges
{
    public static async Task<Proposal> Restate(ChangeForm form)
    {
        var now = (await form.Market.GetSummary()).Value;
        var objective = form.Option("objective", now.Objective, "the objective");
        var rules = new PutRules(
            form.Option("unranked", now.Unranked, "the rule for posts that were not ranked"),
            form.Option("balance", now.Balance, "what is made even"));
        return form.Propose(
            new Edit(new PutObjective(now.Objective), new PutObjective(objective)),
            new Edit(new PutRules(now.Unranked, now.Balance), rules));
    }

    public static Task<Proposal> Draw(ChangeForm form)
    {
        var seed = form.Visit.Number("seed") ?? throw ChangeForm.Invalid("seed", "a draw needs a seed");
        return Task.FromResult(new Proposal($"Lots are drawn with the seed {seed}.", terms => form.Market.Draw(seed, terms)));
    }

    public static Task<Proposal> ClosePosts(ChangeForm form) => Task.FromResult(
        new Proposal("A post with a minimum closes if that gives a better result.", terms => form.Market.Write(new RunOrClose(), terms))
        {
            Finding = result => Closures(result.Report),
            IsIdle = result => result.Report.Closed.IsEmpty,
        });

    private static string Closures(WriteReport result) =>
        (result.Closed.IsEmpty
            ? "Here none would. A post with a pin or a promise is never tried. You can still close any post, under Posts."
            : $"{Words.Count(result.Closed.Length, "post")} would close: {Words.List(result.Closed.Take(50), result.Closed.Length)}.")
        + (!result.Proved ? " This is the best that the search found; a better one may exist."
            : result.Closed.IsEmpty ? "" : " No other choice of posts is better.");
}
