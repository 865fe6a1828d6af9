namespace Rankmax.Frontend.WebConsole;

/// <summary>The applicants who have one value of a detail, or everybody if the name is empty.</summary>
internal sealed record Crowd(string Name, string Value)
{
    public const string Field = "whom";

    private const int MostValues = 100;

    public static Crowd Everybody { get; } = new("", "");

    public string FieldValue => $"{Uri.EscapeDataString(Name)}={Uri.EscapeDataString(Value)}";

    public static Crowd Parse(string? text) => text?.Split('=') is [var name, var value]
        ? new(Uri.UnescapeDataString(name), Uri.UnescapeDataString(value))
        : throw ChangeForm.Invalid(Field, $"{Ids.Quote(text)} is not a detail and its value");

    /// <summary>Each detail that sorts people into a few kinds, with the size of each. Names and addresses do not.</summary>
    public static IEnumerable<IGrouping<string, KeyValuePair<Crowd, int>>> Among(IEnumerable<Applicant> applicants) => applicants
        .SelectMany(one => one.Details ?? Details.Empty)
        .Where(detail => detail.Key is not ("name" or "email") && detail.Value != "")
        .CountBy(detail => new Crowd(detail.Key, detail.Value))
        .OrderBy(crowd => crowd.Key.Value.TakeWhile(char.IsAsciiDigit).Count())
        .ThenBy(crowd => crowd.Key.Value, StringComparer.OrdinalIgnoreCase)
        .GroupBy(crowd => crowd.Key.Name)
        .Where(detail => detail.Count() <= MostValues);

    public static string Describe(List<Crowd> crowds) => crowds.Contains(Everybody) ? "Everybody" : "Everybody " + string.Join(
        ", or ",
        crowds.GroupBy(crowd => crowd.Name, crowd => crowd.Value).Select(values => $"whose {values.Key} is {string.Join(" or ", values)}"));

    public bool Has(Applicant applicant) => this == Everybody || applicant.Details?.GetValueOrDefault(Name) == Value;
}
