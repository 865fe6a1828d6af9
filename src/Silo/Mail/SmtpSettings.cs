using System.Security.Cryptography.X509Certificates;
using MailKit.Security;
using MimeKit;

namespace Rankmax.Silo;

/// <summary>The mail server that whoever runs rankmax chose.</summary>
public sealed class SmtpSettings
{
    /// <param name="url">As <c>smtp://user:password@host:port</c>.</param>
    /// <param name="from">An address, with or without a name.</param>
    /// <exception cref="FormatException">The message names the option, and never repeats a password.</exception>
    public SmtpSettings(string url, string from)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var server)
            || server is not { Scheme: "smtp" or "smtps" or "smtp+plain", Host.Length: > 0, PathAndQuery: "" or "/", Fragment: "" })
        {
            throw new FormatException(
                "--smtp: write it as smtp://USER:PASSWORD@HOST:PORT, or with smtps:// or smtp+plain://. Percent-encode the password.");
        }

        (Security, var usualPort) = server.Scheme switch
        {
            "smtps" => (SecureSocketOptions.SslOnConnect, 465),
            "smtp" => (SecureSocketOptions.StartTls, 587),
            _ => (SecureSocketOptions.None, 25),
        };
        (Host, Port) = (server.IdnHost, server.Port > 0 ? server.Port : usualPort);
        Login = server.UserInfo.Split(':', 2) is [var user, var password]
            ? (Uri.UnescapeDataString(user), Uri.UnescapeDataString(password))
            : server.UserInfo == "" ? null : throw new FormatException("--smtp: the user has no password.");
        From = MailboxAddress.TryParse(from, out var sender) && sender.Domain != ""
            ? sender
            : throw new FormatException($"--mail-from: {Ids.Quote(from)} is not an address such as \"Electives <office@example.org>\".");
    }

    /// <summary>How long one letter may take, connecting included.</summary>
    public required TimeSpan Timeout { get; init; }

    public required long PerDay { get; init; }

    /// <summary>If there are any, the server's certificate must come from one of these, in place of the system's authorities.</summary>
    public X509Certificate2Collection Authorities { get; init; } = [];

    internal string Host { get; }

    internal int Port { get; }

    internal SecureSocketOptions Security { get; }

    internal (string User, string Password)? Login { get; }

    internal MailboxAddress From { get; }
}
