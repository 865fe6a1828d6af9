using System.Globalization;

namespace Rankmax.Frontend.WebConsole;

/// <summary>The terms of collecting as a form holds them: the deadline is a time on the organiser's own clock.</summary>
internal static class TermsForm
{
    private const string Format = "yyyy-MM-dd'T'HH:mm";

    public static IEnumerable<string> Zones { get; } =
    [
        .. TimeZoneInfo.GetSystemTimeZones()
            .Select(zone => TimeZoneInfo.TryConvertWindowsIdToIanaId(zone.Id, out var iana) && !zone.HasIanaId ? iana : zone.Id)
            .Order(StringComparer.Ordinal),
    ];

    public static string? LocalDeadline(CollectingTerms? terms) =>
        terms?.Closes is { } closes ? TimeZoneInfo.ConvertTime(closes, terms.Zone()).ToString(Format, CultureInfo.InvariantCulture) : null;

    public static CollectingTerms Read(Visit visit)
    {
        int? Count(string field, string what) => visit.Text(field).Trim() is { Length: > 0 } text ? Visit.Whole(text, what) : null;
        var terms = new CollectingTerms(
            null, Count("least", "the fewest posts"), Count("most", "the most posts"), visit.Has("ties"), visit.Text("timeZone", "UTC"));
        terms.Check();
        return visit.Text("closes").Trim() is { Length: > 0 } closes ? terms with { Closes = ReadDeadline(closes, terms.Zone()) } : terms;
    }

    private static DateTimeOffset ReadDeadline(string text, TimeZoneInfo zone)
    {
        var problem = !DateTime.TryParseExact(text, [Format, Format + ":ss"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var local)
            || local.Year is < 2000 or > 9000 ? $"{Ids.Quote(text)} is not a day and a time"
            : zone.IsInvalidTime(local) ? $"the clocks in {zone.Id} skip that time. Choose another"
            : new DateTimeOffset(local, zone.GetUtcOffset(local)) <= DateTimeOffset.UtcNow ? "the deadline has already passed"
            : null;
        return problem is null ? new(local, zone.GetUtcOffset(local)) : throw new RefusedException(RefusalKind.Invalid, problem, "closes");
    }
}
