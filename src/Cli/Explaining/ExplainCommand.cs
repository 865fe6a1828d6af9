using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json;
using Rankmax.Cli.Files;
using Rankmax.Cli.Solving;
using Rankmax.Cli.Terminal;
using Rankmax.Formats;
using Rankmax.Formats.Json;
using Rankmax.Formats.Reading;
using Rankmax.Formats.Writing;

namespace Rankmax.Cli.Explaining;

/// <summary>Answers one question about the allocation that <c>solve</c> prints for the same files and options.</summary>
internal static class ExplainCommand
{
    private const int UsualLimit = 10;

    private static readonly Argument<string> Applicant = new("APPLICANT")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "Whose choices to explain: their id, or their name or email among the details.",
    };

    private static readonly Option<string> Post =
        new("--post") { HelpName = "POST", Description = "Say why a post is full, empty or below its minimum." };

    private static readonly Option<bool> ExtraSeats =
        new("--extra-seats") { Description = "List the posts and groups where one more seat would help, best first." };

    private static readonly Option<string> Limit =
        new("--limit") { HelpName = "N", Description = $"The most extra seats to list. Default: {UsualLimit}." };

    private static readonly Option<bool> Moves =
        new("--moves") { Description = "Also show who would move for each choice. This names other applicants." };

    private static readonly FormatOption Format = new(OutputFormat.Table, OutputFormat.Json);

    public static Command Create() => new Subcommand(
        "explain",
        "Say why an applicant or a post has what solve gives it, or where one more seat would help.",
        [MarketInput.File, Applicant, Moves, Post, ExtraSeats, Limit, Format, Destination.Out, .. Job.Options],
        RunAsync);

    private static async Task<int> RunAsync(ParseResult given)
    {
        CheckQuestion(given);
        var destination = Destination.Of(given, Destination.Out, Job.Paths(given));
        var (format, limit) = (Format.Choose(given, destination), (int)(Limit.WholeNumber(given, 1, int.MaxValue) ?? UsualLimit));
        var job = new Job(given);
        var market = job.Solve().Market;

        var (json, lines) = job.Input.Use("Explaining", _ => Answer(given, market, limit, job.Input.IsDocument));
        await destination.WriteAsync(output => AllocationWriter.WriteLinesAsync(
            output, format == OutputFormat.Json ? [JsonSerializer.Serialize(json, MarketJson.Indented)] : lines));
        return Subcommand.Done;
    }

    private static (object Json, IEnumerable<string> Lines) Answer(ParseResult given, Market market, int limit, bool exactNames)
    {
        if (given.GetValue(Applicant) is { } name)
        {
            var explanation = market.ExplainApplicant(TypedName.OfApplicant(name, market, exactNames));
            return (explanation, ExplanationText.Lines(explanation, market, given.GetValue(Moves)));
        }

        if (given.GetValue(Post) is { } post)
        {
            var explanation = market.ExplainPost(TypedName.OfPost(post, market, exactNames));
            return (explanation, [explanation.Text]);
        }

        var seats = market.FindExtraSeats(limit);
        return (new { Items = seats }, ExplanationText.Lines(seats));
    }

    private static void CheckQuestion(ParseResult given)
    {
        var (applicant, seats) = (given.GetValue(Applicant), given.GetValue(ExtraSeats));
        var fault = new[] { applicant is not null, given.GetValue(Post) is not null, seats }.Count(asked => asked) switch
        {
            _ when applicant is ['-', '-', _, ..] && given.Tokens.All(token => token.Type != TokenType.DoubleDash) =>
                $"explain has no option {Ids.Quote(applicant)}",
            0 => "say what to explain: an APPLICANT after the file, --post POST or --extra-seats",
            > 1 => "ask about one thing at a time: an APPLICANT, --post or --extra-seats",
            _ when given.GetValue(Limit) is not null && !seats => "--limit goes with --extra-seats",
            _ when given.GetValue(Moves) && applicant is null => "--moves goes with an APPLICANT",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(InputError.Invalid, new Problem(fault));
        }
    }
}
