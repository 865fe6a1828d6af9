namespace Rankmax.Frontend.WebConsole;

/// <summary>One <see cref="Editable"/> as it was sent: what it is about, what it showed, and whether the organiser set that.</summary>
internal readonly record struct FormRow(string Of, string Value, bool IsTyped);

internal static class FormRows
{
    public static List<FormRow> Rows(this Visit visit, string kind) =>
    [
        .. visit.All($"{kind}-of").Zip(visit.All(kind), visit.All($"{kind}-typed"))
            .Select(row => new FormRow(row.First ?? "", row.Second ?? "", row.Third == "1")).DistinctBy(row => row.Of)
    ];

    public static Dictionary<string, string> Typed(this Visit visit, string kind) =>
        visit.Rows(kind).Where(row => row.IsTyped).ToDictionary(row => row.Of, row => row.Value);
}
