using System.CommandLine;
using System.Globalization;
using Rankmax.Formats;

namespace Rankmax.Cli.Solving;

/// <summary><c>--seed</c>, which asks for a draw.</summary>
internal sealed class SeedOption : Option<string>
{
    public SeedOption()
        : base("--seed")
    {
        HelpName = "N";
        Description = "Pick among the best allocations by lottery. The same market and seed give the same pairs.";
    }

    public long? Read(ParseResult given) => given.GetValue(this) switch
    {
        null => null,
        var text when long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seed) && seed <= Limits.Seed =>
            seed,
        var text => throw new InputException(
            InputError.Invalid, new Problem($"{Ids.Quote(text)} is not a whole number from 0 to {Limits.Seed}") { Field = Name }),
    };
}
