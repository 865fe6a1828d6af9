namespace Rankmax.Formats.Writing;

/// <summary>An allocation, with what its market adds for a reader.</summary>
internal sealed class Report(Allocation allocation, MarketDocument? market)
{
    private readonly HashSet<(string, string)> _pins =
        [.. (market?.Applicants ?? []).SelectMany(applicant => applicant.Pinned.Select(post => (applicant.Id, post)))];

    public Allocation Allocation => allocation;

    public MarketDocument? Market => market;

    public int Placed { get; } = allocation.Pairs.Select(pair => pair.Applicant).Distinct().Count();

    public int Applicants => Placed + allocation.Unmatched.Length;

    public int UnrankedPins => allocation.Pairs.Length - allocation.Signature.Sum();

    public bool IsPinned(Pair pair) => pair.Rank is null || (_pins.Count > 0 && _pins.Contains((pair.Applicant, pair.Post)));

    public static string Ordinal(int rank) => rank + (rank % 100 is 11 or 12 or 13 ? "th" : (rank % 10) switch
    {
        1 => "st",
        2 => "nd",
        3 => "rd",
        _ => "th",
    });
}
