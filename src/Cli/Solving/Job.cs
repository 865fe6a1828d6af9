using System.Collections.Immutable;
using System.CommandLine;
using System.Diagnostics;
using Rankmax.Cli.Files;
using Rankmax.Cli.Terminal;
using Rankmax.Formats;
using Rankmax.Formats.Reading;

namespace Rankmax.Cli.Solving;

/// <summary>A solved market.</summary>
/// <param name="Market">The market, with its matching.</param>
/// <param name="Document">The same market as a document.</param>
/// <param name="Told">The earlier result, if one was given.</param>
/// <param name="Closures">What run or close did, if it was asked for.</param>
/// <param name="SolveSeconds">All the time from the document to the matching, ids and warm-up included, but for the changes.</param>
/// <param name="ChangeSeconds">The time of the changes.</param>
internal sealed record Solution(
    Market Market, MarketDocument Document, ImmutableArray<Pair>? Told, ClosurePlan? Closures, double SolveSeconds, double ChangeSeconds);

/// <summary>
/// The market that a command line describes, and how its matching is found. Every command goes through here, so the same
/// files and options give each of them the same pairs.
/// </summary>
internal sealed class Job
{
    private static readonly Option<string> Seed = new("--seed")
    {
        HelpName = "N",
        Description = "Pick among the best allocations by lottery. The same market and seed give the same pairs.",
    };

    private static readonly Option<bool> RunOrClose =
        new("--run-or-close") { Description = "Close posts that cannot reach their minimum, at the least cost to everybody." };

    private static readonly Option<string> Told = new("--told")
    {
        HelpName = "FILE",
        Description = "An earlier result, as csv, xlsx or json. Its pairs are promised, and the fewest of them move.",
    };

    private static readonly Option<string> ProtectOption = new("--protect")
    {
        HelpName = string.Join('|', WireNames.All(typeof(Protect))),
        Description = "What people who were told may count on: nothing, that very post, or that or a better one. Default: no-worse.",
    };

    private readonly long? _seed;
    private readonly bool _runOrClose;
    private readonly Protect _protect;
    private readonly ToldFile? _toldFile;
    private ImmutableArray<Pair>? _told;

    public Job(ParseResult given)
    {
        HeadStart.Take(given.GetRequiredValue(MarketInput.File));
        var protect = given.GetValue(ProtectOption) is { } word ? ProtectOption.OneOf(word, Enum.GetValues<Protect>()) : default(Protect?);
        (_seed, _runOrClose, _protect) = (Seed.WholeNumber(given, 0, Limits.Seed), given.GetValue(RunOrClose), protect ?? Protect.NoWorse);
        _toldFile = given.GetValue(Told) is { } path ? new ToldFile(Source.Load(path)) : null;
        Changes = ChangesFile.Read(given.GetValue(ChangesFile.Option));

        var input = MarketInput.Read(given);
        var read = input.Document;
        if (protect is not null && _toldFile is null && read.Promised is null)
        {
            throw ProtectOption.Refuse("nothing was promised. Give the earlier result with --told.");
        }

        Input = protect is null || _toldFile is not null ? input : input with { Document = read with { Protect = protect } };
    }

    public static IEnumerable<Option> Options => [Seed, RunOrClose, Told, ProtectOption, ChangesFile.Option, .. MarketInput.Options];

    public MarketInput Input { get; }

    public ChangesFile Changes { get; }

    public static string?[] Paths(ParseResult given) =>
        [.. MarketInput.Paths(given), given.GetValue(ChangesFile.Option), given.GetValue(Told)];

    /// <summary>The market after its changes, promises and closings. It is solved only if one of those needs that.</summary>
    public MarketDocument Describe(Objective? objective = null) => Changes.Changes.IsEmpty && !_runOrClose
        ? Input.Use("Checking", document => WithPromises(Market.Check(document with { Objective = objective ?? document.Objective })))
        : Solve(objective).Document;

    /// <summary>Solves or draws, applies the changes, turns to what people were told, and then closes posts.</summary>
    public Solution Solve(Objective? objective = null)
    {
        var start = Stopwatch.GetTimestamp();
        var document = Input.Document with { Objective = objective ?? Input.Document.Objective };
        var (market, changeSeconds) = (default(Market), 0.0);
        if (!Changes.Changes.IsEmpty)
        {
            market = Input.Use("Solving", _ => new Market(document, _seed));
            changeSeconds = Changes.ApplyTo(market);
            document = market.GetDocument();
        }

        if (market is null || _toldFile is not null)
        {
            market = Input.Use("Solving", _ => Settle(document = WithPromises(document)));
        }

        var plan = _runOrClose ? Input.Use("Choosing what runs", _ => market.PlanClosures()) : null;
        if (plan is { Changes.IsEmpty: false })
        {
            market.Apply(plan.Changes.AsSpan());
            document = market.GetDocument();

            // Nobody was told of the matching before the closings, so it must not decide a tie.
            if (_toldFile is not null || (_seed is not null && Changes.Changes.IsEmpty))
            {
                market = Input.Use("Solving", _ => Settle(document));
            }
        }

        return new(market, document, _told, plan, Stopwatch.GetElapsedTime(start).TotalSeconds - changeSeconds, changeSeconds);
    }

    private MarketDocument WithPromises(MarketDocument document)
    {
        if (_toldFile is null)
        {
            return document;
        }

        document = document.Posts is null ? Market.Check(document) : document;
        _told ??= _toldFile.PairsIn(document, warning => Messages.Warning(warning.ToString()));
        return document with { Protect = _protect, Promised = Promises.StillAllowed(_told.Value, document) };
    }

    private Market Settle(MarketDocument document) => _told is null ? new Market(document, _seed) : Promises.Keep(document, _seed);
}
