using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Rankmax.Cli.Terminal;

/// <summary>Parses the arguments and runs a command. A mistake in them gets a short message and exit code 2.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);

        // A file's name may start with @, so that sign must not stand for a list of arguments.
        var given = root.Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (given.Action is not ParseErrorAction)
        {
            return await given.InvokeAsync();
        }

        var command = given.CommandResult.Command;
        foreach (var mistake in Mistakes(given))
        {
            Messages.Error(mistake);
        }

        Messages.Note(command == root ? "See rankmax --help." : $"See rankmax {command.Name} --help.");
        return Subcommand.BadInput;
    }

    private static IEnumerable<string> Mistakes(ParseResult given)
    {
        // An unknown option is taken for FILE if it comes first, and the parser then blames the real file.
        var command = given.CommandResult.Command;
        if (given.Tokens.FirstOrDefault(
            token => token is { Type: not System.CommandLine.Parsing.TokenType.Option, Value: ['-', '-', _, ..] }) is { } option)
        {
            return [$"{command.Name} has no option {Ids.Quote(option.Value)}"];
        }

        return command is RootCommand && given.UnmatchedTokens is [var first, ..]
            ? [$"{Ids.Quote(first)} is not a command; the commands are {string.Join(", ", command.Subcommands.Select(c => c.Name))}"]
            : given.Errors.Select(error => error.Message);
    }

    private sealed class HelpWithExamples(HelpAction help) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var (command, output) = (parseResult.CommandResult.Command, parseResult.InvocationConfiguration.Output);
            using var plain = new StringWriter();
            parseResult.InvocationConfiguration.Output = plain;
            var exitCode = help.Invoke(parseResult);
            output.Write(OptionGroups.Regroup(plain.ToString(), command));

            var examples = command is RootCommand
                ? command.Subcommands.SelectMany(each => Examples.Of(each).Take(1))
                : Examples.Of(command);
            output.WriteLine(string.Join($"{Environment.NewLine}  ", examples.Prepend("Examples:")));
            return exitCode;
        }
    }
}
