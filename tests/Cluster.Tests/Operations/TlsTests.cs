using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Rankmax.Silo;

namespace Rankmax.Cluster.Tests;

public sealed class TlsTests : IDisposable
{
    private const string Certificate = "RANKMAX_CLUSTER_CERTIFICATE";
    private const string Authority = "RANKMAX_CLUSTER_AUTHORITY";

    private readonly TemporaryFolder folder = new();
    private readonly X509Certificate2 authority = Issue("authority", null);

    public void Dispose()
    {
        authority.Dispose();
        folder.Dispose();
    }

    [SkippableFact]
    public async Task With_mutual_TLS_only_processes_with_a_signed_certificate_join_or_call()
    {
        var (member, stranger) = (Issue("member", authority), Issue("stranger", null));
        await using var cluster = new Deployment
        {
            Environment = { [Certificate] = Save(member), [Authority] = Save(authority, withKey: false), ["RANKMAX_PROBE_SECONDS"] = "30" },
        };
        cluster.Connection += Postgres.Patiently;
        var silos = await cluster.Start();
        await using (var writers = await Writers.Start(await cluster.NewTenant(), 20))
        {
            await writers.StopAndCheck();
            await Eventually.Holds(async () => (await Task.WhenAll(silos.Select(silo => silo.Monitor.ActiveMarkets()))).Min() > 0);
        }

        foreach (var port in new[] { silos[0].SiloPort, silos[0].GatewayPort })
        {
            await ExpectHangUp(port, member, shown: null);
            await ExpectHangUp(port, member, stranger);
        }

        Assert.Equal(0, await cluster.Frontend.Stop());
        cluster.Environment[Certificate] = cluster.Environment[Authority] = null;
        var (frontend, silo) = (cluster.LaunchFrontend(), cluster.LaunchSilo());
        await Eventually.Holds(() => frontend.Errors.Contains("no silo answers", StringComparison.Ordinal)
            && silo.Process.Errors.Contains("has neither answered", StringComparison.Ordinal));
        (await cluster.Admin.Get("/v1/tenants")).Expect(503);
        await silo.WaitForReadiness(503);
        Assert.Equal(2, await cluster.Redis.CountActiveSilos());
    }

    [Fact]
    public void A_certificate_is_trusted_only_if_it_is_signed_or_shared_and_in_date()
    {
        var (own, other) = (Issue("own", authority), Issue("other", authority));
        var (signed, shared) = (new ClusterTls(own, [authority]), new ClusterTls(own, []));

        Assert.Null(signed.FindFault(other));
        Assert.Null(shared.FindFault(own));
        Assert.Contains("not signed", signed.FindFault(Issue("own", Issue("authority", null))));
        Assert.Contains("not the cluster's", shared.FindFault(other));
        Assert.Contains("valid only", signed.FindFault(Issue("old", authority, hoursLeft: -1)));
    }

    [Fact]
    public async Task A_certificate_that_cannot_work_is_refused_in_one_line()
    {
        var (stranger, trusted) = (Save(Issue("stranger", null)), Save(authority, withKey: false));
        (string Cause, string[] Arguments)[] cases =
        [
            ("--cluster-certificate: it is missing", ["--cluster-authority", trusted]),
            ("whose private key", ["--cluster-certificate", trusted]),
            ("has not signed it", ["--cluster-certificate", stranger, "--cluster-authority", trusted]),
        ];

        foreach (var (cause, arguments) in cases)
        {
            var (code, _, errors) = await Programs.RunRankmax(["frontend", "--redis", $"127.0.0.1:{Ports.Free()}", .. arguments]);
            Assert.Equal(2, code);
            Assert.Contains(cause, Assert.Single(errors.Split('\n')));
        }
    }

    private static X509Certificate2 Issue(string name, X509Certificate2? issuer, int hoursLeft = 12)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(issuer is null, false, 0, true));
        var now = DateTimeOffset.UtcNow;
        return issuer is null
            ? request.CreateSelfSigned(now.AddDays(-1), now.AddDays(1))
            : request.Create(issuer, now.AddHours(-12), now.AddHours(hoursLeft), RandomNumberGenerator.GetBytes(8)).CopyWithPrivateKey(key);
    }

    /// <summary>The port speaks TLS with its own certificate, and ends the connection before it has said anything.</summary>
    private static async Task ExpectHangUp(int port, X509Certificate2 own, X509Certificate2? shown)
    {
        using var client = new TcpClient("127.0.0.1", port);
        await using var tls = new SslStream(client.GetStream());
        var sawOwn = false;
        try
        {
            await tls.AuthenticateAsClientAsync(new SslClientAuthenticationOptions
            {
                TargetHost = "rankmax",
                ClientCertificateContext = shown is null ? null : SslStreamCertificateContext.Create(shown, null, offline: true),
                RemoteCertificateValidationCallback = (_, theirs, _, _) => sawOwn = own.Equals(theirs),
            });
            Assert.Equal(0, await tls.ReadAsync(new byte[1]).AsTask().WaitAsync(RankmaxProcess.Patience));
        }
        catch (Exception refused) when (refused is IOException or AuthenticationException)
        {
        }

        Assert.True(sawOwn);
    }

    private string Save(X509Certificate2 certificate, bool withKey = true)
    {
        var path = Path.Combine(folder.Path, Guid.NewGuid().ToString("N"));
        File.WriteAllText(
            path, $"{certificate.ExportCertificatePem()}\n{(withKey ? certificate.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem() : "")}");
        return path;
    }
}
