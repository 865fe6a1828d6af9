namespace Rankmax.Frontend.WebConsole;

/// <summary>The names of the applicants that one request shows. Whoever has none, or has not been learnt, goes by their id.</summary>
public sealed class People(Visit visit)
{
    private readonly Dictionary<string, string?> names = [];

    public static IEnumerable<string> Among(IEnumerable<Subject?> subjects) =>
        subjects.OfType<Subject>().Where(subject => subject.Kind == ItemKind.Applicant).Select(subject => subject.Id);

    /// <summary>Fetches in one call the names that are not yet known, also of those who have withdrawn.</summary>
    public async Task Learn(IEnumerable<string> ids)
    {
        if (ids.Distinct().Where(id => !names.ContainsKey(id)).ToList() is { Count: > 0 } unknown)
        {
            var details = (await visit.Market.Read(new FindDetails(ItemKind.Applicant, [.. unknown]))).ToDictionary();
            unknown.ForEach(id => Learn(id, details.GetValueOrDefault(id)));
        }
    }

    public void Learn(string id, Details? details) => names[id] = string.IsNullOrWhiteSpace(details?.Name) ? null : details.Name;

    /// <summary>Learns the name of an applicant at hand, and returns it in <see cref="Full"/>.</summary>
    public string Meet(Applicant applicant)
    {
        Learn(applicant.Id, applicant.Details);
        return Full(applicant.Id);
    }

    public string Name(string id) => names.GetValueOrDefault(id) ?? id;

    /// <summary>The name and the id, which tell namesakes apart.</summary>
    public string Full(string id) => Name(id) == id ? id : $"{Name(id)} ({id})";
}

internal static class VisitPeople
{
    extension(Visit visit)
    {
        public People People => (People)(visit.Context.Items[typeof(People)] ??= new People(visit));
    }
}
