using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Rankmax.Formats.Writing;

/// <summary>An allocation as a workbook. Rows are streamed, and every name is a text cell, so none can be a formula.</summary>
internal static partial class AllocationWorkbook
{
    private const int RowsInASheet = 1_048_575;

    public static async Task WriteAsync(Stream output, Report report, CancellationToken cancellation)
    {
        // The zip writer ends with blocking writes, which a web server forbids; so the packed bytes are gathered first.
        using var packed = new MemoryStream();
        var options = new SpreadCheetahOptions { WriteCellReferenceAttributes = true, PreserveStringWhitespace = true };
        await using (var book = await Spreadsheet.CreateNewAsync(packed, options, cancellation))
        {
            var bold = book.AddStyle(new Style { Font = { Bold = true } });
            await AddAsync("By applicant", [("Applicant", 32), ("Post", 40), ("Rank", 9), ("Pinned", 11)], ByApplicant(report));
            await AddAsync(
                "By post",
                [("Post", 40), ("Applicant", 32), (
                    "Rank", 9), ("Filled", 10), ("Capacity", 12), ("Minimum", 13), ("Short by", 12), ("Group", 24)],
                ByPost(report));
            await AddAsync("Left out", [("Applicant", 32), ("Their choices", 80)], LeftOut(report));
            await AddAsync("Summary", [("Measure", 28), ("Value", 16)], Summary(report));
            await book.FinishAsync(cancellation);

            async Task AddAsync(string name, (string Heading, int Width)[] columns, IEnumerable<DataCell[]> rows)
            {
                await StartAsync(name);
                var count = 0;
                foreach (var row in rows)
                {
                    if (count > 0 && count % RowsInASheet == 0)
                    {
                        await StartAsync($"{name} {(count / RowsInASheet) + 1}");
                    }

                    await book.AddRowAsync(row, cancellation);
                    count++;
                }

                async Task StartAsync(string title)
                {
                    var sheet = new WorksheetOptions { FrozenRows = 1 };
                    foreach (var (i, column) in columns.Index())
                    {
                        sheet.Column(i + 1).Width = column.Width;
                    }

                    await book.StartWorksheetAsync(title, sheet, cancellation);
                    await book.AddHeaderRowAsync(columns.Select(column => column.Heading).ToArray(), bold, cancellation);
                }
            }
        }

        packed.Position = 0;
        await packed.CopyToAsync(output, cancellation);
    }

    private static IEnumerable<DataCell[]> ByApplicant(Report report) => report.Allocation.Pairs.Select(pair =>
        new[] { Text(pair.Applicant), Text(pair.Post), new(pair.Rank), Text(report.IsPinned(pair) ? "yes" : null) });

    private static IEnumerable<DataCell[]> ByPost(Report report)
    {
        var holders = report.Allocation.Pairs.ToLookup(pair => pair.Post);
        var missing =
            report.Allocation.Shortfalls.ToDictionary(shortfall => shortfall.Post, shortfall => (int?)shortfall.Missing);
        var known = (report.Market?.Posts ?? []).ToDictionary(post => post.Id);
        foreach (var id in known.Keys.Union(holders.Select(pairs => pairs.Key)).Union(missing.Keys))
        {
            var (post, filled) = (known.GetValueOrDefault(id), holders[id].Count());
            foreach (var pair in holders[id].OrderBy(pair => pair.Rank).DefaultIfEmpty())
            {
                yield return
                [
                    Text(id), Text(pair.Applicant), new(pair.Rank), new(filled), new(post?.Capacity),
                    new(post?.Minimum is > 0 and var minimum ? minimum : default(int?)), new(missing.GetValueOrDefault(id)),
                    Text(post?.Group),
                ];
            }
        }
    }

    private static IEnumerable<DataCell[]> LeftOut(Report report)
    {
        const int MostChoices = 20;
        var unmatched = report.Allocation.Unmatched.ToHashSet();
        var lists = (report.Market?.Applicants ?? []).Where(a => unmatched.Contains(a.Id)).ToDictionary(a => a.Id, a => a.Ranks);
        return report.Allocation.Unmatched.Select(id =>
        {
            var list = lists.GetValueOrDefault(id, []);
            var best = list.OrderBy(choice => choice.Rank).Take(MostChoices).Select(choice => $"{choice.Rank}. {choice.Post}");
            return new[] { Text(id), Text(string.Join("; ", list.Length > MostChoices ? best.Append("…") : best)) };
        });
    }

    private static IEnumerable<DataCell[]> Summary(Report report)
    {
        var result = ObjectiveResult.Of(report.Allocation);
        return
        [
            [Text("Objective"), Text(result.Objective.Name())],
            [Text("Applicants"), new(report.Applicants)],
            [Text("Placed"), new(report.Placed)],
            [Text("Left out"), new(result.Unmatched)],
            [Text("Pairs"), new(result.Pairs)],
            .. result.Signature.Select((count, i) => new[] { Text($"{Report.Ordinal(i + 1)} choice"), new(count) }),
            [Text("Pinned, not ranked"), new(report.UnrankedPins)],
            [Text("Sum of ranks"), new(result.RankSum)],
            [Text("Seats below a minimum"), new(result.Shortfall)],
            [Text("Version"), new(report.Allocation.Version)],
        ];
    }

    private static DataCell Text(string? text) =>
        string.IsNullOrEmpty(text) ? default : new DataCell(Unwritable().Replace(text, match => $"_x{(int)match.Value[0]:X4}_"));

    // A spreadsheet reads _x0041_ as "A", and XML cannot hold the two noncharacters.
    [GeneratedRegex(@"_(?=x[0-9A-Fa-f]{4}_)|[\uFFFE\uFFFF]")]
    private static partial Regex Unwritable();
}
