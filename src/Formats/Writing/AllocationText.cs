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
            lines = lines.Append("").Concat(Align(Tally(report), "<><")).Append("").Concat(Pairs(report));
        }

        List<string[]> shortfalls =
        [
            .. report.Shortfalls.Select(one => new[]
            {
                report.Label(one.Subject),
                $"{Prose.Number(one.Missing)} short",
                one.Subject.Kind == ItemKind.Post ? "" : WireNames.Of(one.Subject.Kind),
            }),
        ];
        return lines
            .Concat(Section("Left out", [.. allocation.Unmatched.Select(id => new[] { report.Label(new(ItemKind.Applicant, id)) })], "<"))
            .Concat(Section("Closed", [.. report.ClosedPosts.Select(id => new[] { report.Label(new(ItemKind.Post, id)) })], "<"))
            .Concat(Section("Below their minimum", shortfalls, "<><"))
            .Concat(Moves(report));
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
        if (results.DistinctBy(result => result.Pairs - result.Signature.Sum()).Count() > 1)
        {
            rows.Add(Row("Not ranked", result => result.Pairs - result.Signature.Sum()));
        }

        rows.Add(Row("Worst rank", result => result.WorstRank));
        rows.Add(Row("Sum of ranks", result => result.RankSum));
        if (results.Any(result => result.Shortfall > 0))
        {
            rows.Add(Row("Seats below a minimum", result => result.Shortfall));
        }

        if (results.Any(result => result.Closed > 0))
        {
            rows.Add(Row("Closed posts", result => result.Closed));
        }

        if (results.Any(result => result.Moved is not null))
        {
            rows.Add(Row("To be told", result => result.Moved ?? 0));
        }

        return Align(rows, "<" + new string('>', results.Length));

        string[] Row(string label, Func<ObjectiveResult, long> value) =>
            [label, .. results.Select(result => Prose.Number(value(result)))];
    }

    private static IEnumerable<string> Pairs(Report report)
    {
        var rows = report.Allocation.Pairs.Select(pair => new[]
        {
            pair.Applicant, report.Label(new(ItemKind.Post, pair.Post)), $"{pair.Rank}",
            report.IsPinned(pair) ? "pinned" : pair.Rank is null ? "not ranked" : "",
        });
        return report.NamesApplicants
            ? Align(
                rows.Select(string[] (row) => [row[0], Report.OneLine(report.NameOf(new(ItemKind.Applicant, row[0]))), .. row[1..]])
                    .Prepend(["Applicant", "Name", "Post", "Rank", ""]),
                "<<<><")
            : Align(rows.Prepend(["Applicant", "Post", "Rank", ""]), "<<><");
    }

    private static IEnumerable<string> Moves(Report report) => report.Moves switch
    {
        null => [],
        [] => ["", "Everybody has what they were told."],
        var moves => Section(
            "To be told",
            [
                .. moves.Value.Select(move => new[]
                {
                    report.Label(new(ItemKind.Applicant, move.Applicant)), report.Posts(move.Before), "->", report.Posts(move.After),
                }),
            ],
            "<<<<"),
    };

    private static IEnumerable<string> Section(string title, List<string[]> rows, string sides) => rows.Count == 0
        ? []
        : Align(rows, sides).Select(line => "  " + line).Prepend($"{title} ({Prose.Number(rows.Count)}):").Prepend("");

    private static IEnumerable<string[]> Tally(Report report)
    {
        var counts =
            report.Allocation.Signature.Select((count, i) => (Label: $"{Report.Ordinal(i + 1)} choice", Count: count)).ToList();
        if (report.UnrankedPairs > 0)
        {
            counts.Add((report.UnrankedLabel, report.UnrankedPairs));
        }

        var most = counts.Max(row => row.Count);
        return counts.Select(row => new[]
        {
            row.Label, Prose.Number(row.Count), new string('#', (int)Math.Ceiling((double)BarWidth * row.Count / most)),
        });
    }

    /// <summary>Pads cells to the left or right, as <paramref name="sides"/> says. It walks the rows twice, and keeps none.</summary>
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
