using System.Collections.Immutable;
using System.Globalization;
using Rankmax.Formats;
using Rankmax.Formats.Writing;

namespace Rankmax.Frontend;

/// <summary>An applicant's link, and whether they have answered.</summary>
internal sealed record Link(string Applicant, string Url, bool Answered);

/// <summary>An organiser's side of collecting lists.</summary>
/// <param name="market">The market.</param>
/// <param name="request">Its address starts the links, unless the server has a public one.</param>
internal sealed class MarketIntake(MarketClient market, HttpRequest request)
{
    private Session Session => market.Session;

    private IIntakeGrain Grain => market.GrainOf<IIntakeGrain>();

    /// <summary>Whoever holds a link can write with it, so links are for those who may write.</summary>
    private IIntakeGrain LinkGrain
    {
        get
        {
            market.CheckMayWrite(new());
            return Grain;
        }
    }

    public Task<AtVersion<IntakeProgress>> GetProgress() => Session.Open(Grain.GetProgress());

    /// <summary>Null stops collecting. The history gets a note of what was set, unless the caller has one.</summary>
    public async Task<WriteResult> SetCollecting(CollectingTerms? collecting, WriteTerms terms)
    {
        market.CheckMayWrite(terms);
        MarketClient.CheckNote(terms.Note);
        collecting?.Check();
        var note = collecting is null ? "Applicants can no longer set their lists."
            : collecting.Closes is not { } closes ? "Applicants can set their lists."
            : string.Create(CultureInfo.InvariantCulture, $"Applicants can set their lists until {closes.UtcDateTime:d MMM yyyy, HH:mm} UTC.");
        return (await Session.Open(Grain.SetCollecting(collecting, terms with { Note = terms.Note ?? note }, Session.Caller.KeyName))).Value;
    }

    public async Task<Found<Respondent>> Find(Search search, bool? answered) =>
        (await Session.Open(Grain.FindRespondents(search, answered, market.Access))).Value;

    /// <summary>Everybody, with their tokens.</summary>
    public async Task<ImmutableArray<Respondent>> ListAll()
    {
        var everybody = ImmutableArray.CreateBuilder<Respondent>();
        for (int? position = 0; position is { } next;)
        {
            var page = (await Session.Open(LinkGrain.ListLinks(next, 1000))).Value;
            everybody.AddRange(page.Items);
            position = page.Next;
        }

        return everybody.ToImmutable();
    }

    public async Task<Listing<Link>> ListLinks(Paging paging)
    {
        var page = (await Session.Open(LinkGrain.ListLinks((int)Math.Min(paging.Position, int.MaxValue), paging.Count))).Value;
        return new([.. page.Items.Select(await Linker())], Paging.CursorAt(page.Next));
    }

    public async Task<Respondent> GetRespondent(string applicant) => (await Session.Open(LinkGrain.GetLink(applicant))).Value;

    public async Task<Link> GetLink(string applicant) => (await Linker())(await GetRespondent(applicant));

    /// <summary>Ends one applicant's link, or with null everybody's. The next to be asked for is a new one.</summary>
    public async Task EndLinks(string? applicant) => (await LinkGrain.EndLinks(applicant)).OrThrow();

    /// <summary>A sheet for a mail merge, with each person's details beside their link.</summary>
    public async Task<IResult> LinkSheet(OutputFormat format)
    {
        var (people, linkOf) = (await ListAll(), await Linker());
        var rows = people.Select(linkOf).Select(link => new OutputCell[] { link.Applicant, link.Url, link.Answered ? "true" : "false" });
        var table = new OutputTable("Links", ["applicant", "url", "answered"], rows).WithDetails(
            new() { Applicants = [.. people.Select(person => new Applicant(person.Id, []) { Details = person.Details })] }, 0);
        return Results.Stream(
            body => table.WriteAsync(body, format, request.HttpContext.RequestAborted),
            format.MediaType(),
            market.FileName($"-links.{WireNames.Of(format)}"));
    }

    public async Task<Func<Respondent, Link>> Linker()
    {
        var origin = (await market.GrainOf<IOutboxGrain>().GetSetup()).PublicUrl ?? $"{request.Scheme}://{request.Host}";
        return person => new(person.Id, origin + LinkToken.Path + person.Token, person.Answered);
    }

    /// <summary>What an applicant's page shows them.</summary>
    public async Task<OwnView> SeeAs(string applicant)
    {
        var state = (await Session.Open(Grain.GetOwnOf(applicant))).Value;
        var views = new OwnViews(new(Session.Tenant.Uid, market.Id), Session.Grains, Session.Workers);
        return await views.ForPage(Session.Caller.SeesDetails ? state : state with { Name = null });
    }
}
