using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Rankmax.Cli.Serving;
using Rankmax.Silo;

namespace Rankmax.Cli.Clustering;

/// <summary>The options that turn on mutual TLS between the processes of a cluster.</summary>
internal static class CertificateOptions
{
    private static readonly string[] BothUses = ["1.3.6.1.5.5.7.3.1", "1.3.6.1.5.5.7.3.2"];

    private static readonly Option<string> Certificate = ServerOptions.Text(
        "--cluster-certificate", "FILE", "A PEM certificate. With one, silos and frontends speak only mutual TLS.", "");

    private static readonly Option<string> Key =
        ServerOptions.Text("--cluster-key", "FILE", "The certificate's private key, if it is in a file of its own.", "");

    private static readonly Option<string> Authority = ServerOptions.Text(
        "--cluster-authority", "FILE", "Who signs the members' certificates, unless they all share one.", "");

    public static Option[] All => [Certificate, Key, Authority];

    /// <summary>Null if TLS is off.</summary>
    public static ClusterTls? Read(ParseResult given)
    {
        var (certificate, key, authority) = (ReadText(given, Certificate), ReadText(given, Key), ReadText(given, Authority));
        if (certificate is null)
        {
            return key is null && authority is null
                ? null
                : throw new FormatException($"{Certificate.Name}: it is missing, and {(key is null ? Authority : Key).Name} needs it.");
        }

        var own = Parse(Certificate, $"a PEM certificate whose private key is in that file or in {Key.Name}", () =>
        {
            // Windows cannot use a key for TLS that was read from PEM.
            using var read = X509Certificate2.CreateFromPem(certificate, key ?? certificate);
            return X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), null);
        });
        var tls = new ClusterTls(own, authority is null ? [] : Parse(Authority, "a PEM certificate", () =>
        {
            X509Certificate2Collection all = [];
            all.ImportFromPem(authority);
            return all.Count > 0 ? all : throw new CryptographicException();
        }));
        var lacksUse = own.Extensions.OfType<X509EnhancedKeyUsageExtension>()
            .Any(uses => BothUses.Except(uses.EnhancedKeyUsages.Cast<Oid>().Select(use => use.Value)).Any());
        return (lacksUse ? "its extended key usage must allow both serverAuth and clientAuth" : tls.FindFault(own)) is { } fault
            ? throw new FormatException($"{Certificate.Name}: {fault}.")
            : tls;
    }

    private static string? ReadText(ParseResult given, Option<string> option) =>
        given.GetValue(option) is not { Length: > 0 } path ? null
        : File.Exists(path) ? File.ReadAllText(path)
        : throw new FormatException($"{option.Name}: there is no file {path}.");

    private static T Parse<T>(Option<string> option, string expected, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (Exception bad) when (bad is CryptographicException or ArgumentException)
        {
            throw new FormatException($"{option.Name}: it is not {expected}.");
        }
    }
}
