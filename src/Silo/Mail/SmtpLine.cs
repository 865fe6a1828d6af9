using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace Rankmax.Silo;

/// <summary>Whose fault it is that a letter did not go out, which decides what happens next.</summary>
internal enum SendFault
{
    /// <summary>The server will never take this letter.</summary>
    Refused,

    /// <summary>The server asks for this letter later, or did not say whether it took it.</summary>
    Deferred,

    /// <summary>The server, the way to it or its settings are at fault, so other letters would fare no better.</summary>
    Line,
}

/// <summary>Why a letter did not go out. The reason is for the organiser, and so tells nothing of the server's settings.</summary>
internal sealed record SendFailure(SendFault Fault, string Reason, string Cause);

/// <summary>One connection to the mail server, opened when it is needed and dropped after any trouble.</summary>
internal sealed class SmtpLine(SmtpSettings settings) : IDisposable
{
    private SmtpClient? client;

    /// <summary>Null once the server has taken the message.</summary>
    public async Task<SendFailure?> Send(MimeMessage message, CancellationToken stop)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(settings.Timeout);
        var fault = SendFault.Line;
        try
        {
            var connected = client ?? await Connect(patience.Token);
            var format = FormatOptions.Default.Clone();
            format.International = message.To.Mailboxes.Any(to => !System.Text.Ascii.IsValid(to.LocalPart));
            if (format.International && !connected.Capabilities.HasFlag(SmtpCapabilities.UTF8))
            {
                return new(SendFault.Refused, "The mail server takes no address with such letters.", "");
            }

            fault = SendFault.Deferred;
            await connected.SendAsync(format, message, patience.Token);
            return null;
        }
        catch (Exception failure) when (!stop.IsCancellationRequested && Explain(failure, fault) is { } explained)
        {
            Dispose();
            return explained;
        }
    }

    public async Task Close(CancellationToken stop)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(settings.Timeout);
        await (client?.DisconnectAsync(quit: true, patience.Token) ?? Task.CompletedTask)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Dispose();
    }

    public void Dispose()
    {
        client?.Dispose();
        client = null;
    }

    private static SendFailure? Explain(Exception failure, SendFault ifBroken) => failure switch
    {
        SmtpCommandException { ErrorCode: SmtpErrorCode.RecipientNotAccepted or SmtpErrorCode.MessageNotAccepted } answer => new(
            (int)answer.StatusCode >= 500 ? SendFault.Refused : SendFault.Deferred,
            $"The mail server answered {(int)answer.StatusCode}: {string.Concat(answer.Message.Take(300).Select(Printable))}",
            ""),
        OperationCanceledException or TimeoutException =>
            new(ifBroken, "The mail server did not answer in time.", "It did not answer in time."),
        SocketException or IOException or ProtocolException =>
            new(ifBroken, "The connection to the mail server failed.", failure.Message),
        SslHandshakeException or AuthenticationException or CommandException or ServiceNotAuthenticatedException or NotSupportedException =>
            new(SendFault.Line, "The mail server is not set up rightly. Tell whoever runs rankmax.", failure.Message),
        _ => null,
    };

    private static char Printable(char letter) => char.IsControl(letter) || char.IsSurrogate(letter) ? ' ' : letter;

    private async Task<SmtpClient> Connect(CancellationToken cancellation)
    {
        client = new();
        if (settings.Authorities.Count > 0)
        {
            (client.CheckCertificateRevocation, client.ServerCertificateValidationCallback) = (false, IsFromAuthority);
        }

        await client.ConnectAsync(settings.Host, settings.Port, settings.Security, cancellation);
        if (settings.Login is var (user, password))
        {
            await client.AuthenticateAsync(user, password, cancellation);
        }

        return client;
    }

    private bool IsFromAuthority(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (certificate is not X509Certificate2 presented || chain is null
            || (errors & ~SslPolicyErrors.RemoteCertificateChainErrors) != SslPolicyErrors.None)
        {
            return false;
        }

        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(settings.Authorities);
        return chain.Build(presented);
    }
}
