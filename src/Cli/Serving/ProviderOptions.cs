using System.CommandLine;
using Rankmax.Frontend;

namespace Rankmax.Cli.Serving;

/// <summary>The options that let members sign in through OpenID Connect.</summary>
internal static class ProviderOptions
{
    private static readonly Option<string> Issuer =
        ServerOptions.Text("--oidc-issuer", "URL", "The OpenID Connect provider through which members sign in.", null);

    private static readonly Option<string> ClientId = ServerOptions.Text(
        "--oidc-client-id", "ID", "This server's name there. Set RANKMAX_OIDC_CLIENT_SECRET to its secret.", null);

    public static Option[] All { get; } = [Issuer, ClientId];

    public static IdentityProvider? Read(ParseResult given) => (given.GetValue(Issuer), given.GetValue(ClientId)) switch
    {
        (null or "", null or "") => null,
        (null or "", _) => throw new FormatException($"{ClientId.Name}: give {Issuer.Name} too."),
        (_, null or "") => throw new FormatException($"{Issuer.Name}: give {ClientId.Name} too."),
        var (issuer, client) => new(Address(issuer), client, ServerOptions.Variable("RANKMAX_OIDC_CLIENT_SECRET")?.Trim()),
    };

    private static Uri Address(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "https" } or { Scheme: "http", IsLoopback: true }
            ? url
            : throw new FormatException(
                $"{Issuer.Name}: {Ids.Quote(text)} is not an address such as https://login.example.org. Only loopback may use http.");
}
