namespace Rankmax.Formats.Writing;

/// <summary>An allocation as tables: one for CSV, and several for a workbook. Details come after a table's own columns.</summary>
internal static class AllocationTables
{
    /// <summary>The first sheet of a workbook, which has a row for each pair and for each applicant who has none.</summary>
    public const string ByApplicantName = "By applicant";

    private const int MostChoices = 20;

    public static OutputTable ForCsv(Allocation allocation, MarketDocument? market) => new OutputTable(
        ByApplicantName,
        ["applicant", "post", "rank"],
        Everybody(allocation).Select(pair => new OutputCell[] { pair.Applicant, pair.Post, pair.Rank })).WithDetails(market, 0, 1);

    public static IEnumerable<OutputTable> ForWorkbook(Report report)
    {
        yield return new OutputTable(ByApplicantName, ["Applicant", "Post", "Rank", "Pinned"], ByApplicant(report))
            .WithDetails(report.Market, 0, 1);
        yield return new OutputTable(
            "By post", ["Post", "Applicant", "Rank", "Filled", "Capacity", "Minimum", "Short by", "Group"], ByPost(report))
            .WithDetails(report.Market, 1, 0);
        yield return new OutputTable("Left out", ["Applicant", "Their choices"], LeftOut(report)).WithDetails(report.Market, 0);
        yield return new("Summary", ["Measure", "Value"], Summary(report));

        // A post's shortfall has its column in "By post".
        if (report.Shortfalls.Any(one => one.Subject.Kind != ItemKind.Post))
        {
            yield return new("Below minimum", ["Kind", "Which", "Short by"], report.Shortfalls.Select(one =>
                new OutputCell[] { WireNames.Of(one.Subject.Kind), report.Label(one.Subject), one.Missing }));
        }

        if (report.Moves is { } moves)
        {
            yield return new OutputTable("Moves", ["Applicant", "Told", "Now"], moves.Select(move =>
                new OutputCell[] { move.Applicant, report.Posts(move.Before), report.Posts(move.After) })).WithDetails(report.Market, 0);
        }
    }

    // Somebody who is left out has a pair with no post.
    private static IEnumerable<Pair> Everybody(Allocation allocation) =>
        allocation.Pairs.Concat(allocation.Unmatched.Select(id => new Pair(id, "", null)));

    private static IEnumerable<OutputCell[]> ByApplicant(Report report) => Everybody(report.Allocation).Select(pair =>
        new OutputCell[] { pair.Applicant, pair.Post, pair.Rank, pair.Post != "" && report.IsPinned(pair) ? "yes" : null });

    private static IEnumerable<OutputCell[]> ByPost(Report report)
    {
        var holders = report.Allocation.Pairs.ToLookup(pair => pair.Post);
        var missing = report.Allocation.Shortfalls.ToDictionary(shortfall => shortfall.Post, shortfall => (long?)shortfall.Missing);
        var known = (report.Market?.Posts ?? []).ToDictionary(post => post.Id);
        return known.Keys.Union(holders.Select(pairs => pairs.Key)).Union(missing.Keys).SelectMany(id =>
        {
            // A class list goes by name. Without names it goes by rank.
            var (post, filled) = (known.GetValueOrDefault(id), holders[id].Count());
            var pairs = holders[id].OrderBy(pair => report.NameOf(new(ItemKind.Applicant, pair.Applicant)), Report.Alphabet)
                .ThenBy(pair => pair.Rank);
            return pairs.DefaultIfEmpty().Select(pair => new OutputCell[]
            {
                id, pair.Applicant, pair.Rank, filled, post?.Capacity, post?.Minimum is > 0 ? post.Minimum : default(long?),
                missing.GetValueOrDefault(id), post?.Group,
            });
        });
    }

    private static IEnumerable<OutputCell[]> LeftOut(Report report)
    {
        var unmatched = report.Allocation.Unmatched.ToHashSet();
        var lists = (report.Market?.Applicants ?? []).Where(a => unmatched.Contains(a.Id)).ToDictionary(a => a.Id, a => a.Ranks);
        return report.Allocation.Unmatched.Select(id =>
        {
            var list = lists.GetValueOrDefault(id, []);
            var best = list.OrderBy(choice => choice.Rank).Take(MostChoices).Select(choice => $"{choice.Rank}. {choice.Post}");
            return new OutputCell[] { id, string.Join("; ", list.Length > MostChoices ? best.Append("…") : best) };
        });
    }

    private static IEnumerable<OutputCell[]> Summary(Report report)
    {
        var result = ObjectiveResult.Of(report.Allocation);
        return
        [
            ["Objective", result.Objective.Name()],
            ["Applicants", report.Applicants],
            ["Placed", report.Placed],
            ["Left out", result.Unmatched],
            ["Pairs", result.Pairs],
            .. result.Signature.Select((count, i) => new OutputCell[] { $"{Report.Ordinal(i + 1)} choice", count }),
            [report.UnrankedLabel, report.UnrankedPairs],
            ["Sum of ranks", result.RankSum],
            ["Seats below a minimum", result.Shortfall],
            ["Version", report.Allocation.Version],
            .. report.ClosedPosts.Select(post => new OutputCell[] { "Closed", report.Label(new(ItemKind.Post, post)) }),
        ];
    }
}
