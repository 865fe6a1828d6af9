using Rankmax.Formats.Layouts;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Judging;

/// <summary>
/// Chooses among the readings that the layouts propose. First go those whose market is flawed, then those whose names the list
/// of posts lacks, then those with less evidence. If that does not leave exactly one, the user is asked.
/// </summary>
internal static class Judge
{
    /// <summary>Null if nothing was proposed.</summary>
    /// <exception cref="InputException">Every likely reading is flawed, or several are equally good.</exception>
    public static Proposal? Choose(Table table, List<Proposal> proposals, List<Column> free)
    {
        var sketches = proposals.ConvertAll(proposal => new Sketch(table, proposal));
        var flaws = sketches.ToDictionary(sketch => sketch, sketch => sketch.FindFlaw(Spare(sketch.Reading, proposals, free)));
        var sound = sketches.FindAll(sketch => flaws[sketch] is null);
        if (sketches.Except(sound).MaxBy(sketch => sketch.Reading.Evidence) is { } flawed
            && sound.TrueForAll(sketch => sketch.Reading.Evidence == Evidence.Faint && flawed.Reading.Evidence > Evidence.Faint))
        {
            return Overrule(table, flawed.Reading, flaws[flawed]!);
        }

        // A lone column with listed names, such as last year's post, does not outweigh lists whose names are only misspelt.
        var listed = sound.Where(sketch => sketch.IsListed).Select(sketch => sketch.Size).DefaultIfEmpty(-1).Max();
        var likely = sound.Where(sketch => sketch.IsListed || sketch.Size >= 2 * listed).Select(sketch => sketch.Reading).ToList();
        var strongest = likely.Select(reading => reading.Evidence).DefaultIfEmpty().Max();
        return likely.FindAll(reading => reading.Evidence == strongest) switch
        {
            [] => null,
            [var only] => only,
            var equals => throw Ambiguous(table, equals),
        };
    }

    /// <summary>Another set of the same questions, such as the afternoon's choices, is a rival and no sign of a misreading.</summary>
    private static IEnumerable<Column> Spare(Proposal reading, List<Proposal> all, List<Column> free) => free
        .Except(all.Where(other => other.Layout == reading.Layout && other.Evidence >= reading.Evidence).SelectMany(other => other.Columns))
        .Where(column => !column.IsRemark && !column.Phrase.Has(Sense.Refusal | Sense.Exclusion));

    /// <summary>Whoever has given both the layout and its columns has the last word.</summary>
    private static Proposal Overrule(Table table, Proposal reading, string flaw)
    {
        var text = $"with {Describe(reading)}, {flaw}";
        if (table.Cells.Options is not { Layout: not null, Columns.IsEmpty: false })
        {
            throw table.Place.Refuse($"{text}. Say how the file is set out with --layout, and where the choices are with --columns.");
        }

        table.Warn(table.Place, $"{text}. Check --layout and --columns.");
        return reading;
    }

    private static InputException Ambiguous(Table table, List<Proposal> readings) => table.Place.Refuse(
        $"the choices can be read in more than one way: {string.Join(", or ", readings.Take(4).Select(Describe))}. Choose with "
            + (readings.DistinctBy(reading => reading.Layout).Count() == readings.Count ? "--layout." : "--columns."));

    private static string Describe(Proposal reading) => reading.Columns switch
    {
        [] => "no column",
        [var only] => only.Label,
        var several => $"{several[0].Label} to {several[^1].Label}",
    } + $" as {WireNames.Of(reading.Layout)}";
}
