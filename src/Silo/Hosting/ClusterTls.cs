using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace Rankmax.Silo;

/// <summary>
/// Mutual TLS on the silo and gateway ports. Silos call each other by address, so a certificate's names are not checked: any
/// that is trusted is a member's.
/// </summary>
/// <param name="own">This process's certificate, with its private key.</param>
/// <param name="authorities">Who signs the members' certificates. If it is empty, they all have the same one.</param>
public sealed class ClusterTls(X509Certificate2 own, X509Certificate2Collection authorities)
{
    /// <summary>Why a process with this certificate would be turned away, or null.</summary>
    public string? FindFault(X509Certificate2 certificate)
    {
        if (DateTime.Now < certificate.NotBefore || DateTime.Now > certificate.NotAfter)
        {
            return $"it is valid only from {certificate.NotBefore.ToUniversalTime():u} to {certificate.NotAfter.ToUniversalTime():u}";
        }

        if (authorities.Count == 0)
        {
            return certificate.RawDataMemory.Span.SequenceEqual(own.RawDataMemory.Span) ? null : "it is not the cluster's";
        }

        using var chain = new X509Chain
        {
            ChainPolicy =
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
                DisableCertificateDownloads = true,
            },
        };
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        return chain.Build(certificate) ? null : "the cluster's authority has not signed it";
    }

    public void Secure(ISiloBuilder silo) => silo.UseTls(Configure);

    public void Secure(IClientBuilder client) => client.UseTls(Configure);

    private void Configure(TlsOptions options)
    {
        options.LocalCertificate = own;
        options.RemoteCertificateMode = options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (certificate, _, _) => FindFault(certificate) is null;
        options.OnAuthenticateAsClient = (_, handshake) => handshake.TargetHost = "rankmax";
    }
}
