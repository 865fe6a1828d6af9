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
            Finding = result => string.Join(' ', Losses(result.Report)) is { Length: > 0 } losses ? losses : null,
            Cautions = market.Live ? ["Changes are no longer published as they are made, until you publish again."] : [],
        };
    }

    private static IEnumerable<string> Losses(WriteReport report)
    {
        if (report.PromisesDropped > 0)
        {
            yield return $"That ends {Words.Count(report.PromisesDropped, "promise")} made since.";
        }

        if (report.DetailsDropped > 0)
        {
            yield return $"That leaves {Words.Count(report.DetailsDropped, "applicant")} without a name or an address, "
                + "since somebody else had the same id meanwhile.";
        }
    }
}
