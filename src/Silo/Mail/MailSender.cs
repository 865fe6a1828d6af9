using Microsoft.Extensions.Logging;
using MimeKit;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>
/// Sends the letters that are due, a few of each tenant's in turn. A letter goes out at least once. If the server's answer is
/// lost it goes again, with the same Message-ID, by which mail programs show it once.
/// </summary>
internal sealed partial class MailSender(
    MailQueue queue, SmtpSettings settings, MailSetup setup, IGrainFactory grains, Workers workers, ILogger<MailSender> logger)
    : ILifecycleParticipant<ISiloLifecycle>, IDisposable
{
    private const int LettersInATurn = 20;

    /// <summary>The waits between attempts, in seconds. They add up to about a day.</summary>
    private static readonly int[] Waits = [1, 2, 5, 10, 30, 120, 600, 1800, 3600, 7200, 14_400, 28_800, 28_800];

    private readonly CancellationTokenSource stop = new();

    public void Participate(ISiloLifecycle lifecycle) => lifecycle.Subscribe(
        nameof(MailSender),
        ServiceLifecycleStage.Active,
        starting =>
        {
            _ = Task.Run(Run, starting);
            return Task.CompletedTask;
        },
        _ => stop.CancelAsync());

    public void Dispose() => stop.Cancel();

    private async Task Run()
    {
        for (var failures = 0; !stop.IsCancellationRequested;)
        {
            try
            {
                await Task.Delay(TimeSpan.FromSeconds(Waits[Math.Min(failures / 2, 4)]), stop.Token);
                failures = await SendAllDue() ? 0 : failures + 1;
            }
            catch (Exception failure) when (!stop.IsCancellationRequested)
            {
                LogTrouble(failure.Message);
                failures++;
            }
        }
    }

    /// <summary>False if the line failed.</summary>
    private async Task<bool> SendAllDue()
    {
        using var line = new SmtpLine(settings);
        while (await queue.ListTenants() is { Count: > 0 } tenants)
        {
            foreach (var tenant in tenants)
            {
                for (var count = 0; count < LettersInATurn && await queue.Take(tenant, settings.Timeout * 2) is { } letter; count++)
                {
                    if (!await Send(letter, line))
                    {
                        return false;
                    }
                }
            }

            // Servers limit the letters of one connection.
            await line.Close(stop.Token);
        }

        return true;
    }

    private async Task<bool> Send(TakenLetter letter, SmtpLine line)
    {
        var reply = await grains.GetGrain<IIntakeGrain>(letter.Market.ToString()).GetLink(letter.Applicant);
        var person = reply.Refusal?.Kind == RefusalKind.Absent ? null : await reply.OrThrow().Parcel.Open(grains, workers);
        if (person?.Token != letter.Token || (person.Answered && letter.Mailing.Kind == MailKind.Reminder))
        {
            await queue.Finish(letter, LetterState.Cancelled, person?.Token == letter.Token ? "They have answered." : "Its link has ended.");
            return true;
        }

        using var message = Compose(letter, person);
        var failure = message is null ? new(SendFault.Refused, "The address is not valid.", "") : await line.Send(message, stop.Token);
        await (failure switch
        {
            null => queue.Finish(letter, LetterState.Sent),

            // The letter was never offered, so it loses no attempt, and waits for as long as the line is down.
            { Fault: SendFault.Line } => queue.PutOff(letter with { Attempts = Math.Max(1, letter.Attempts - 1) }, default, failure.Reason),
            { Fault: SendFault.Deferred } when letter.Attempts <= Waits.Length =>
                queue.PutOff(letter, TimeSpan.FromSeconds(Waits[letter.Attempts - 1]), failure.Reason),
            _ => queue.Finish(letter, LetterState.Failed, failure.Reason),
        });
        if (failure?.Fault == SendFault.Line)
        {
            LogTrouble(failure.Cause);
        }

        return failure?.Fault != SendFault.Line;
    }

    /// <summary>Null if the person has no address. The body is plain text, so nothing in it is ever markup.</summary>
    private MimeMessage? Compose(TakenLetter letter, Respondent person)
    {
        if (Mailing.AddressIn(person.Details?.Email) is not { } address || !MailboxAddress.TryParse(address, out var to))
        {
            return null;
        }

        to.Name = Mailing.NameOf(person);
        var body = new TextPart("plain") { Text = letter.Mailing.BodyFor(person, setup.PublicUrl!) };
        var message = new MimeMessage([settings.From], [to], letter.Mailing.Subject, body)
        {
            MessageId = $"{letter.MessageId}@{settings.From.Domain}",
            Headers = { { "Auto-Submitted", "auto-generated" } },
        };
        if (letter.Mailing.ReplyTo is { } replyTo && MailboxAddress.TryParse(replyTo, out var organiser))
        {
            message.ReplyTo.Add(organiser);
        }

        return message;
    }

    [LoggerMessage(LogLevel.Warning, "Mail was not sent, and will be tried again. {Cause}")]
    private partial void LogTrouble(string cause);
}
