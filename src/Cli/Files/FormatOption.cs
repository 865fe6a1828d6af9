using System.CommandLine;
using Rankmax.Cli.Terminal;
using Rankmax.Formats;
using Rankmax.Formats.Writing;

namespace Rankmax.Cli.Files;

/// <summary><c>--format</c>, among the formats that a command can write.</summary>
internal sealed class FormatOption : Option<string>
{
    private readonly OutputFormat[] _formats;

    public FormatOption(params OutputFormat[] formats)
        : base("--format", "-f")
    {
        _formats = formats;
        HelpName = string.Join('|', formats.Select(WireNames.Of));
        Description = "The form of the result. Default: what the name in --out ends with, or table.";
    }

    public OutputFormat Choose(ParseResult given, Destination destination)
    {
        var name = given.GetValue(this) ?? (destination.Extension is "json" or "csv" or "xlsx" ? destination.Extension : "table");
        var format = this.OneOf(name, _formats);
        return format == OutputFormat.Xlsx && destination.IsTerminal ? throw this.Refuse("a workbook needs --out FILE.xlsx") : format;
    }
}
