using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text.Json;
using Rankmax.Frontend.OwnPages;

namespace Rankmax.Frontend;

/// <summary>The mail of one market, for a caller who may write. A mail never states a result: it leads to the applicant's page.</summary>
internal sealed class MarketMail(MarketClient market, MarketIntake intake)
{
    private const int LongestMessage = 2000;

    private IOutboxGrain Outbox
    {
        get
        {
            market.CheckMayWrite(new());
            return market.GrainOf<IOutboxGrain>();
        }
    }

    public Task<MailSetup> GetSetup() => Outbox.GetSetup();

    public async Task<ImmutableArray<MailingTally>> ListMailings() => (await market.Session.Open(Outbox.ListMailings())).Value;

    public Task<Listing<Letter>> ListLetters(Paging paging) =>
        paging.ByPosition(async (skip, limit) => (await market.Session.Open(Outbox.ListLetters(skip, limit))).Value);

    /// <summary>The letters that carry these people's present links, by id and oldest first.</summary>
    public async Task<ILookup<string, Letter>> LettersTo(ImmutableArray<Respondent> people)
    {
        var tokens = people.Select(person => person.Token).ToHashSet();
        var letters = await market.Session.Open(Outbox.ListLettersTo([.. people.Select(person => person.Id)]));
        return letters.Value.Where(letter => tokens.Contains(letter.Token)).ToLookup(letter => letter.Applicant);
    }

    public async Task Cancel() => (await Outbox.Cancel()).OrThrow();

    /// <summary>Works out who would get what. It is queued only if the request confirms exactly that, and then only once.</summary>
    public async Task<MailPlan> Send(MailRequest request)
    {
        var (mailings, setup) = (await ListMailings(), await GetSetup());
        if (setup is not { From: { } from, PublicUrl: { } publicUrl })
        {
            throw new RefusedException(RefusalKind.DoesNotApply, "this server sends no mail. Whoever runs it can set --smtp");
        }

        if (mailings.FirstOrDefault(one => one.Id == request.Confirm) is { } earlier)
        {
            return new(earlier.Waiting + earlier.Sent + earlier.Failed + earlier.Cancelled, [], null, earlier.Id, Queued: true);
        }

        var progress = (await intake.GetProgress()).Value;
        var mailing = Compose(request, progress);
        var people = (await Pick(request, progress, mailings)).ToLookup(person => Mailing.AddressIn(person.Details?.Email) is not null);
        var recipients = people[true].ToImmutableArray();
        mailing = mailing with { Id = Digest(mailing, recipients, mailings.Length) };
        if (request.Confirm is not null)
        {
            await Queue(request.Confirm == mailing.Id ? mailing : throw Mailing.Outdated(), recipients);
        }

        var sample = recipients is [var first, ..]
            ? new SampleMail(from, Mailing.AddressIn(first.Details!.Email)!, mailing.Subject, mailing.BodyFor(first, publicUrl))
            : null;
        return new(recipients.Length, [.. people[false].Select(person => person.Id)], sample, mailing.Id, request.Confirm is not null);
    }

    /// <summary>The count of earlier mailings lets the same reminder be sent another day.</summary>
    private static string Digest(Mailing mailing, ImmutableArray<Respondent> recipients, int earlier) => Convert.ToHexStringLower(
        SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(
            new { mailing, earlier, to = recipients.Select(person => new { person.Token, person.Details!.Email }) })),
        0,
        16);

    private async Task Queue(Mailing mailing, ImmutableArray<Respondent> recipients)
    {
        if (recipients.IsEmpty)
        {
            throw new RefusedException(RefusalKind.DoesNotApply, "there is nobody to send this to");
        }

        var parcel = await Parcel.Pack(recipients, market.Session.Grains);
        (await market.GrainOf<IIntakeGrain>().QueueMail(mailing, parcel)).OrThrow();
    }

    private Mailing Compose(MailRequest request, IntakeProgress progress)
    {
        var (words, tellsResult) = (Language.Find(request.Language ?? "en"), request.Kind is MailKind.Result or MailKind.Moved);
        var (kind, field, problem) = request switch
        {
            _ when !Enum.IsDefined(request.Kind) => (RefusalKind.Invalid, "kind", "it must be link, reminder, result or moved"),
            _ when words is null => (RefusalKind.Invalid, "language",
                $"{Ids.Quote(request.Language)} is not one of {string.Join(", ", Language.All.Select(one => one.Code))}"),
            { Message.Length: > LongestMessage } =>
                (RefusalKind.Invalid, "message", $"the message is longer than {LongestMessage} characters"),
            { ReplyTo: { } address } when Mailing.AddressIn(address) is null =>
                (RefusalKind.Invalid, "replyTo", $"{Ids.Quote(address)} is not one address such as office@example.org"),
            _ when tellsResult && progress.Shown is null => (RefusalKind.DoesNotApply, "kind", "no result is published yet"),
            _ when !tellsResult && !progress.IsOpen => (RefusalKind.DoesNotApply, "kind", "choices are not open, so nobody could answer"),
            _ => default((RefusalKind, string, string?)),
        };
        if (problem is not null)
        {
            throw new RefusedException(kind, problem, field);
        }

        var key = $"mail.{request.Kind.ToString().ToLowerInvariant()}";
        var deadline = !tellsResult && words!.Deadline(progress.Terms) is { } closes ? $" {words.Say("mail.until", closes)}" : "";
        var message = string.Concat((request.Message ?? "").ReplaceLineEndings("\n").Where(letter => letter == '\n' || !char.IsControl(letter)));
        string[] paragraphs = [words!.Say(key, market.Id) + deadline, message.Trim(), words["mail.page"]];
        return new(
            "", request.Kind, words.Say($"{key}.subject", market.Id), words["mail.hello"], string.Join("\n\n", paragraphs.Where(one => one != "")),
            Mailing.AddressIn(request.ReplyTo), tellsResult ? progress.Shown : null);
    }

    private async Task<IEnumerable<Respondent>> Pick(MailRequest request, IntakeProgress progress, ImmutableArray<MailingTally> mailings)
    {
        var everybody = await intake.ListAll();
        if (request.Applicants is { } named)
        {
            var byId = everybody.ToDictionary(person => person.Id);
            return named.Distinct().Select(id => byId.GetValueOrDefault(id ?? "")
                ?? throw new RefusedException(RefusalKind.Invalid, Refusal.Absent("applicant", id ?? "").Reason, "applicants"));
        }

        if (request.Kind == MailKind.Reminder)
        {
            return everybody.Where(person => !person.Answered);
        }

        var letters = await LettersTo(everybody);
        IEnumerable<Letter> Good(Respondent person) => letters[person.Id].Where(one => one.State is LetterState.Sent or LetterState.Waiting);
        if (request.Kind == MailKind.Link)
        {
            return everybody.Where(person => !Good(person).Any());
        }

        // Each person counts from the last result that they were sent, so a mail that failed is made up for by the next.
        var shownBy = mailings.ToDictionary(one => one.Id, one => one.Shown);
        long? LastTold(Respondent person) => Good(person).Max(letter => shownBy.GetValueOrDefault(letter.Mailing));
        if (request.Kind == MailKind.Result)
        {
            return everybody.Where(person => LastTold(person) != progress.Shown);
        }

        var untold = mailings.Min(one => one.Shown) is { } first && first < progress.Shown ? first : progress.ShownBefore;
        return await Moved(everybody.ToLookup(person => request.Since ?? LastTold(person) ?? untold), progress.Shown!.Value);
    }

    /// <summary>Those whose published posts differ from the ones that they had in their own earlier version.</summary>
    private async Task<IEnumerable<Respondent>> Moved(ILookup<long?, Respondent> bySince, long shown)
    {
        var (moved, now) = (new List<Respondent>(), await PostsAt(shown));
        foreach (var people in bySince.Where(people => people.Key is not null && people.Key != shown))
        {
            var then = await PostsAt(people.Key!.Value);
            moved.AddRange(people.Where(person => !then[person.Id].ToHashSet().SetEquals(now[person.Id])));
        }

        return moved;
    }

    private async Task<ILookup<string, string>> PostsAt(long version) =>
        (await market.Ask(new GetAllocation(), version)).Value.Pairs.ToLookup(pair => pair.Applicant, pair => pair.Post);
}
