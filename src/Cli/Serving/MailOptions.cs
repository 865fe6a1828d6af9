using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Rankmax.Silo;

namespace Rankmax.Cli.Serving;

/// <summary>Where applicants' links lead, and how mail reaches them.</summary>
internal static class MailOptions
{
    private static readonly Option<string> PublicUrl =
        Unset("--public-url", "URL", "The address at which people reach this service, for their links.");

    private static readonly Option<string> Smtp =
        Unset("--smtp", "URL", "The mail server, as smtp://USER:PASSWORD@HOST:PORT. Without it, no mail is sent.");

    private static readonly Option<string> From = Unset("--mail-from", "ADDRESS", "The sender of mail.");

    private static readonly Option<string> Authority =
        Unset("--smtp-ca", "FILE", "The PEM certificate of a private authority that signed the mail server's.");

    private static readonly Option<string> Timeout =
        ServerOptions.Text("--smtp-timeout", "SECONDS", "How long the mail server may take over one mail.", 30);

    private static readonly Option<string> PerDay = ServerOptions.Text("--max-mail-per-day", "N", "A tenant's quota of mail.", 10_000);

    public static Option[] All { get; } = [PublicUrl, Smtp, From, Authority, Timeout, PerDay];

    public static MailSettings Read(ParseResult given)
    {
        var publicUrl = Value(given, PublicUrl) is { } text ? ReadPublicUrl(text) : null;
        return (Value(given, Smtp), Value(given, From)) switch
        {
            (null, _) => new(publicUrl, null),
            (_, null) => throw new FormatException("--smtp: give --mail-from too, as the sender."),
            _ when publicUrl is null => throw new FormatException("--smtp: give --public-url too, for the links in the mail."),
            var (server, from) => new(publicUrl, new(server, from)
            {
                Timeout = TimeSpan.FromSeconds(ServerOptions.Number(given, Timeout, 1, 600)),
                PerDay = ServerOptions.Number(given, PerDay, 1, int.MaxValue),
                Authorities = Value(given, Authority) is { } file ? ReadAuthorities(file) : [],
            }),
        };
    }

    /// <summary>It has no default, since the help would print one that came from a variable, password and all.</summary>
    private static Option<string> Unset(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = $"{description} [{ServerOptions.VariableOf(name)}]" };

    private static string? Value(ParseResult given, Option<string> option) =>
        given.GetValue(option) ?? ServerOptions.Variable(ServerOptions.VariableOf(option.Name));

    private static string ReadPublicUrl(string text) => ServerOptions.OriginOf(text)
        ?? throw new FormatException($"--public-url: {Ids.Quote(text)} is not an address without a path, such as https://example.org.");

    private static X509Certificate2Collection ReadAuthorities(string file)
    {
        try
        {
            var authorities = new X509Certificate2Collection();
            authorities.ImportFromPemFile(file);
            return authorities.Count > 0 ? authorities : throw new FormatException($"--smtp-ca: {file} holds no PEM certificate.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new FormatException($"--smtp-ca: {failure.Message}");
        }
    }
}
