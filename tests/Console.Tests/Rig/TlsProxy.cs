using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Rankmax.WebConsole.Tests;

/// <summary>Ends TLS before a server on loopback, and tells it so as nginx would. Each connection carries one request.</summary>
internal sealed class TlsProxy : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly X509Certificate2 certificate;
    private readonly Uri server;

    public TlsProxy(Uri server)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var now = DateTimeOffset.UtcNow;
        certificate = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(now.AddDays(-1), now.AddDays(1));
        this.server = server;
        listener.Start();
        Url = new($"https://{listener.LocalEndpoint}");
        _ = Task.Run(Accept);
    }

    public Uri Url { get; }

    public void Dispose()
    {
        listener.Dispose();
        certificate.Dispose();
    }

    private async Task Accept()
    {
        while (true)
        {
            _ = Relay(await listener.AcceptTcpClientAsync());
        }
    }

    private async Task Relay(TcpClient client)
    {
        using var browser = client;
        using var behind = new TcpClient();
        try
        {
            await using var tls = new SslStream(browser.GetStream());
            await tls.AuthenticateAsServerAsync(certificate);
            var (head, one) = (new StringBuilder(), new byte[1]);
            while (head.Length < 4 || head.ToString(head.Length - 4, 4) != "\r\n\r\n")
            {
                await tls.ReadExactlyAsync(one);
                head.Append((char)one[0]);
            }

            await behind.ConnectAsync(IPAddress.Loopback, server.Port);
            head.Replace("Connection: keep-alive\r\n", "").Replace("\r\n\r\n", "\r\nConnection: close\r\nX-Forwarded-Proto: https\r\n\r\n");
            await behind.GetStream().WriteAsync(Encoding.Latin1.GetBytes(head.ToString()));
            await Task.WhenAny(tls.CopyToAsync(behind.GetStream()), behind.GetStream().CopyToAsync(tls));
        }
        catch (Exception failure) when (failure is IOException or AuthenticationException or SocketException)
        {
            // A browser opens connections that it never uses.
        }
    }
}
