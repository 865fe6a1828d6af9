using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// Lays the details of an import's files over those of the market. A detail that no row has is not theirs to change, and in a
/// merge nor is one that is as the import before had it.
/// </summary>
internal sealed class ImportDetails
{
    private readonly Dictionary<Subject, Details> stated;
    private readonly HashSet<(ItemKind, string)> columns;
    private readonly Dictionary<Subject, ImmutableArray<KeyValuePair<string, int>>> earlier;
    private readonly HashSet<Subject> readdressed = [];
    private readonly ImportFiles import;
    private readonly MarketView? view;

    public ImportDetails(ImportFiles import, MarketDocument files, ImportMemory? before, MarketView? view)
    {
        (this.import, this.view) = (import, view);
        stated = DetailBook.StatedBy(files).ToDictionary(one => one.Subject, one => one.Details);
        columns = [.. stated.SelectMany(one => one.Value.Keys, (one, name) => (one.Key.Kind, name))];
        earlier = (before?.Details ?? []).ToDictionary(one => one.Subject, one => one.Hashes);
    }

    /// <summary>The items of which <see cref="Onto"/> replaced a detail that was edited by hand.</summary>
    public HashSet<Subject> Undone { get; } = [];

    /// <summary>
    /// Of the ids that have had several holders, those at which the files replace an address that they never gave, each with the
    /// files' details. The row is then of the person whom the files always meant, and not of the one who was added by hand.
    /// </summary>
    public Dictionary<Subject, Details> Readdressed(IEnumerable<Subject> reused) =>
        reused.Where(readdressed.Contains).ToDictionary(subject => subject, subject => stated[subject]);

    /// <summary>A column that these files lack is remembered from the import before, in case it comes back unchanged.</summary>
    public ImmutableArray<DetailHashes> Remember(IEnumerable<Subject> items) =>
    [
        .. from subject in stated.Count + earlier.Count == 0 ? [] : items
           let given = stated.GetValueOrDefault(subject) ?? Details.Empty
           let hashes = earlier.GetValueOrDefault(subject, []).Where(one => !IsStated(subject, one.Key))
               .Concat(given.Select(one => KeyValuePair.Create(one.Key, ImportMemory.Hash(one.Value))))
               .ToImmutableArray()
           where !hashes.IsEmpty
           select new DetailHashes(subject, hashes),
    ];

    public MarketDocument Onto(MarketDocument document) => stated.Count == 0 ? document : document with
    {
        Groups = [.. document.Groups.Select(one => one with { Details = Of(new(ItemKind.Group, one.Id)) })],
        Posts = document.Posts?.Select(one => one with { Details = Of(new(ItemKind.Post, one.Id)) }).ToImmutableArray(),
        Applicants = [.. document.Applicants.Select(one => one with { Details = Of(new(ItemKind.Applicant, one.Id)) })],
    };

    private static int? Hash(string? detail) => detail is null ? null : ImportMemory.Hash(detail);

    private bool IsStated(Subject subject, string name) =>
        stated.ContainsKey(subject) && (import.HasWholeDetails || columns.Contains((subject.Kind, name)));

    private Details? Of(Subject subject)
    {
        var present = view?.Details.Find(subject) ?? Details.Empty;
        if (!stated.TryGetValue(subject, out var given) || given.Equals(present) || view?.Market.FindPut(subject) is null)
        {
            return given;
        }

        var hashes = earlier.GetValueOrDefault(subject, []).ToDictionary(one => one.Key, one => (int?)one.Value);
        var result = new OrderedDictionary<string, string>(present);
        foreach (var name in given.Keys.Union(present.Keys).Where(name => IsStated(subject, name)))
        {
            var (was, now, held) = (hashes.GetValueOrDefault(name), given.GetValueOrDefault(name), present.GetValueOrDefault(name));
            if (now == held || (import.Merge && Hash(now) == was))
            {
                continue;
            }

            if (earlier.Count > 0 && Hash(held) != was)
            {
                Undone.Add(subject);
                if (name == "email" && was is not null && now is not null)
                {
                    readdressed.Add(subject);
                }
            }

            if (now is null)
            {
                result.Remove(name);
            }
            else
            {
                result[name] = now;
            }
        }

        return new(result);
    }
}
