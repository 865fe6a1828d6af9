using System.CommandLine;
using Rankmax.Formats;

namespace Rankmax.Cli.Solving;

/// <summary><c>--protect</c>, which says what a promise is worth.</summary>
internal sealed class ProtectOption : Option<string>
{
    private static readonly string[] Words = WireNames.All(typeof(Protect));

    public ProtectOption()
        : base("--protect")
    {
        HelpName = string.Join('|', Words);
        Description = "What people who were told may count on: nothing, that very post, or that or a better one. Default: no-worse.";
    }

    public Protect? Read(ParseResult given) => given.GetValue(this) switch
    {
        null => null,
        var text when Words.IndexOf(text.ToLowerInvariant()) is >= 0 and var index => (Protect)index,
        var text => throw new InputException(
            InputError.Invalid, new Problem($"{Ids.Quote(text)} is not one of {string.Join(", ", Words)}") { Field = Name }),
    };
}
