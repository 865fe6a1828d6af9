using System.CommandLine;
using System.Globalization;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Cli.Serving;

/// <summary>The options of the commands that run a server. Each falls back to an environment variable named after it.</summary>
internal static class ServerOptions
{
    public static Option<string> Data { get; } = Text("--data", "DIR", "The folder that holds the data.", "rankmax-data");

    public static Option<string> Urls { get; } =
        Text("--urls", "URL", "Where to listen. Separate several with ;", "http://127.0.0.1:5080");

    public static Option<string> MaxMarkets { get; } =
        Text("--max-markets", "N", "A tenant's quota of markets.", Quotas.Default.Markets);

    public static Option<string> MaxRankedPairs { get; } =
        Text("--max-ranked-pairs", "N", "A tenant's quota of ranked pairs, in all its markets.", Quotas.Default.RankedPairs);

    public static Option<string> MaxRequestsPerSecond { get; } =
        Text("--max-requests-per-second", "N", "A tenant's quota of requests.", Quotas.Default.RequestsPerSecond);

    public static Option<bool> NewAdminKey { get; } = new("--new-admin-key")
    {
        Description = "Replace a lost admin key, and print the new one. [RANKMAX_NEW_ADMIN_KEY]",
        DefaultValueFactory = _ => Variable("RANKMAX_NEW_ADMIN_KEY") is "true" or "1",
    };

    /// <summary>It has no flag, since other users of a machine can read command lines.</summary>
    public static string? AdminKey => Variable("RANKMAX_ADMIN_KEY")?.Trim();

    public static string ReadFolder(ParseResult given) => given.GetRequiredValue(Data) is { Length: > 0 } data
        ? Path.GetFullPath(data)
        : throw new FormatException("--data: the folder's name is empty.");

    public static Quotas ReadQuotas(ParseResult given) => new(
        Number(given, MaxMarkets, 0, long.MaxValue),
        Number(given, MaxRankedPairs, 0, long.MaxValue),
        Number(given, MaxRequestsPerSecond, 1, int.MaxValue));

    public static long Number(ParseResult given, Option<string> option, long least, long most) =>
        long.TryParse(given.GetValue(option), NumberStyles.None, CultureInfo.InvariantCulture, out var number) && least <= number
            && number <= most
            ? number
            : throw new FormatException(
                $"{option.Name}: {Ids.Quote(given.GetValue(option))} is not a whole number from {least} to {most}.");

    public static Option<string> Text(string name, string valueName, string description, object? usual)
    {
        var variable = VariableOf(name);
        return new(name)
        {
            HelpName = valueName,
            Description = $"{description} [{variable}]",
            DefaultValueFactory = _ => Variable(variable) ?? Convert.ToString(usual, CultureInfo.InvariantCulture)!,
        };
    }

    /// <summary>An address of the web without its last slash, or null if it has a path or a password.</summary>
    public static string? OriginOf(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
            ? url.GetLeftPart(UriPartial.Authority)
            : null;

    public static string VariableOf(string option) => "RANKMAX_" + option[2..].Replace('-', '_').ToUpperInvariant();

    public static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { } value && value.Trim() != "" ? value : null;
}
