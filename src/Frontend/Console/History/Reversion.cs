namespace Rankmax.Frontend.WebConsole;

/// <summary>Undoing a write is going back to the version before it.</summary>
internal static class Reversion
{
    public const string Field = "to";

    public static string Link(Visit visit, long version) =>
        Links.Market(visit.Market.Id).Then("changes", "revert").With(Field, version).Previewed();

    public static async Task<Proposal> Propose(ChangeForm form)
    {
        var version = form.Visit.Number(Field) ?? throw ChangeForm.Invalid(Field, "say which version to go back to");
        var market = (await form.Market.GetSummary()).Value;
        return new($"The market goes back to version {version}.", terms => form.Market.Write(new Revert(version), terms))
        {
            ListsEdits = true,
            Finding = result => result.Report.PromisesDropped is > 0 and var dropped
                ? $"That ends {Words.Count(dropped, "promise")} made since."
                : null,
            Cautions = market.Live ? ["Changes are no longer published as they are made, until you publish again."] : [],
        };
    }
}
