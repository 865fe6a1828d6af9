using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using System.Text.RegularExpressions;
using Xunit;

namespace Rankmax.Support;

/// <summary>A message as the mail server read it. Headers are named in lower case.</summary>
public sealed record ReceivedMail(
    string[] Recipients, string Name, Dictionary<string, string> Headers, string Body, bool IsTaken, bool IsEncrypted)
{
    public string Link => Regex.Match(Body, @"http\S+/me/\w+").Value;
}

/// <summary>Python's aiosmtpd on loopback. <c>mail_server.py</c> says which addresses make it fail, and how.</summary>
public sealed class MailServer : IDisposable
{
    private const string Login = "office:p%40ss%20word@";

    private static readonly Lazy<string?> Python = new(() => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Select(folder => Path.Combine(folder, "python3")).Where(File.Exists).FirstOrDefault(HasModule));

    private readonly ConcurrentQueue<ReceivedMail> received = [];
    private readonly int port = Ports.Free(3);
    private readonly TemporaryFolder folder;
    private Process? process;

    /// <summary>Nothing listens until <see cref="Start"/>.</summary>
    public MailServer()
    {
        Skip.IfNot(IsInstalled, "This test needs Python's aiosmtpd.");
        folder = new();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (new CertificateRequest("CN=mail", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(Certificate, certificate.ExportCertificatePem());
        File.WriteAllText(Certificate + ".key", key.ExportPkcs8PrivateKeyPem());
    }

    public static bool IsInstalled => Python.Value is not null;

    public string Certificate => Path.Combine(folder.Path, "mail.pem");

    public string PlainUrl => $"smtp+plain://127.0.0.1:{port}";

    public string StartTlsUrl => $"smtp://{Login}127.0.0.1:{port + 1}";

    public string TlsUrl => $"smtps://{Login}127.0.0.1:{port + 2}";

    /// <summary>Every message so far, also those that it then failed.</summary>
    public IEnumerable<ReceivedMail> Received => received;

    /// <summary>Sets the variables with which a server at an address sends its mail here.</summary>
    public void Configure(Dictionary<string, string?> environment, Uri publicUrl) =>
        (environment["RANKMAX_SMTP"], environment["RANKMAX_MAIL_FROM"], environment["RANKMAX_PUBLIC_URL"]) =
            (PlainUrl, "The office <office@example.org>", publicUrl.ToString());

    public async Task Start()
    {
        var script = Path.Combine(Repository.Root, "tests", "Support", "Processes", "mail_server.py");
        process = Process.Start(
            new ProcessStartInfo(Python.Value!, [script, Certificate, Certificate + ".key", $"{port}", $"{port + 1}", $"{port + 2}"])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        process.BeginErrorReadLine();
        Assert.Equal("ready", await process.StandardOutput.ReadLineAsync().WaitAsync(RankmaxProcess.Patience));
        _ = Listen(process.StandardOutput);
    }

    /// <summary>Waits for a message that it took for an address, and that has some words in its subject.</summary>
    public async Task<ReceivedMail> Take(string address, string subject = "")
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(50))
        {
            if (received.FirstOrDefault(mail => mail.IsTaken && mail.Recipients[0] == address
                && mail.Headers["subject"].Contains(subject, StringComparison.Ordinal)) is { } found)
            {
                return found;
            }

            Assert.True(waited.Elapsed < RankmaxProcess.Patience, $"No mail came for {address}.");
        }
    }

    public void Dispose()
    {
        process?.Kill();
        process?.Dispose();
        folder.Dispose();
    }

    private static bool HasModule(string python)
    {
        using var probe = Process.Start(new ProcessStartInfo(python, ["-c", "import aiosmtpd"]) { RedirectStandardError = true })!;
        probe.WaitForExit();
        return probe.ExitCode == 0;
    }

    private async Task Listen(StreamReader output)
    {
        while (await output.ReadLineAsync() is { } line)
        {
            received.Enqueue(JsonSerializer.Deserialize<ReceivedMail>(line)!);
        }
    }
}
