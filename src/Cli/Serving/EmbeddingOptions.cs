using System.CommandLine;
using System.Net;
using Rankmax.Grains;

namespace Rankmax.Cli.Serving;

/// <summary>What other programs may do: whose pages call the API, and where webhooks go.</summary>
internal static class EmbeddingOptions
{
    public static Option<string[]> WebhookAllow { get; } =
        List("--webhook-allow", "CIDR", "A network that webhooks may reach although it is not public.");

    public static Option<string[]> CorsOrigin { get; } =
        List("--cors-origin", "ORIGIN", "A site whose pages may call the API, such as https://app.example.org.");

    public static AddressGuard ReadGuard(ParseResult given) => new([.. Values(given, WebhookAllow).Select(text =>
        IPNetwork.TryParse(text, out var network)
            ? network
            : throw new FormatException($"--webhook-allow: {Ids.Quote(text)} is not a network such as 10.1.0.0/16 or ::1/128."))]);

    public static string[] ReadOrigins(ParseResult given) => [.. Values(given, CorsOrigin).Select(text =>
        ServerOptions.OriginOf(text)
            ?? throw new FormatException($"--cors-origin: {Ids.Quote(text)} is not an origin such as https://app.example.org."))];

    private static Option<string[]> List(string name, string valueName, string description) => new(name)
    {
        HelpName = valueName,
        Arity = ArgumentArity.OneOrMore,
        Description = $"{description} Repeat it, or use commas. [{ServerOptions.VariableOf(name)}]",
    };

    private static IEnumerable<string> Values(ParseResult given, Option<string[]> option) =>
        (given.GetValue(option) is [_, ..] values ? values : [ServerOptions.Variable(ServerOptions.VariableOf(option.Name)) ?? ""])
        .SelectMany(value => value.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries));
}
