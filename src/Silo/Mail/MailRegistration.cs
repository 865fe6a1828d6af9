using Microsoft.Extensions.DependencyInjection;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>Where links lead, and how mail goes out.</summary>
/// <param name="PublicUrl">The address that links start with. Without one, it is the address that the organiser used.</param>
/// <param name="Smtp">Null if the server sends no mail. It needs the public address.</param>
public sealed record MailSettings(string? PublicUrl, SmtpSettings? Smtp);

public static class MailRegistration
{
    public static ISiloBuilder UseMail(this ISiloBuilder silo, Database database, MailSettings settings)
    {
        silo.Services.AddSingleton(new MailSetup(settings.PublicUrl, settings.Smtp?.From.ToString()));
        if (settings.Smtp is { } smtp)
        {
            silo.Services
                .AddSingleton(smtp)
                .AddSingleton(services => new MailQueue(database, smtp.PerDay, services.GetRequiredService<TimeProvider>()))
                .AddSingleton<ILifecycleParticipant<ISiloLifecycle>, MailSender>();
        }

        return silo;
    }
}
