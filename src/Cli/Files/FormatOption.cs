using System.CommandLine;
using Rankmax.Formats;
using Rankmax.Formats.Writing;

namespace Rankmax.Cli.Files;

/// <summary><c>--format</c>, among the formats that a command can write.</summary>
internal sealed class FormatOption : Option<string>
{
    private readonly Dictionary<string, OutputFormat> _formats;

    public FormatOption(params OutputFormat[] formats)
        : base("--format", "-f")
    {
        _formats = formats.ToDictionary(format => format.ToString().ToLowerInvariant(), StringComparer.OrdinalIgnoreCase);
        HelpName = string.Join('|', _formats.Keys);
        Description = "The form of the result. Default: what the name in --out ends with, or table.";
    }

    public OutputFormat Choose(ParseResult given, Destination destination)
    {
        var name = given.GetValue(this) ?? (destination.Extension is "json" or "csv" or "xlsx" ? destination.Extension : "table");
        if (!_formats.TryGetValue(name, out var format))
        {
            throw Refuse($"{Ids.Quote(name)} is not one of {string.Join(", ", _formats.Keys)}");
        }

        return format == OutputFormat.Xlsx && destination.IsTerminal ? throw Refuse("a workbook needs --out FILE.xlsx") : format;
    }

    private InputException Refuse(string reason) => new(InputError.Invalid, new Problem(reason) { Field = Name });
}
