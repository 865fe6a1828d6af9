using System.CommandLine;
using Rankmax.Formats;

namespace Rankmax.Cli.Terminal;

/// <summary>A command that works on files and ends. It turns refusals and failures into messages and exit codes.</summary>
internal sealed class Subcommand : Command
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    /// <param name="name">What is typed after <c>rankmax</c>.</param>
    /// <param name="description">A sentence for the help.</param>
    /// <param name="symbols">Its arguments and options, in the order of the help.</param>
    /// <param name="run">Does the work and returns the exit code.</param>
    public Subcommand(string name, string description, IEnumerable<Symbol> symbols, Func<ParseResult, Task<int>> run)
        : base(name, description)
    {
        foreach (var symbol in symbols)
        {
            if (symbol is Option option)
            {
                Add(option);
            }
            else
            {
                Add((Argument)symbol);
            }
        }

        // A synchronous action leaves Ctrl+C to the system, which stops even a long solve at once.
        SetAction(given => Guard(run, given).GetAwaiter().GetResult());
    }

    private static async Task<int> Guard(Func<ParseResult, Task<int>> run, ParseResult given)
    {
        try
        {
            return await run(given);
        }
        catch (InputException refusal)
        {
            foreach (var problem in refusal.Problems)
            {
                Messages.Error(problem.ToString());
            }

            return BadInput;
        }
        catch (MarketException refusal)
        {
            Messages.Error(refusal.Message);
            return BadInput;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            Messages.Error(failure is OutOfMemoryException ? "there is not enough memory for this market" : failure.Message);
            return Failed;
        }
    }
}
