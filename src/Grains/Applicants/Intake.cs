using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>What the intake of every market on a silo shares.</summary>
internal sealed record IntakeServices(ILinkStore Links, IMailStore Mail, Workers Workers, TimeProvider Clock);

/// <summary>What an organiser asks and does about collecting lists, within one turn of the market.</summary>
internal sealed class Intake(MarketKey key, DurableMarket durable, IntakeServices services)
{
    private readonly MarketView view = durable.View;

    public async Task<IntakeProgress> GetProgress()
    {
        var (terms, links, summary) = (await services.Links.ReadTerms(key), await ReadLinks(null), view.Summary);
        var answered = await Scan(() => Everybody(links).Count(person => person.Answered));
        var lastAnswer = links.Values.Select(link => link.Answered).DefaultIfEmpty().Max();
        var (announced, before) = (summary.Landmarks.Announced, summary.Landmarks.AnnouncedBefore);

        // Once people were told, late answers are meant to disturb nobody.
        var needsDraw = summary.Published is null && lastAnswer > (summary.Landmarks.Drawn ?? 0);
        return new(terms, answered, lastAnswer, needsDraw, summary.Published, summary.Published > announced ? announced : before > 0 ? before : null);
    }

    public async Task<Found<Respondent>> Find(Search search, bool? answered, DetailAccess access)
    {
        var (links, text) = (await ReadLinks(null), new SearchText(search.Text, ItemKind.Applicant, view.Details, access));
        return await Scan(() =>
        {
            var found = Everybody(links, access).Where(person => person.Answered != !answered && text.Finds(person.Id)).ToList();
            return new Found<Respondent>(found.Count, [.. found.Skip(search.Skip).Take(search.Take)]);
        });
    }

    public async Task<Page<Respondent>> ListLinks(int position, int limit)
    {
        var page = view.Market.ListApplicants(position, limit);
        var links = await MakeLinks([.. page.Items.Select(applicant => applicant.Id)]);
        return page.Select(applicant => Describe(applicant, links));
    }

    public async Task<Respondent> GetLink(string id) => Describe(Existing(id), await MakeLinks([id]));

    public async Task<bool> EndLinks(string? id)
    {
        await services.Links.EndLinks(key, id is null ? null : Existing(id).Id);
        return true;
    }

    public async Task<bool> QueueMail(Mailing mailing, ImmutableArray<Respondent> recipients)
    {
        var links = await ReadLinks(null);
        return recipients.Any(person => links.GetValueOrDefault(person.Id)?.Token != person.Token) ? throw Mailing.Outdated()
            : await services.Mail.Queue(key, durable.Head, mailing, recipients, services.Clock.GetUtcNow()) ? true
            : throw DurableMarket.Fenced();
    }

    private Applicant Existing(string id) => view.Market.FindApplicant(id) ?? throw new Subject(ItemKind.Applicant, id).Absent();

    private Task<T> Scan<T>(Func<T> work) => services.Workers.Run(view.Market.Size(), work);

    private async Task<Dictionary<string, StoredLink>> ReadLinks(IReadOnlyList<string>? ids) =>
        (await services.Links.ReadLinks(key, ids)).ToDictionary(link => link.Applicant);

    private async Task<Dictionary<string, StoredLink>> MakeLinks(IReadOnlyList<string> ids)
    {
        var links = await ReadLinks(ids);
        var missing = ids.Where(id => links.GetValueOrDefault(id)?.Token is null).ToList();
        return missing.Count == 0 ? links
            : await services.Links.MakeLinks(key, durable.Head, missing) ? await ReadLinks(ids)
            : throw DurableMarket.Fenced();
    }

    private IEnumerable<Respondent> Everybody(Dictionary<string, StoredLink> links, DetailAccess access = DetailAccess.None) =>
        view.Market.AllApplicants().Select(applicant => Describe(applicant, links, access));

    private Respondent Describe(Applicant applicant, Dictionary<string, StoredLink> links, DetailAccess access = DetailAccess.All)
    {
        var link = links.GetValueOrDefault(applicant.Id);
        var details = view.Details.Find(new(ItemKind.Applicant, applicant.Id), access);
        return new(applicant.Id, details, !applicant.Ranks.IsEmpty || link is { IsBlank: true }, link?.Token);
    }
}
