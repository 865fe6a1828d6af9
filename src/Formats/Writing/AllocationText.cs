using System.Text;
using Wcwidth;

namespace Rankmax.Formats.Writing;

/// <summary>Allocations and comparisons as aligned text.</summary>
internal static class AllocationText
{
    private const int BarWidth = 30;
    private const int WidestColumn = 48;

    public static IEnumerable<string> Lines(Report report)
    {
        var allocation = report.Allocation;
        var pairs = allocation.Pairs.Length == report.Placed ? "" : $" in {Prose.Count(allocation.Pairs.Length, "pair")}";
        IEnumerable<string> lines =
        [
            $"Placed {Prose.Number(report.Placed)} of {Prose.Count(report.Applicants, "applicant")}{pairs} ({allocation.Objective.Name()})."
        ];
        if (!allocation.Pairs.IsEmpty)
        {
            var rows = allocation.Pairs.Select(
                pair => new[] { pair.Applicant, pair.Post, $"{pair.Rank}", report.IsPinned(pair) ? "pinned" : "" });
            lines = lines
                .Append("")
                .Concat(Align(Tally(report), "<><"))
                .Append("")
                .Concat(Align(rows.Prepend(["Applicant", "Post", "Rank", ""]), "<<><"));
        }

        if (!allocation.Unmatched.IsEmpty)
        {
            lines = lines.Concat(["", $"Left out ({Prose.Number(allocation.Unmatched.Length)}):"])
                .Concat(allocation.Unmatched.Select(id => "  " + id));
        }

        if (!allocation.Shortfalls.IsEmpty)
        {
            lines = lines.Concat(["", $"Below their minimum ({Prose.Number(allocation.Shortfalls.Length)}):"])
                .Concat(
                    Align(allocation.Shortfalls.Select(s => new[] { "  " + s.Post, $"{Prose.Number(s.Missing)} short" }), "<>"));
        }

        return lines;
    }

    public static IEnumerable<string> Lines(Comparison comparison)
    {
        var results = comparison.Objectives;
        List<string[]> rows =
        [
            ["", .. results.Select(result => result.Objective.Name())],
            Row("Placed", result => comparison.Applicants - result.Unmatched),
            Row("Left out", result => result.Unmatched),
        ];
        if (results.Any(result => result.Pairs != comparison.Applicants - result.Unmatched))
        {
            rows.Add(Row("Pairs", result => result.Pairs));
        }

        rows.AddRange(Enumerable.Range(0, results.Max(result => result.WorstRank))
            .Select(i => Row($"{Report.Ordinal(i + 1)} choice", result => result.Signature.ElementAtOrDefault(i))));
        rows.Add(Row("Worst rank", result => result.WorstRank));
        rows.Add(Row("Sum of ranks", result => result.RankSum));
        if (results.Any(result => result.Shortfall > 0))
        {
            rows.Add(Row("Seats below a minimum", result => result.Shortfall));
        }

        return Align(rows, "<" + new string('>', results.Length));

        string[] Row(string label, Func<ObjectiveResult, long> value) =>
            [label, .. results.Select(result => Prose.Number(value(result)))];
    }

    private static IEnumerable<string[]> Tally(Report report)
    {
        var counts =
            report.Allocation.Signature.Select((count, i) => (Label: $"{Report.Ordinal(i + 1)} choice", Count: count)).ToList();
        if (report.UnrankedPins > 0)
        {
            counts.Add(("Pinned, not ranked", report.UnrankedPins));
        }

        var most = counts.Max(row => row.Count);
        return counts.Select(row => new[]
        {
            row.Label, Prose.Number(row.Count), new string('#', (int)Math.Ceiling((double)BarWidth * row.Count / most)),
        });
    }

    /// <summary>
    /// Pads cells to the left or right, as <paramref name="sides"/> says. It walks the rows twice, and keeps none.
    /// </summary>
    public static IEnumerable<string> Align(IEnumerable<string[]> rows, string sides)
    {
        var widths = new int[sides.Length];
        foreach (var row in rows)
        {
            for (var i = 0; i < widths.Length; i++)
            {
                widths[i] = Math.Max(widths[i], Math.Min(WidthOf(row[i]), WidestColumn));
            }
        }

        var line = new StringBuilder();
        foreach (var row in rows)
        {
            line.Clear();
            for (var i = 0; i < widths.Length; i++)
            {
                var padding = Math.Max(0, widths[i] - WidthOf(row[i]));
                line.Append(' ', sides[i] == '>' ? padding : 0).Append(row[i]).Append(' ', sides[i] == '>' ? 2 : padding + 2);
            }

            yield return line.ToString().TrimEnd();
        }
    }

    private static int WidthOf(string text) => Ascii.IsValid(text) ? text.Length : Math.Max(0, UnicodeCalculator.GetWidth(text));
}
