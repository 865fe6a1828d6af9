using System.CommandLine;
using System.Globalization;
using Rankmax.Formats;

namespace Rankmax.Cli.Terminal;

/// <summary>Checks what was typed for an option. The parser takes it as text, since its own refusals name .NET's types.</summary>
internal static class OptionValues
{
    public static InputException Refuse(this Option option, string reason) =>
        new(InputError.Invalid, new Problem(reason) { Field = option.Name });

    /// <summary>Null if the option is not given.</summary>
    public static long? WholeNumber(this Option<string> option, ParseResult given, long least, long most) => given.GetValue(option) switch
    {
        null => null,
        var text when long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var n) && n >= least && n <= most => n,
        var text => throw option.Refuse($"{Ids.Quote(text)} is not a whole number from {least} to {most}"),
    };

    /// <summary>The value that a word spells, in any letter case.</summary>
    public static T OneOf<T>(this Option option, string word, T[] values)
        where T : struct, Enum => Array.ConvertAll(values, WireNames.Of).IndexOf(word.ToLowerInvariant()) is >= 0 and var index
            ? values[index]
            : throw option.Refuse($"{Ids.Quote(word)} is not one of {string.Join(", ", values.Select(WireNames.Of))}");
}
